"""Hiding traces and function tags from the grammar. The corpus keeps them."""

import re
from dataclasses import replace
from operator import is_

from dotgui.corpus import Node, Pair, Tree, Word, walk
from dotgui.corpus.surface import ordered_tree

_BARE_LABEL = re.compile(r"[^-=]+")


def visible(tree: Tree) -> Tree:
    """The tree without traces, phrases left empty, and function tags or indices on phrases.

    Nodes keep their ids. A tree with nothing to hide, or nothing but traces, is itself returned.
    """

    def show(node: Node) -> Node | None:
        if isinstance(node, Word):
            return None if node.empty else node
        children = tuple(child for child in map(show, node.children) if child is not None)
        if not children:
            return None
        bare = None if tree.dependency else _BARE_LABEL.match(node.label)
        label = bare.group() if bare else node.label
        same = len(children) == len(node.children) and all(map(is_, children, node.children))
        if same and label == node.label:
            return node
        return replace(node, label=label, children=children)

    root = show(tree.root)
    if root is None or root is tree.root:
        return tree
    kept = {node.id for node in walk(root)}
    order = tuple(word for word in tree.order if word in kept)
    shown = ordered_tree(root, order) if order else Tree(root)
    return replace(
        tree,
        root=shown.root,
        order=shown.order,
        secondary_edges=tuple(e for e in tree.secondary_edges if {e.parent, e.child} <= kept),
        multiwords=tuple(token for token in tree.multiwords if kept.issuperset(token.words)),
    )


def visible_pair(pair: Pair) -> Pair:
    """The pair of `visible` trees, without the links to hidden nodes."""
    source, target = visible(pair.source), visible(pair.target)
    if source is pair.source and target is pair.target:
        return pair
    links = tuple(k for k in pair.links if k.source in source.nodes and k.target in target.nodes)
    removed = frozenset((s, t) for s, t in pair.removed if s in source.nodes and t in target.nodes)
    return replace(pair, source=source, target=target, links=links, removed=removed)
