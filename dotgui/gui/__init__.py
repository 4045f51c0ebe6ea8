"""The window, and the only package that imports Qt. Start at `window`."""
