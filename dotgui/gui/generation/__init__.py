"""Realising unordered trees in the window: `actions` runs it, and `dialog` shows the stages."""
