"""Corrections to the heads and relations of a dependency tree."""

from dataclasses import replace

from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.pair import Pair, Side
from dotgui.corpus.rebuilding import reprojected, with_tree, word_of
from dotgui.corpus.tree import Node, Tree, Word

USERS_ARC = ("head", "user")
"""The attribute of a word whose head the user has set. No parser changes that arc."""


def governor(node_id: int) -> int | None:
    """The word that a node of a dependency tree stands for. The top phrase stands for none."""
    return abs(node_id) or None


def set_head(
    pair: Pair, side: Side, word_id: int, head: int | None, relation: str | None = None
) -> Pair:
    """Make a word depend on `head`, or on nothing. Without a `relation` it keeps its own."""
    tree = pair.tree(side)
    if not tree.dependency:
        raise ValueError("Only the words of a dependency tree have heads.")
    word = word_of(tree, word_id)
    if head == word_id:
        raise ValueError("A word cannot be its own head.")
    if head is not None:
        above = word_of(tree, head)
        if -word_id in tree.nodes and tree.dominates(-word_id, head):
            raise ValueError(f"“{above.form}” depends on “{word.form}”, so it cannot be its head.")
    edge = word.edge if relation is None else relation
    attributes = (*(entry for entry in word.attributes if entry[0] != "head"), USERS_ARC)
    new = replace(word, head=head, edge=edge, attributes=attributes)
    words = [new if other is word else other for other in tree.words]
    return with_tree(pair, side, reprojected(tree, words))


def as_dependencies(tree: Tree) -> Tree:
    """Read heads off phrases that are labelled as projections. The relations are left empty."""
    ids = {word.id: number for number, word in enumerate(tree.words, 1)}
    heads: dict[int, int] = {}

    def head_of(node: Node) -> Word:
        if isinstance(node, Word):
            return node
        below = [head_of(child) for child in node.children]
        own = (c for c in node.children if isinstance(c, Word) and f"{c.label}P" == node.label)
        head = next(own, below[0])
        heads.update((word.id, ids[head.id]) for word in below if word is not head)
        return head

    head_of(tree.root)
    return dependency_tree([replace(w, id=ids[w.id], head=heads.get(w.id)) for w in tree.words])
