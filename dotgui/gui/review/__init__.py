"""Reviewing a corpus: the pair list, search and problems. Start at `pair_list`."""
