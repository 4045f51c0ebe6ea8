"""The Evaluation panel. Start at `panel`."""
