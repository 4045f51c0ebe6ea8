"""Linkers that learn from linked pairs."""
