"""Behaviour of the whole window: panels, status bar, undo, theme and the welcome page."""
