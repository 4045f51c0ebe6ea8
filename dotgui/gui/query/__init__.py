"""The Query panel with its concordance and counts, and the dialogs that rewrite by rule."""
