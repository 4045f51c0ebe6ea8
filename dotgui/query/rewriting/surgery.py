"""The few cuts and joins that all operations are made of.

Each keeps a tree's tokens in their surface order, and sisters follow from that. So the same code
serves trees with crossing branches, and dependency trees.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dotgui.corpus import Word
from dotgui.query.errors import QueryError
from dotgui.query.nodes import QueryNode, QueryTree


class Gap(NamedTuple):
    """A place for a node: under `parent`, with its words before the token at `slot`."""

    tree: QueryTree
    parent: QueryNode | None
    slot: int


def is_attached(node: QueryNode) -> bool:
    return [node, *node.ancestors()][-1] in node.tree.roots


def sisterhood(node: QueryNode) -> list[QueryNode]:
    """The list that holds the node."""
    return node.parent.children if node.parent else node.tree.roots


def beside(node: QueryNode, parent: QueryNode | None, *, after: bool) -> Gap:
    """The gap before or after all the words of `node`."""
    tokens = node.tokens()
    return Gap(node.tree, parent, tokens[-1].first + 1 if after else tokens[0].first)


def insert(node: QueryNode, gap: Gap) -> None:
    tree, parent, slot = gap
    if parent is None and not tree.dependency:
        raise QueryError("the root cannot have a sister")
    if parent and not parent.children and not tree.dependency:
        slot = parent.first
        del tree.tokens[slot]
    tree.tokens[slot:slot] = node.tokens()
    node.parent = parent
    sisterhood(node).append(node)
    tree.reindex()


def substitute(old: QueryNode, new: Sequence[QueryNode]) -> None:
    """Put in the place of `old` any number of nodes, which are new or stood below it.

    A phrase that is left without children stays, as in Tsurgeon, as an unpronounced word.
    """
    tree, parent, attached = old.tree, old.parent, is_attached(old)
    if not (parent or attached):
        return
    gone, come = old.tokens(), [token for node in new for token in node.tokens()]
    if parent and not new and len(parent.children) == 1 and not tree.dependency:
        attributes = parent.origin.attributes
        parent.origin = Word(parent.id, "", parent.label, empty=True, attributes=attributes)
        come = [parent]
    sisters = sisterhood(old)
    sisters.remove(old)
    old.parent = None
    for node in new:
        node.parent = parent
        sisters.append(node)
    if attached:
        present = set(gone)
        tree.tokens[gone[0].first : gone[0].first] = [t for t in come if t not in present]
        _drop_tokens(tree, present.difference(come))
        tree.reindex()


def excise(top: QueryNode, bottom: QueryNode) -> None:
    """Put the children of `bottom` in the place of `top`. Several roots make no phrase tree."""
    is_tree = top.parent or top.tree.dependency or len(bottom.children) == 1
    substitute(top, list(bottom.children) if is_tree else [])


def prune(node: QueryNode) -> None:
    """Take away the node, and the phrases that hold nothing else."""
    substitute(with_unary_chain(node), [])


def with_unary_chain(node: QueryNode) -> QueryNode:
    """The highest phrase that holds nothing but `node`; failing one, itself."""
    while node.parent and len(node.parent.children) == 1 and not node.tree.dependency:
        node = node.parent
    return node


def wrap(sisters: Sequence[QueryNode], top: QueryNode, foot: QueryNode) -> None:
    """Put the new tree `top` in the place of some sisters, and them under its leaf `foot`."""
    tree, holder, added = top.tree, sisterhood(sisters[0]), top.tokens()
    start, end = sisters[0].first, max(sister.last for sister in sisters) + 1
    tree.tokens[end:end] = added[added.index(foot) + 1 :]
    tree.tokens[start:start] = added[: added.index(foot)]
    holder[:] = [*(node for node in holder if node not in sisters), top]
    top.parent, foot.children = sisters[0].parent, list(sisters)
    for sister in sisters:
        sister.parent = foot
    tree.reindex()


def reattach(node: QueryNode, parent: QueryNode | None) -> None:
    """Give the node another parent, and leave the words as they stand."""
    vacated = with_unary_chain(node)
    sisterhood(vacated).remove(vacated)
    node.parent = parent
    sisterhood(node).append(node)
    node.tree.reindex()


def reorder(node: QueryNode, landmark: QueryNode, *, after: bool) -> None:
    """Bring the node's words together beside `landmark`, and leave all parents as they are."""
    tree, moved = node.tree, node.tokens()
    is_governor = tree.dependency and landmark in node.ancestors()
    fixed = [landmark] if is_governor else [t for t in landmark.tokens() if t not in moved]
    if not fixed:
        raise QueryError("a node cannot be put beside its own words")
    _drop_tokens(tree, set(moved))
    slot = tree.tokens.index(fixed[-1]) + 1 if after else tree.tokens.index(fixed[0])
    tree.tokens[slot:slot] = moved
    tree.reindex()


def _drop_tokens(tree: QueryTree, tokens: set[QueryNode]) -> None:
    tree.tokens = [token for token in tree.tokens if token not in tokens]
