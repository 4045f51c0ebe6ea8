"""Suggest Tree, and the choice of parser. Start at `actions`."""
