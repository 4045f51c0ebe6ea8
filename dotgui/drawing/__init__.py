"""The geometry of a linked pair, without Qt, so that the screen and exported figures share it."""
