"""Correcting trees: commands and dialogs. Start at `editor`."""
