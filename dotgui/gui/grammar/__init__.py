"""The panels that show what was learned. Start at `browser`."""
