"""Shows the geometry of `dotgui.drawing` on the screen. Start at `pair_view`."""
