"""Between trees and the sides of a rule: where a side fits, and the tree that it makes."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from dotgui.corpus import Node, Phrase, Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.transfer.rules.long_distance import Match, PathNode, Run
from dotgui.transfer.settings import SETTINGS

NEW = -1
"""The id of a target node until it has its place in a pair."""


_Partial = tuple[int, tuple[Run, ...], tuple[PathNode, ...]]
"""The number of nodes that a partial match has used, its runs and its layers."""


class Limit(NamedTuple):
    """The runs that a slot takes."""

    least: int
    most: float
    words_only: bool = False
    labels: frozenset[str] | None = None
    """The labels that the nodes of a run may have. None allows all."""
    through: frozenset[str] = frozenset()
    """For the first slot of a long-distance context, the labels that its layers may have."""


def matches(shape: ElementaryTree, node: Node, limits: Sequence[Limit]) -> list[Match]:
    """The ways in which `shape` fits `node`. A word fits by its form."""
    if isinstance(node, Word):
        return [Match(())] if shape.children[0] == node.form else []
    if node.label != shape.label:
        return []
    return list(islice(_at_any_depth(shape, node, limits), SETTINGS.matches))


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


def _at_any_depth(
    shape: ElementaryTree, phrase: Phrase, limits: Sequence[Limit]
) -> Iterator[Match]:
    nodes, first, last = phrase.children, shape.children[0], shape.children[-1]
    yield from _among(shape, nodes, limits)
    if not (isinstance(first, int) and isinstance(last, int) and limits[first].through):
        return
    for place, child in enumerate(nodes):
        if isinstance(child, Phrase) and child.label in limits[first].through:
            for (before, *middle, after), layers in _at_any_depth(shape, child, limits):
                runs = nodes[:place] + before, *middle, after + nodes[place + 1 :]
                layer = PathNode((first, last), child.label, len(before), len(after))
                yield Match(runs, (layer, *layers))


def _among(shape: ElementaryTree, nodes: tuple[Node, ...], limits: Sequence[Limit]) -> list[Match]:
    """The ways in which the children of `shape` take up all of `nodes`."""
    parts = shape.children
    labels = [node.label for node in nodes]
    for part in parts:
        if isinstance(part, ElementaryTree) and part.label not in labels and not _is_word(part):
            return []
    partial: list[_Partial] = [(0, (), ())]
    for place, part in enumerate(parts, 1):
        steps: dict[int, list[_Partial]] = {}
        found: list[_Partial]
        for start in {start for start, _, _ in partial}:
            if isinstance(part, int):
                found = [
                    (end, (nodes[start:end],), ()) for end in _ends(limits[part], nodes, start)
                ]
            elif isinstance(part, ElementaryTree) and start < len(nodes):
                found = [(start + 1, *below) for below in matches(part, nodes[start], limits)]
            else:
                found = []
            steps[start] = (
                [s for s in found if s[0] == len(nodes)] if place == len(parts) else found
            )
        partial = [
            (end, runs + more, layers + deeper)
            for start, runs, layers in partial[: SETTINGS.matches]
            for end, more, deeper in steps[start]
        ]
        if not partial:
            break
    return [Match(runs, layers) for _, runs, layers in partial]


def _is_word(shape: ElementaryTree) -> bool:
    return isinstance(shape.children[0], str)


def _ends(limit: Limit, nodes: Sequence[Node], start: int) -> range:
    """Where a run that begins at `start` may end."""
    end = start
    while end < len(nodes) and end - start < limit.most:
        if limit.labels and nodes[end].label not in limit.labels:
            break
        end += 1
    return range(start + limit.least, end + 1)
