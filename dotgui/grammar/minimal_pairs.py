"""Cutting a linked pair into its minimal linked subtree pairs, and putting such pairs together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple

from dotgui.corpus import Link, Node, Pair, Phrase, Tree, Word

Category = tuple[str, str]
"""The labels at the source end and the target end of a link."""
Edge = tuple[str, str]
"""The labels of a parent and its child."""


class ElementaryTree(NamedTuple):
    """A piece of a tree. A child is a smaller piece, the number of a slot, or the one word."""

    label: str
    children: tuple[ElementaryTree | int | str, ...]


class MinimalPair(NamedTuple):
    """Two linked pieces that stop at every link below them. Slots count in source order."""

    source: ElementaryTree
    target: ElementaryTree
    slots: tuple[Category, ...]

    @property
    def category(self) -> Category:
        return self.source.label, self.target.label


class RuleDerivation(NamedTuple):
    """A linked subtree pair, as a minimal pair and what fills each of its slots."""

    rule: MinimalPair
    fillers: tuple[RuleDerivation, ...]


class NodeSets(NamedTuple):
    """The ids of the nodes that one minimal pair brings to a pair of trees."""

    source: list[int]
    target: list[int]


def cut_trees(source: Tree, target: Tree, partners: Mapping[int, int]) -> RuleDerivation:
    """Cut two continuous trees at `partners`, which is one-to-one and preserves dominance."""
    return _cut(source.root, target.nodes, partners)


def _cut(upper: Node, targets: Mapping[int, Node], partners: Mapping[int, int]) -> RuleDerivation:
    below: list[Node] = []
    source = _source_shape(upper, partners, below)
    others = [targets[partners[node.id]] for node in below]
    numbers = {node.id: slot for slot, node in enumerate(others)}
    target = _target_shape(targets[partners[upper.id]], numbers)
    slots = tuple([(node.label, other.label) for node, other in zip(below, others, strict=True)])
    fillers = tuple([_cut(node, targets, partners) for node in below])
    return RuleDerivation(MinimalPair(source, target, slots), fillers)


def _source_shape(node: Node, partners: Mapping[int, int], below: list[Node]) -> ElementaryTree:
    """The linked nodes at its frontier are added to `below`."""
    if isinstance(node, Word):
        return ElementaryTree(node.label, (node.form,))
    children: list[ElementaryTree | int] = []
    for child in node.children:
        if child.id in partners:
            children.append(len(below))
            below.append(child)
        else:
            children.append(_source_shape(child, partners, below))
    return ElementaryTree(node.label, tuple(children))


def _target_shape(node: Node, slots: Mapping[int, int]) -> ElementaryTree:
    if isinstance(node, Word):
        return ElementaryTree(node.label, (node.form,))
    children = [slots[c.id] if c.id in slots else _target_shape(c, slots) for c in node.children]
    return ElementaryTree(node.label, tuple(children))


def frontier(shape: ElementaryTree) -> Iterator[int | str]:
    """The words and slots of a shape, left to right."""
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield from frontier(child)
        else:
            yield child


def subcuts(cut: RuleDerivation) -> Iterator[RuleDerivation]:
    """Yield `cut` and all below it, parents first, in source order."""
    stack = [cut]
    while stack:
        cut = stack.pop()
        yield cut
        stack.extend(reversed(cut.fillers))


def assemble(cut: RuleDerivation) -> tuple[Pair, list[NodeSets]]:
    """The linked pair that `cut` describes, and the nodes that each of its `subcuts` brought."""
    ids = count(1)
    links: list[Link] = []
    pieces: list[NodeSets] = []

    def grow(shape: ElementaryTree, fillers: list[Node], brought: list[int]) -> Node:
        node_id = next(ids)
        brought.append(node_id)
        children: list[Node] = []
        for child in shape.children:
            if isinstance(child, str):
                return Word(node_id, shape.label, child)
            children.append(
                fillers[child] if isinstance(child, int) else grow(child, fillers, brought)
            )
        return Phrase(node_id, shape.label, tuple(children))

    def build(cut: RuleDerivation) -> tuple[Node, Node]:
        piece = NodeSets([], [])
        pieces.append(piece)
        fillers = [build(filler) for filler in cut.fillers]
        source = grow(cut.rule.source, [node for node, _ in fillers], piece.source)
        target = grow(cut.rule.target, [node for _, node in fillers], piece.target)
        links.append(Link(source.id, target.id))
        return source, target

    source, target = build(cut)
    return Pair("", Tree(source), Tree(target), tuple(reversed(links))), pieces
