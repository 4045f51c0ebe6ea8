"""Exporting and copying figures. Start at `actions`."""
