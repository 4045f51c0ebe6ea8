"""What makes a tree or a pair well formed."""

import math
from collections.abc import Iterator

from dotgui.corpus.pair import Pair
from dotgui.corpus.tree import Phrase, Tree, leaves, walk


def tree_faults(tree: Tree) -> Iterator[str]:
    """Say in words each way in which `tree` is not well formed."""
    nodes = list(walk(tree.root))
    ids = {node.id for node in nodes}
    if len(ids) != len(nodes):
        yield "two nodes have the same id"
    for node in nodes:
        if isinstance(node, Phrase) and not node.children:
            yield f"the phrase “{node.label}” has no children"
    word_ids = {word.id for word in leaves(tree.root)}
    if tree.order and sorted(tree.order) != sorted(word_ids):
        yield "the word order does not name each word once"
    if any(not {edge.parent, edge.child} <= ids for edge in tree.secondary_edges):
        yield "a secondary edge ends at a node that the tree does not have"
    if any(not token.words or not set(token.words) <= word_ids for token in tree.multiwords):
        yield "a multiword token names a word that the tree does not have"


def pair_faults(pair: Pair) -> Iterator[str]:
    """Say in words each way in which `pair` is not well formed."""
    yield from (f"source tree: {fault}" for fault in tree_faults(pair.source))
    yield from (f"target tree: {fault}" for fault in tree_faults(pair.target))
    sources = {node.id for node in walk(pair.source.root)}
    targets = {node.id for node in walk(pair.target.root)}
    for link in pair.links:
        if link.source not in sources or link.target not in targets:
            yield f"the link {link.source}–{link.target} ends at a node that the pair does not have"
        if not 0 <= link.confidence <= 1:
            yield f"the link {link.source}–{link.target} has a confidence outside 0 to 1"
    if not 0 <= pair.weight < math.inf:
        yield "the weight must be a finite number, zero or more"
