"""The window that shows the manual, which is the Markdown in ``docs/``. Start at `actions`."""
