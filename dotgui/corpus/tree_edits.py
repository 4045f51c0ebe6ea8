"""Corrections to the nodes of one tree of a pair. An illegal one raises ValueError, saying why."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from dotgui.corpus.dependency_edits import governor, set_head
from dotgui.corpus.pair import Pair, Side
from dotgui.corpus.rebuilding import (
    fresh_ids,
    node_of,
    reprojected,
    rewritten,
    substituted,
    with_tree,
    word_ids,
)
from dotgui.corpus.token_edits import delete_word
from dotgui.corpus.tree import Node, Phrase, Tree, Word

_PROJECTED = "The phrases of a dependency tree follow from its words. Change a word or its head."


def relabel(pair: Pair, side: Side, node_id: int, label: str, edge: str | None = None) -> Pair:
    """Give a node another label and, if `edge` is given, another edge label."""
    tree = pair.tree(side)
    node = node_of(tree, node_id)
    if isinstance(node, Phrase) and tree.dependency:
        raise ValueError(_PROJECTED)
    if isinstance(node, Phrase) and label != node.label:
        _check_label(label)
    new = replace(node, label=label, edge=node.edge if edge is None else edge)
    if isinstance(new, Word) and tree.dependency:
        words = [new if word.id == node_id else word for word in tree.words]
        return with_tree(pair, side, reprojected(tree, words))
    return with_tree(pair, side, substituted(tree, {node_id: [new]}))


def add_phrase(pair: Pair, side: Side, sisters: Collection[int], label: str) -> Pair:
    """Put a new phrase over one node, or over several that have the same parent."""
    tree = pair.tree(side)
    if tree.dependency:
        raise ValueError(_PROJECTED)
    _check_label(label)
    children = tuple(node_of(tree, node_id) for node_id in dict.fromkeys(sisters))
    if len({id(tree.parents.get(child.id)) for child in children}) != 1:
        raise ValueError("A new phrase goes over one node, or over nodes with the same parent.")
    new: dict[int, list[Node]] = {child.id: [] for child in children}
    new[children[0].id] = [Phrase(next(fresh_ids(pair, side)), label, children)]
    return with_tree(pair, side, substituted(tree, new))


def delete_node(pair: Pair, side: Side, node_id: int) -> Pair:
    """Delete a word, or a phrase, whose children then go to its parent."""
    tree = pair.tree(side)
    node = node_of(tree, node_id)
    if isinstance(node, Word):
        return delete_word(pair, side, node_id)
    if tree.dependency:
        raise ValueError(_PROJECTED)
    if node is tree.root and len(node.children) > 1:
        raise ValueError("The root cannot be deleted while it has several children.")
    return with_tree(pair, side, substituted(tree, {node_id: node.children}))


def reattach(pair: Pair, side: Side, node_id: int, parent_id: int) -> Pair:
    """Hang a node under another phrase. The words stay in place, so branches may cross.

    A phrase that loses its only child goes. In a dependency tree this changes the word's head.
    """
    tree = pair.tree(side)
    node, parent = node_of(tree, node_id), node_of(tree, parent_id)
    if node is tree.root:
        raise ValueError("The root cannot be reattached.")
    if tree.dependency:
        return set_head(pair, side, abs(node_id), governor(parent_id))
    if isinstance(parent, Word):
        raise ValueError(f"“{parent.form}” is a word. Only a phrase can have children.")
    if parent is node or tree.dominates(node_id, parent_id):
        raise ValueError("A node cannot hang under itself or under a part of itself.")

    def move(other: Node) -> Sequence[Node]:
        if isinstance(other, Phrase) and other.id == parent_id:
            return [replace(other, children=(*other.children, node))]
        return [] if other.id == node_id else [other]

    return with_tree(pair, side, rewritten(tree, move, word_ids(tree)))


def possible_parents(tree: Tree, node_id: int) -> list[Node]:
    """Where a node may hang: phrases, or in a dependency tree the root and the words."""
    if tree.dependency:
        top = -abs(node_id) if -abs(node_id) in tree.nodes else node_id
        nodes: list[Node] = [tree.root, *tree.words]
    else:
        top, nodes = node_id, [node for node in tree.nodes.values() if isinstance(node, Phrase)]
    return [node for node in nodes if node.id != top and not tree.dominates(top, node.id)]


def _check_label(label: str) -> None:
    if not label.strip():
        raise ValueError("A phrase needs a label.")
