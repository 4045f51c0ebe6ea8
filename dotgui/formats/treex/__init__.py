"""Treex, the form of the Prague parallel treebanks. Start at `reader`."""
