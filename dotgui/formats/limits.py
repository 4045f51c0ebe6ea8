"""The limits that every reader holds its input to."""

MAX_DEPTH = 200
"""The most nodes on a path from a root to a word. Code that recurses over trees relies on it."""
MAX_NODES = 20_000
"""The most words and phrases in one tree."""
MAX_FILE_BYTES = 2**30

TOO_DEEP = f"the tree is more than {MAX_DEPTH} levels deep"
TOO_LARGE = f"the tree has more than {MAX_NODES:,} nodes"
FILE_TOO_LARGE = f"the file is larger than {MAX_FILE_BYTES // 2**30} GB: split it"
