"""Builds the pattern that finds other nodes like some chosen ones."""

from dotgui.corpus import Ends, Pair, Side, Tree
from dotgui.corpus.heads import basic_category
from dotgui.query.nodes import QueryNode, query_tree
from dotgui.query.syntax import quoted


def like_node(tree: Tree, node_id: int) -> str:
    """A phrase with the same children; or the same word in the same kind of place.

    >>> from dotgui import parse_tree
    >>> tree = parse_tree("(NP-SBJ (DT the) (NN dog))")
    >>> like_node(tree, 0), like_node(tree, 2)
    ('@NP <... { DT ; NN }', 'NN < dog > @NP')
    """
    node = _node(tree, node_id)
    if node is None:
        return "_ROOT_"
    if not tree.dependency and not node.token:
        return f"{_described(node)} <... {{ {' ; '.join(map(_described, node.children))} }}"
    parts = [_described(node)]
    if tree.dependency:
        parts += dict.fromkeys(f"< {quoted(c.edge or c.label)}" for c in node.children)
    elif node.children:
        parts.append(f"< {quoted(node.children[0].label)}")
    if node.parent and node.parent.label:
        parts.append(f"> {_category(node.parent)}")
    return " ".join(parts)


def like_link(pair: Pair, ends: Ends) -> str:
    """A link between nodes of the same two kinds."""
    nodes = (_node(pair.tree(side), end) for side, end in zip(Side, ends, strict=True))
    return " => ".join(_described(node) if node else "_ROOT_" for node in nodes)


def _node(tree: Tree, node_id: int) -> QueryNode | None:
    return query_tree(tree).units.get(abs(node_id) if tree.dependency else node_id)


def _category(node: QueryNode) -> str:
    """A phrase matches whatever its function tags are."""
    return quoted(node.label) if node.token else f"@{quoted(basic_category(node.label))}"


def _described(node: QueryNode) -> str:
    edge = f"{{relation={quoted(node.edge)}}}" if node.edge.strip("-") else ""
    return _category(node) + edge
