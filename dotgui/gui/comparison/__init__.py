"""The Comparison panel, for two annotations of one corpus. Start at `actions`."""
