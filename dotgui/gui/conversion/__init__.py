"""Converting a treebank: suggested targets, and heads for phrases. Start at `actions`."""
