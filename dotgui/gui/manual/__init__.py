"""The window that shows the manual, which is the Markdown in ``docs/``."""
