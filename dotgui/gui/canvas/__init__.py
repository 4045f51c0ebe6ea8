"""Shows the geometry of `dotgui.drawing` on the screen, with stock graphics items only."""
