"""A tree as the grammar sees it, and the bounded elementary trees that fit it (Eisner §3.1.5)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Pair, Phrase, Tree, Word
from dotgui.kernel import Flags, Floats, Ints

MAX_INTERNAL = 3
"""The most internal nodes in one elementary tree."""
MAX_FRONTIER = 10
"""The most frontier nodes in an elementary tree that has more than one internal node."""


class Fits(NamedTuple):
    """The elementary trees at each node, in compressed rows. A node's first holds it alone."""

    start: Ints
    """The trees rooted at node c are numbered from `start[c]` up to `start[c + 1]`."""
    inner_start: Ints
    inner: Ints
    """Each tree's internal nodes other than its root."""
    frontier_start: Ints
    frontier: Ints
    """Each tree's frontier nodes, from left to right."""
    place: Ints
    """Each node's position in the sentence; a phrase has that of its first word."""


@dataclass(frozen=True)
class Skeleton:
    """The nodes of a tree, numbered so that children come first and the root last."""

    nodes: tuple[Node, ...]
    children: tuple[tuple[int, ...], ...]
    places: tuple[int, ...]

    @cached_property
    def pronounced(self) -> list[int]:
        """The pronounced words, in surface order."""
        words = (
            n for n, node in enumerate(self.nodes) if isinstance(node, Word) and not node.empty
        )
        return sorted(words, key=self.places.__getitem__)

    @cached_property
    def forms(self) -> list[str]:
        return [node.form for n in self.pronounced if isinstance(node := self.nodes[n], Word)]

    @cached_property
    def is_phrase(self) -> Flags:
        return np.array([isinstance(node, Phrase) for node in self.nodes])

    @cached_property
    def yields(self) -> Floats:
        """By [node, pronounced word]: 1 if the word is at or below the node, and otherwise 0."""
        yields = np.zeros((len(self.nodes), len(self.pronounced)))
        yields[self.pronounced, range(len(self.pronounced))] = 1
        for node, children in enumerate(self.children):
            for child in children:
                yields[node] += yields[child]
        return yields

    @cached_property
    def fits(self) -> Fits:
        at_node = [list(self._elementary_trees(root)) for root in range(len(self.nodes))]
        inner, frontiers = zip(*chain.from_iterable(at_node), strict=True)
        return Fits(
            _starts(at_node),
            _starts(inner),
            np.fromiter(chain.from_iterable(inner), np.int32),
            _starts(frontiers),
            np.fromiter(chain.from_iterable(frontiers), np.int32),
            np.array(self.places, np.int32),
        )

    def _elementary_trees(self, root: int) -> Iterator[tuple[list[int], list[int]]]:
        """The inner nodes and frontier of each connected subgraph within the bounds."""
        grown = {frozenset[int](): set(self.children[root])}
        for size in range(1, MAX_INTERNAL + 1):
            for inner, frontier in grown.items():
                if size == 1 or len(frontier) <= MAX_FRONTIER:
                    yield sorted(inner), sorted(frontier, key=self.places.__getitem__)
            # Taking a node in shortens the frontier by one at most.
            spare = MAX_INTERNAL - size
            grown = {
                inner | {node}: frontier - {node} | set(self.children[node])
                for inner, frontier in grown.items()
                if spare and len(frontier) - spare <= MAX_FRONTIER
                for node in frontier
            }


def skeletons(pair: Pair) -> tuple[Skeleton, Skeleton]:
    """Both trees of a pair: words under their heads if both are dependency trees."""
    by_heads = pair.source.dependency and pair.target.dependency
    return _skeleton(pair.source, by_heads), _skeleton(pair.target, by_heads)


def _skeleton(tree: Tree, by_heads: bool) -> Skeleton:
    below: dict[int, list[Node]] = {node_id: [] for node_id in tree.nodes}
    if by_heads:
        for word in tree.words:
            below[tree.root.id if word.head is None else word.head].append(word)
    else:
        for child, parent in tree.parents.items():
            below[parent.id].append(tree.nodes[child])
    nodes = [tree.root]
    for node in nodes:
        nodes.extend(below[node.id])
    nodes.reverse()
    numbers = {node.id: number for number, node in enumerate(nodes)}
    covers = (tree.covers[node.id] for node in nodes)
    return Skeleton(
        tuple(nodes),
        tuple(tuple(numbers[child.id] for child in below[node.id]) for node in nodes),
        tuple((cover & -cover).bit_length() for cover in covers),
    )


def _starts(rows: Sequence[Sequence[object]]) -> Ints:
    return np.fromiter(accumulate(map(len, rows), initial=0), np.int32)
