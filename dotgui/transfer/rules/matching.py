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
    # Each partial match, after the number of nodes that it has used.
    partial = [(0, Match(()))]
    for part in shape.children:
        extended = []
        for start, (runs, layers) in partial[: SETTINGS.matches]:
            if isinstance(part, int):
                for end in _ends(limits[part], nodes, start):
                    extended.append((end, Match((*runs, nodes[start:end]), layers)))
            elif isinstance(part, ElementaryTree) and start < len(nodes):
                for below in matches(part, nodes[start], limits):
                    extended.append((start + 1, Match(runs + below.runs, layers + below.layers)))
        partial = extended
    return [match for end, match in partial if end == len(nodes)]


def _ends(limit: Limit, nodes: Sequence[Node], start: int) -> range:
    """Where a run that begins at `start` may end."""
    end = start
    while end < len(nodes) and end - start < limit.most:
        if limit.labels and nodes[end].label not in limit.labels:
            break
        end += 1
    return range(start + limit.least, end + 1)
