"""The limits that every reader holds its input to."""

MAX_DEPTH = 200
"""The most nodes on a path from a root to a word. Code that recurses over trees relies on it."""

TOO_DEEP = f"the tree is more than {MAX_DEPTH} levels deep"
