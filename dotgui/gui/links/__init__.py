"""Correcting links: commands, menus and offers. Start at `editor`."""
