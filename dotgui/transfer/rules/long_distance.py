"""Long-distance contexts: phrases in a rule that stay as they are around the place where it works.

A phrase that a node moves out of, or into, cannot be linked, so a minimal pair has to spell it out:
``VP(1 PP(2 3))`` ↔ ``3 VP(1 PP(2))``. Its counterpart on the other side shows that the rule only
passes through it. The rule keeps the outermost such phrase, with a slot at each end, and those
inside become *layers* of the one use: ``VP(1 2 3)`` ↔ ``2 VP(1 3)``. It fits at any depth.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dotgui.corpus import Node
from dotgui.grammar.minimal_pairs import ElementaryTree, frontier

Run = tuple[Node, ...]
_Parts = tuple[ElementaryTree | int | str, ...]


class PathNode(NamedTuple):
    """A phrase that one use of a rule passes through."""

    slots: tuple[int, int]
    """The first and last slot of the context."""
    label: str
    before: int
    """How many nodes at the end of the first slot's run lie in this phrase."""
    after: int
    """How many at the start of the last slot's run do."""


class Match(NamedTuple):
    """One way in which a rule fits a node."""

    runs: tuple[Run, ...]
    layers: tuple[PathNode, ...] = ()
    """Those of each context, from the outside in."""

    def depths(self, slot: int) -> list[int]:
        """For each node in the run of `slot`, the number of layers that it lies in."""
        size = len(self.runs[slot])
        return [
            sum(
                (slot == layer.slots[0] and place >= size - layer.before)
                or (slot == layer.slots[1] and place < layer.after)
                for layer in self.layers
            )
            for place in range(size)
        ]


def contexts(source: ElementaryTree, target: ElementaryTree) -> Iterator[ElementaryTree]:
    """The contexts of a rule, as its source side has them."""
    ends = {(shape.label, shape.children[0], shape.children[-1]) for shape in _inner(target)}
    for shape in _inner(source):
        first, last = shape.children[0], shape.children[-1]
        slots = isinstance(first, int) and isinstance(last, int) and first != last
        if slots and (shape.label, first, last) in ends:
            yield shape


def with_contexts(
    source: ElementaryTree, target: ElementaryTree, runs: Sequence[Run]
) -> tuple[ElementaryTree, ElementaryTree, Match]:
    """A minimal pair with each nest of counterpart phrases made one context, and how that fits."""
    all_runs, layers = list(runs), list[PathNode]()

    def flattened(
        one: ElementaryTree, other: ElementaryTree
    ) -> tuple[Run, _Parts, _Parts, Run, list[PathNode]]:
        """The run before the place where the two differ, what each has there, and that after."""
        here, there = list(one.children), list(other.children)
        ends: list[Run] = []
        for end in (0, -1):
            slot = here[end] if here and there and here[end] == there[end] else None
            ends.append(runs[slot] if isinstance(slot, int) else ())
            if isinstance(slot, int):
                del here[end], there[end]
        if len(here) == len(there) == 1 and (inner := _as_counterparts(here[0], there[0])):
            before, own, others, after, below = flattened(*inner)
            layer = PathNode((0, 0), inner[0].label, len(before), len(after))
            return ends[0] + before, own, others, after + ends[1], [layer, *below]
        return ends[0], tuple(here), tuple(there), ends[1], []

    while counterparts := next(_counterparts(source, target, len(runs)), None):
        before, own, others, after, below = flattened(*counterparts)
        first, last = len(all_runs), len(all_runs) + 1
        all_runs += before, after
        layers += (layer._replace(slots=(first, last)) for layer in below)
        source = _replaced(source, counterparts[0], (first, *own, last))
        target = _replaced(target, counterparts[1], (first, *others, last))

    order = [slot for slot in frontier(source) if isinstance(slot, int)]
    if len(all_runs) == len(runs) and order == sorted(order):
        return source, target, Match(tuple(runs))
    layers = [k._replace(slots=(order.index(k.slots[0]), order.index(k.slots[1]))) for k in layers]
    match = Match(tuple(all_runs[slot] for slot in order), tuple(layers))
    return _renumbered(source, order), _renumbered(target, order), match


def _counterparts(
    source: ElementaryTree, target: ElementaryTree, slots: int
) -> Iterator[tuple[ElementaryTree, ElementaryTree]]:
    """Outermost first. A phrase that starts with a slot beyond `slots` is a context already."""
    for one in _inner(source):
        first = one.children[0]
        if not isinstance(first, int) or first < slots:
            yield from filter(None, (_as_counterparts(one, other) for other in _inner(target)))


def _as_counterparts(
    one: ElementaryTree | int | str, other: ElementaryTree | int | str
) -> tuple[ElementaryTree, ElementaryTree] | None:
    """The two have one label and share the slot at one end, or else only wrap two that do."""
    if not isinstance(one, ElementaryTree) or not isinstance(other, ElementaryTree):
        return None
    if one.label != other.label or one == other:
        return None
    ends = ((one.children[end], other.children[end]) for end in (0, -1))
    if any(isinstance(own, int) and own == others for own, others in ends):
        return one, other
    wraps = len(one.children) == len(other.children) == 1
    return (one, other) if wraps and _as_counterparts(one.children[0], other.children[0]) else None


def _inner(shape: ElementaryTree) -> Iterator[ElementaryTree]:
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield child
            yield from _inner(child)


def _replaced(shape: ElementaryTree, old: ElementaryTree, children: _Parts) -> ElementaryTree:
    if shape == old:
        return ElementaryTree(shape.label, children)
    parts = (
        _replaced(c, old, children) if isinstance(c, ElementaryTree) else c for c in shape.children
    )
    return ElementaryTree(shape.label, tuple(parts))


def _renumbered(shape: ElementaryTree, order: Sequence[int]) -> ElementaryTree:
    def part(child: ElementaryTree | int | str) -> ElementaryTree | int | str:
        if isinstance(child, ElementaryTree):
            return _renumbered(child, order)
        return order.index(child) if isinstance(child, int) else child

    return ElementaryTree(shape.label, tuple(map(part, shape.children)))
