"""Rules with sequence slots.

Sisters that stay adjacent and in order become one slot, which takes any run of sisters:
``S(1 2 VP(3 4) 5)`` ↔ ``SQ(1 3 2 4 5)``.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from dotgui.corpus import Node, Phrase, Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.morphology import Inflection
from dotgui.transfer.rules.long_distance import PathNode, Run

NEW = -1
"""The id of a target node until it has its place in a pair."""


class SequenceRule(NamedTuple):
    source: ElementaryTree
    target: ElementaryTree
    demands: tuple[Inflection | None, ...]
    """For each slot, the inflection that some word in its run must undergo."""

    @property
    def in_place(self) -> bool:
        """Whether the rule keeps all children where they are."""
        return self.source.children == self.target.children == (0,)


def in_place_rule(label: str, new_label: str, demand: Inflection | None = None) -> SequenceRule:
    return SequenceRule(ElementaryTree(label, (0,)), ElementaryTree(new_label, (0,)), (demand,))


def sequence_shapes(
    source: Node, target: Node, partners: Mapping[int, int], merge: bool
) -> tuple[ElementaryTree, ElementaryTree, tuple[Run, ...]]:
    """The minimal pair at a link, with sequence slots, and the run in each slot.

    A slot with an empty run is added at each end where the two sides do not end alike, so that
    the rule also fits with more material around it. Without `merge`, a slot is one node.
    """
    linked = set(partners.values())
    follows = {
        left.id: right.id
        for node in _unlinked(target, linked)
        if isinstance(node, Phrase)
        for left, right in pairwise(node.children)
    }
    runs: list[list[Node]] = []
    slots: dict[int, int] = {}

    def source_shape(node: Node) -> ElementaryTree:
        if isinstance(node, Word):
            return ElementaryTree(node.label, (node.form,))
        parts: list[ElementaryTree | int] = []
        for child in node.children:
            if child.id not in partners:
                parts.append(source_shape(child))
                continue
            continues = merge and parts and isinstance(parts[-1], int)
            if continues and follows.get(partners[runs[-1][-1].id]) == partners[child.id]:
                runs[-1].append(child)
            else:
                slots[partners[child.id]] = len(runs)
                parts.append(len(runs))
                runs.append([child])
        return ElementaryTree(node.label, tuple(parts))

    def target_shape(node: Node) -> ElementaryTree:
        if isinstance(node, Word):
            return ElementaryTree(node.label, (node.form,))
        kept = (child for child in node.children if child.id in slots or child.id not in linked)
        return ElementaryTree(
            node.label, tuple(slots[c.id] if c.id in slots else target_shape(c) for c in kept)
        )

    def open_end(end: int) -> tuple[int, ...]:
        if not merge or isinstance(source, Word) or isinstance(target, Word):
            return ()
        if partners.get(source.children[end].id) == target.children[end].id:
            return ()
        runs.append([])
        return (len(runs) - 1,)

    front = open_end(0)
    shapes = source_shape(source), target_shape(target)
    back = open_end(-1)
    padded = [ElementaryTree(shape.label, (*front, *shape.children, *back)) for shape in shapes]
    return padded[0], padded[1], tuple(map(tuple, runs))


def _unlinked(top: Node, linked: set[int]) -> Iterator[Node]:
    """`top` and the nodes below it, down to the next links."""
    yield top
    if isinstance(top, Phrase):
        for child in top.children:
            if child.id not in linked:
                yield from _unlinked(child, linked)


def own_words(shape: ElementaryTree) -> Iterator[tuple[str, str]]:
    """The (tag, form) of each word that a shape spells out."""
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield from own_words(child)
        elif isinstance(child, str):
            yield shape.label, child


def filled(shape: ElementaryTree, runs: Sequence[Run], layers: Sequence[PathNode]) -> Node | None:
    """`shape` with `runs` in its slots. A phrase that stays empty is left out."""
    children: list[Node] = []
    for part in shape.children:
        if isinstance(part, str):
            return Word(NEW, shape.label, part)
        if isinstance(part, int):
            children += runs[part]
        elif child := filled(part, runs, layers):
            children.append(child)
    for layer in reversed(layers):
        first, last = layer.slots
        if first == shape.children[0]:
            start = len(runs[first]) - layer.before
            end = len(children) - len(runs[last]) + layer.after
            if start < end:
                children[start:end] = [Phrase(NEW, layer.label, tuple(children[start:end]))]
    return Phrase(NEW, shape.label, tuple(children)) if children else None
