"""The dialogs in which trees are corrected."""
