"""Tregex patterns over linked trees, their counts, and in `rewriting` the Tsurgeon rules.

Start at `search`. `syntax` reads a pattern into the classes of `pattern`, which match themselves
against the trees of `nodes`. See Levy and Andrew (2006) for both languages.
"""
