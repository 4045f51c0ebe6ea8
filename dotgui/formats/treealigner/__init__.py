"""Stockholm TreeAligner files, which link two TIGER-XML treebanks. Start at `reader`."""
