"""Splitting wide phrases into binary ones, and linking the new nodes that correspond."""

from collections.abc import Mapping, Set
from dataclasses import replace
from itertools import count

from dotgui.corpus import Ends, Node, Phrase, Tree, Word
from dotgui.dop.preparation.labels import MARKED, UNMARKED, Label, unpack

_MARKS = {"left": "|<", "right": "|>"}


def binarised(tree: Tree, side: str, marks: bool) -> Tree:
    """A continuous tree with at most two children a phrase, branching to the left or the right."""
    ids = count(max(tree.nodes) + 1)

    def split(node: Node) -> Node:
        if isinstance(node, Word):
            return node
        children = [split(child) for child in node.children]
        whole = unpack(node.label)
        seen, added = (whole.seen + _MARKS[side], MARKED) if marks else (whole.seen, UNMARKED)
        label = Label(seen, whole.own, added=added).packed()
        end = slice(2) if side == "left" else slice(-2, None)
        while len(children) > 2:
            children[end] = [Phrase(next(ids), label, tuple(children[end]))]
        return replace(node, children=tuple(children))

    return Tree(split(tree.root))


def with_added_nodes(
    source: Tree, target: Tree, partners: Mapping[int, int], removed: Set[Ends]
) -> dict[int, int]:
    """`partners`, and a link between each two added nodes that hold the same linked material.

    The links below such nodes are the same, and so are those above: no link is contradicted.
    The parts of two phrases that the user unlinked stay unlinked.
    """
    bits = {node: 1 << place for place, node in enumerate(partners)}
    sources = _added_by_material(source, bits)
    targets = _added_by_material(target, {partners[node]: bit for node, bit in bits.items()})
    linked = dict(partners)
    for material in sources.keys() & targets.keys():
        (node, above), (other, other_above) = sources[material], targets[material]
        if above == other_above and (_whole(source, node), _whole(target, other)) not in removed:
            linked[node] = other
    return linked


def _added_by_material(tree: Tree, bits: Mapping[int, int]) -> dict[int, tuple[int, int]]:
    """By the set of links below it, the lowest added node, with the set of links above it."""
    above = {tree.root.id: 0}
    for child, parent in tree.parents.items():
        above[child] = above[parent.id] | bits.get(parent.id, 0)
    below: dict[int, int] = {}
    found: dict[int, tuple[int, int]] = {}
    for node in reversed(list(tree.nodes.values())):
        children = node.children if isinstance(node, Phrase) else ()
        below[node.id] = sum(below[child.id] | bits.get(child.id, 0) for child in children)
        if below[node.id] and unpack(node.label).added:
            found.setdefault(below[node.id], (node.id, above[node.id]))
    return found


def _whole(tree: Tree, node: int) -> int:
    while unpack(tree.nodes[node].label).added:
        node = tree.parents[node].id
    return node
