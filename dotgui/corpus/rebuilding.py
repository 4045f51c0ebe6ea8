"""What all edits of a tree share: new ids, putting it together again, and fitting the links."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.pair import Pair, Side
from dotgui.corpus.surface import ordered_tree
from dotgui.corpus.tree import Multiword, Node, Phrase, Tree, Word


def fresh_ids(pair: Pair, side: Side) -> Iterator[int]:
    """Positive ids that no node, link or removed link has on this side, with or without a minus."""
    end = 0 if side is Side.SOURCE else 1
    remembered = (ends[end] for ends in (*pair.removed, *(link.ends for link in pair.links)))
    return count(max(map(abs, (*pair.tree(side).nodes, *remembered))) + 1)


def node_of(tree: Tree, node_id: int) -> Node:
    if node_id not in tree.nodes:
        raise ValueError(f"The tree has no node {node_id}.")
    return tree.nodes[node_id]


def word_of(tree: Tree, node_id: int) -> Word:
    node = node_of(tree, node_id)
    if not isinstance(node, Word):
        raise ValueError(f"“{node.label}” is a phrase. Choose a word.")
    return node


def rewritten(tree: Tree, change: Callable[[Node], Sequence[Node]], order: Sequence[int]) -> Tree:
    """The tree in which `change` has replaced each node, children first, by any number of nodes.

    A phrase that is left without children goes too. `order` has the ids of the resulting words.
    """

    def visit(node: Node) -> Sequence[Node]:
        if isinstance(node, Phrase):
            node = replace(node, children=tuple(n for child in node.children for n in visit(child)))
        return [new for new in change(node) if isinstance(new, Word) or new.children]

    roots = visit(tree.root)
    if not roots:
        raise ValueError("A tree must keep at least one word.")
    if len(roots) > 1:
        raise ValueError("A tree must have a single root.")
    shape = ordered_tree(roots[0], order)
    return replace(tree, root=shape.root, order=shape.order)


def substituted(
    tree: Tree, new: Mapping[int, Sequence[Node]], order: Sequence[int] | None = None
) -> Tree:
    """The tree with some nodes replaced. Without an `order`, the words stand as they did."""
    order = word_ids(tree) if order is None else order
    return rewritten(tree, lambda node: new.get(node.id, [node]), order)


def reprojected(tree: Tree, words: Sequence[Word]) -> Tree:
    """The dependency tree of `words`, with all else that `tree` and its phrases carry."""
    if not words:
        raise ValueError("A tree must keep at least one word.")

    def restore(node: Node) -> list[Node]:
        old = tree.nodes.get(node.id)
        return [replace(node, attributes=old.attributes) if isinstance(old, Phrase) else node]

    shape = rewritten(dependency_tree(words), restore, [word.id for word in words])
    return replace(tree, root=shape.root, order=shape.order)


def word_ids(tree: Tree) -> list[int]:
    return [word.id for word in tree.words]


def with_tree(pair: Pair, side: Side, tree: Tree) -> Pair:
    """The pair with an edited tree, less the links and edges of the nodes that are gone.

    A multiword token goes when it loses a word, or when its words no longer stand together.
    """
    old = pair.tree(side)
    edges = (e for e in tree.secondary_edges if e.parent in tree.nodes and e.child in tree.nodes)
    tokens = (
        token
        for token in tree.multiwords
        if all(word in tree.nodes for word in token.words)
        and (_unbroken(tree, token) or (token in old.multiwords and not _unbroken(old, token)))
    )
    tree = replace(tree, secondary_edges=tuple(edges), multiwords=tuple(tokens))
    source, target = (tree, pair.target) if side is Side.SOURCE else (pair.source, tree)
    links = tuple(k for k in pair.links if k.source in source.nodes and k.target in target.nodes)
    return replace(pair, source=source, target=target, links=links)


def _unbroken(tree: Tree, token: Multiword) -> bool:
    order = [word.id for word in tree.words if not word.empty or word.id in token.words]
    start = order.index(token.words[0])
    return tuple(order[start : start + len(token.words)]) == token.words
