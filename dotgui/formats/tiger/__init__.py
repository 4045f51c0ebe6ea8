"""TIGER-XML treebanks. Start at `format`, which joins `reader` and `writer`."""
