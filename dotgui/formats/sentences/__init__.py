"""Sentences without trees, with or without word links. Start at `reader`."""
