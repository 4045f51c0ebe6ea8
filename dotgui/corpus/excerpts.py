"""A part of a tree as a tree of its own, and a subtree with its counterpart. Node ids stay."""

from collections.abc import Container
from dataclasses import replace

from dotgui.corpus.pair import Pair, Side
from dotgui.corpus.rebuilding import reprojected, rewritten
from dotgui.corpus.tree import Node, Phrase, Tree, Word, walk


def restricted(tree: Tree, kept: Container[int], top: int | None = None) -> Tree:
    """The tree of the words `kept`, of which there is at least one, from the node `top` down.

    A word whose head is gone becomes a root, and keeps its relation.
    """
    words = [word for word in tree.words if word.id in kept]
    if tree.dependency:
        inside = [w if w.head is None or w.head in kept else replace(w, head=None) for w in words]
        part = reprojected(tree, inside)
    else:

        def keep(node: Node) -> list[Node]:
            return [node] if isinstance(node, Phrase) or node.id in kept else []

        below = tree if top is None else replace(tree, root=tree.nodes[top])
        part = rewritten(below, keep, [word.id for word in words])
    nodes = part.nodes.keys()
    return replace(
        part,
        secondary_edges=tuple(e for e in tree.secondary_edges if {e.parent, e.child} <= nodes),
        multiwords=tuple(token for token in tree.multiwords if set(token.words) <= nodes),
    )


def lowest_over(tree: Tree, cover: int) -> int:
    """The lowest node over all the words of a bit set, as in `Tree.covers`."""
    return next(i for i in reversed(list(tree.nodes)) if tree.covers[i] & cover == cover)


def subtree_pair(pair: Pair, side: Side, node_id: int) -> Pair:
    """A subtree, and of the other tree the smallest that holds all that it is linked to.

    Without any link, that is the whole of the other tree.
    """
    if side is Side.TARGET:
        return subtree_pair(pair.swapped(), Side.SOURCE, node_id).swapped()
    if pair.source.dependency and -node_id in pair.source.nodes:
        node_id = -abs(node_id)
    inside = {node.id for node in walk(pair.source.nodes[node_id])}
    partners = [link.target for link in pair.links if link.source == node_id]
    cover = 0
    for partner in partners or [link.target for link in pair.links if link.source in inside]:
        cover |= pair.target.covers[partner]
    other = lowest_over(pair.target, cover) if cover else pair.target.root.id
    other = partners[0] if len(partners) == 1 else other
    source, target = _subtree(pair.source, node_id), _subtree(pair.target, other)
    links = tuple(k for k in pair.links if k.source in inside and k.target in target.nodes)
    return Pair(pair.id, source, target, links)


def _subtree(tree: Tree, node_id: int) -> Tree:
    below = {node.id for node in walk(tree.nodes[node_id]) if isinstance(node, Word)}
    return restricted(tree, below, node_id)
