"""The ways in which a rule's source side fits a tree.

They are first counted, from the leaves up. Any one of them can then be read off by its rank, so no
time goes to dead ends, nor to the many ways beyond the first few.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, walk
from dotgui.grammar.flat_trees import NO_NODE, Family
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.hashing import code
from dotgui.kernel import Ints, Record, Records, kernel, record
from dotgui.transfer.rules.long_distance import Match, PathNode
from dotgui.transfer.rules.slot_limits import Limit
from dotgui.transfer.rules.views import BLANK

PART = record("kind label form slot least most labels labels_end children children_end")
"""A pattern is some of these, the root last. A slot has the `labels` that it takes, if not all. A
phrase has those that it passes through, and its `children` are followed by an `_END`."""
_SLOT, _WORD, _PHRASE, _END = range(4)

OUTSIDE = -1
"""A match gives each node its slot, or this. A layer gets ``~1 - s``, if its first slot is s."""
_UNSEEN, _ENDLESS = -1, 1 << 40

Stretch = tuple[int, int]
Part = tuple[int, ...]

ANY_WORD: list[Part] = [(_WORD, 0, 0, 0, 0, 0, 0, 0, 0, 0)]


def pattern_of(
    shape: ElementaryTree, limits: Sequence[Limit], listed: Callable[[Iterable[str]], Stretch]
) -> list[Part]:
    """`listed` puts the codes of some labels into the array that the kernels call `lists`."""
    parts: list[Part] = []
    parts.append(_part(shape, limits, listed, parts))
    return parts


def _part(
    shape: ElementaryTree | int | str,
    limits: Sequence[Limit],
    listed: Callable[[Iterable[str]], Stretch],
    parts: list[Part],
) -> Part:
    if isinstance(shape, int):
        least, most, _, labels, _ = limits[shape]
        return _SLOT, 0, 0, shape, least, int(min(most, _ENDLESS)), *listed(labels or ()), 0, 0
    assert isinstance(shape, ElementaryTree)
    first, last = shape.children[0], shape.children[-1]
    if isinstance(first, str):
        return _WORD, 0, code(first or BLANK), 0, 0, 0, 0, 0, 0, 0
    children = [_part(child, limits, listed, parts) for child in shape.children]
    through = limits[first].through if isinstance(first, int) and isinstance(last, int) else ()
    start = len(parts)
    parts += *children, (_END, 0, 0, 0, 0, 0, 0, 0, 0, 0)
    return _PHRASE, code(shape.label), 0, 0, 0, 0, *listed(through), start, start + len(children)


class Counts(NamedTuple):
    """None is higher than the number of matches that is asked for."""

    total: int
    fits: Ints
    """[part, node]: the ways in which a word or phrase fits there, or in the layers below."""
    onward: Ints
    """[part, node]: those in which it and the parts after it take up the node and its sisters."""


@kernel
def count_matches(parts: Records, lists: Ints, nodes: Records, family: Family, most: int) -> Counts:
    """At the root of `nodes`, which are `VIEW`s. A word fits by its form."""
    root, right = len(parts) - 1, family.right
    fits = np.full((len(parts), len(nodes)), _UNSEEN)
    onward = np.zeros((len(parts), len(nodes) + 1), np.int64)
    visits = [(root, 0)][: int(_is_like(parts[root], nodes[0]))]
    done = 0
    while done < len(visits):
        number, node = visits[done]
        phrase, done = parts[number], done + 1
        child = node + 1 if phrase.kind == _PHRASE else NO_NODE
        while child != NO_NODE:
            for inner in range(phrase.children, phrase.children_end):
                if _is_like(parts[inner], nodes[child]) and fits[inner, child] == _UNSEEN:
                    fits[inner, child] = 0
                    visits.append((inner, child))
            if _is_layer(phrase, lists, nodes[child]) and fits[number, child] == _UNSEEN:
                fits[number, child] = 0
                visits.append((number, child))
            child = right[child]

    for number, node in visits[::-1]:
        phrase = parts[number]
        if phrase.kind == _WORD:
            fits[number, node] = 1
            continue
        onward[phrase.children_end, NO_NODE] = 1
        for inner in range(phrase.children_end - 1, phrase.children - 1, -1):
            part, rest, child = parts[inner], onward[inner + 1], node + 1
            while True:
                if part.kind == _SLOT:
                    ways = _ENDLESS - _run(part, lists, nodes, right, rest, child, _ENDLESS)[1]
                    onward[inner, child] = min(ways, most)
                elif child != NO_NODE and _is_like(part, nodes[child]):
                    onward[inner, child] = min(fits[inner, child] * rest[right[child]], most)
                if child == NO_NODE:
                    break
                child = right[child]
        ways, child = onward[phrase.children, node + 1], node + 1
        while child != NO_NODE:
            ways += fits[number, child] if _is_layer(phrase, lists, nodes[child]) else 0
            child = right[child]
        fits[number, node] = min(ways, most)
    return Counts(max(fits[root, 0], 0), fits, onward)


@kernel
def read_match(
    parts: Records, lists: Ints, nodes: Records, family: Family, counts: Counts, rank: int
) -> tuple[Ints, Ints]:
    """Each node's slot, and in how many layers it lies. Short runs and few layers come first."""
    right, (_, fits, onward) = family.right, counts
    slots, depths = np.full(len(nodes), OUTSIDE), np.zeros(len(nodes), np.int64)
    due = [(len(parts) - 1, 0, rank)]
    while due:
        number, node, rank = due.pop()
        phrase, depth = parts[number], 0
        if phrase.kind == _WORD:
            continue
        first, last = phrase.children, phrase.children_end - 1
        while rank >= onward[first, node + 1]:
            rank -= onward[first, node + 1]
            child, slot = node + 1, parts[first].slot
            while child != NO_NODE:
                slots[child], depths[child] = slot, depth
                if slot == parts[first].slot and _is_layer(phrase, lists, nodes[child]):
                    if rank < fits[number, child]:
                        node, slots[child], slot = child, ~1 - slot, parts[last].slot
                    else:
                        rank -= fits[number, child]
                child = right[child]
            depth += 1
        child = node + 1
        for inner in range(first, last + 1):
            part, rest = parts[inner], onward[inner + 1]
            if part.kind == _SLOT:
                end, rank = _run(part, lists, nodes, right, rest, child, rank)
                while child != end:
                    slots[child], depths[child] = part.slot, depth * (inner in (first, last))
                    child = right[child]
            else:
                due.append((inner, child, rank // rest[right[child]]))
                child, rank = right[child], rank % rest[right[child]]
    return slots, depths


def match_of(nodes: Sequence[Node], slots: Sequence[int], size: int, ends: dict[int, int]) -> Match:
    """For a rule of `size` slots. `ends` has the last slot of each context, by its first."""
    runs: list[list[Node]] = [[] for _ in range(size)]
    layers = []
    for place, (below, slot) in enumerate(zip(nodes, slots, strict=True)):
        if slot >= 0:
            runs[slot].append(below)
        elif slot != OUTSIDE:
            own, inside = (~1 - slot, ends[~1 - slot]), slots[place:][: len([*walk(below)])]
            layers.append(PathNode(own, below.label, *map(inside.count, own)))
    return Match(tuple(map(tuple, runs)), tuple(layers))


@kernel
def _run(
    slot: Record, lists: Ints, nodes: Records, right: Ints, rest: Ints, start: int, rank: int
) -> tuple[int, int]:
    """Where a slot's run ends in the way of this `rank`, and the rank among the `rest` there."""
    end, length = start, 0
    while True:
        if length >= slot.least:
            if rank < rest[end]:
                break
            rank -= rest[end]
        if end == NO_NODE or length == slot.most:
            break
        first, last = slot.labels, slot.labels_end
        if first < last and not is_listed(nodes[end].label, lists, first, last):
            break
        end, length = right[end], length + 1
    return end, rank


@kernel
def _is_like(part: Record, node: Record) -> bool:
    if part.kind == _PHRASE:
        return bool(node.label == part.label and not node.form)
    return bool(part.kind == _WORD and (node.form == part.form or not part.form))


@kernel
def _is_layer(phrase: Record, lists: Ints, node: Record) -> bool:
    return not node.form and is_listed(node.label, lists, phrase.labels, phrase.labels_end)


@kernel
def is_listed(value: int, lists: Ints, start: int, end: int) -> bool:
    while start < end and lists[start] != value:
        start += 1
    return start < end
