"""The commands, menus and offers with which links are corrected."""
