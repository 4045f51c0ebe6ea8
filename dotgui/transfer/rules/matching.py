"""Between trees and the sides of a rule: where a side fits, and the tree that it makes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from dotgui.corpus import Node, Phrase, Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.transfer.rules.long_distance import Match, PathNode, Run
from dotgui.transfer.settings import SETTINGS

NEW = -1
"""The id of a target node until it has its place in a pair."""


class Limit(NamedTuple):
    """The runs that a slot takes."""

    least: int
    most: float
    words_only: bool = False
    labels: frozenset[str] | None = None
    """The labels that the nodes of a run may have. None allows all."""
    through: frozenset[str] = frozenset()
    """For the first slot of a long-distance context, the labels that its layers may have."""


class Pattern:
    """A rule's source side with the limits of its slots, made ready for matching."""

    def __init__(self, shape: ElementaryTree, limits: Sequence[Limit]) -> None:
        first, last = shape.children[0], shape.children[-1]
        self.label, self.form = shape.label, first if isinstance(first, str) else None
        self._parts = [
            limits[part] if isinstance(part, int) else Pattern(part, limits)
            for part in shape.children
            if not isinstance(part, str)
        ]
        inner = (part for part in self._parts if isinstance(part, Pattern))
        self._needs = frozenset(part.label for part in inner if part.form is None)
        sizes = (part.least if isinstance(part, Limit) else 1 for part in reversed(self._parts))
        self._least_after = [0, *accumulate(sizes)][-2::-1]
        self._ends, self._through = (0, 0), frozenset[str]()
        if isinstance(first, int) and isinstance(last, int):
            self._ends, self._through = (first, last), limits[first].through

    def matches(self, node: Node, known: Known) -> list[Match]:
        """The ways in which it fits `node`. A word fits by its form."""
        if isinstance(node, Word):
            return [_WORD] if self.form == node.form else []
        if node.label != self.label or self.form is not None:
            return []
        return self._at_any_depth(node, known)

    def _at_any_depth(self, phrase: Phrase, known: Known) -> list[Match]:
        found = known.get(key := (self, id(phrase)))
        if found is not None:
            return found
        nodes, found = phrase.children, known.setdefault(key, [])
        if not self._needs or self._needs.issubset([node.label for node in nodes]):
            found += map(Match._make, self._from(0, 0, nodes, {}, known))
        for place, child in enumerate(nodes if self._through else ()):
            if isinstance(child, Phrase) and child.label in self._through:
                for (before, *middle, after), layers in self._at_any_depth(child, known):
                    runs = nodes[:place] + before, *middle, after + nodes[place + 1 :]
                    layer = PathNode(self._ends, child.label, len(before), len(after))
                    found.append(Match(runs, (layer, *layers)))
        del found[SETTINGS.matches :]
        return found

    def _from(
        self, place: int, start: int, nodes: Run, rests: dict[tuple[int, int], _Ways], known: Known
    ) -> _Ways:
        """The ways in which the parts from `place` on take up all the nodes from `start` on."""
        part, room = self._parts[place], len(nodes) - self._least_after[place]
        is_last = place + 1 == len(self._parts)
        steps: list[tuple[int, tuple[Run, ...], tuple[PathNode, ...]]] = []
        if isinstance(part, Limit):
            stop = int(min(room, start + part.most))
            for end in range(start, stop if part.labels else start):
                if part.labels and nodes[end].label not in part.labels:
                    stop = end
                    break
            following = None if is_last else self._parts[place + 1]
            for end in range(max(start + part.least, is_last * room), stop + 1):
                if not isinstance(following, Pattern) or following._may_fit(nodes[end]):
                    steps.append((end, (nodes[start:end],), ()))
        elif start < room and (not is_last or start + 1 == room):
            steps = [(start + 1, *below) for below in part.matches(nodes[start], known)]
        ways: _Ways = []
        for end, runs, layers in steps:
            if is_last:
                ways.append((runs, layers))
                continue
            rest = rests.get((place, end))
            if rest is None:
                rest = rests[place, end] = self._from(place + 1, end, nodes, rests, known)
            for more, deeper in rest:
                ways.append((runs + more, layers + deeper))
        return ways[: SETTINGS.matches]

    def _may_fit(self, node: Node) -> bool:
        return node.form == self.form if isinstance(node, Word) else node.label == self.label


Known = dict[tuple[Pattern, int], list[Match]]
"""The matches found so far, by the identity of a phrase."""
_Ways = list[tuple[tuple[Run, ...], tuple[PathNode, ...]]]
_WORD = Match(())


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
