"""A sentence set along a line, across or down the page, for a tree to be built outward from."""

from collections.abc import Mapping, Set
from dataclasses import dataclass

from dotgui.corpus import Tree, Word
from dotgui.drawing.geometry import Box, Point, around
from dotgui.drawing.labels import Label, Lettering, fold_label
from dotgui.drawing.tree_layout import shown_depths

BADGE = 16.0
BADGE_HEIGHT = 13.0
_ROW_FOLD_ASPECT = 5.0


@dataclass(frozen=True, slots=True)
class Baseline:
    """Turns distances along a sentence, and out from it, into points of the drawing."""

    offset: float = 0.0
    outward: int = 0
    """-1 if the tree grows to the left, 1 if to the right, 0 if up or down."""
    downward: bool = False
    numbered: bool = True
    """Whether phrases keep room for the numbers of their links."""

    def point(self, along: float, out: float) -> Point:
        if self.outward:
            return Point(self.offset + self.outward * out, along)
        return Point(along, self.offset + out if self.downward else self.offset - out)

    def size(self, label: Label) -> tuple[float, float]:
        """The room that `label` takes along the sentence, and out from it."""
        box = label.box
        return (box.height, box.width) if self.outward else (box.width, box.height)

    def put(self, label: Label, along: float, out: float) -> Label:
        """`label` with its inner edge at `out`."""
        return label.at(self.point(along, out + self.size(label)[1] / 2))

    def badge(self, label: Label) -> Box:
        """The room for a link's number: on the outer side of `label`, or else on its right."""
        side, (x, y) = self.outward or 1, label.box.centre
        return around(Point(x + side * (label.box.width + BADGE) / 2, y), BADGE, BADGE_HEIGHT)

    def leaves(self, tree: Tree, lettering: Lettering, folded: Set[int]) -> dict[int, Label]:
        """The words, and those of each folded phrase in one block, in surface order."""
        leaves = {}
        # Words that stand on the line stay level only if all have as many rows under them.
        rows = 0 if self.downward else max(len(lettering.attribute_rows(w)) for w in tree.words)
        for node_id in sorted(shown_depths(tree, folded), key=tree.covers.__getitem__):
            node = tree.nodes[node_id]
            if node_id in folded:
                leaves[node_id] = fold_label(tree, node_id, lettering.measure, _ROW_FOLD_ASPECT)
            elif isinstance(node, Word) and self.outward:
                leaves[node_id] = lettering.row(node, self.outward)
            elif isinstance(node, Word):
                leaves[node_id] = lettering.node(node, tag_below=self.downward, least_rows=rows)
        return leaves


class Skyline:
    """How far out each stretch of a baseline is taken."""

    def __init__(
        self, baseline: Baseline, leaves: Mapping[int, Label], alongs: Mapping[int, float]
    ) -> None:
        self._blocks: list[tuple[float, float, float]] = []
        for node_id, label in leaves.items():
            length, out = baseline.size(label)
            self.take(alongs[node_id] - length / 2, alongs[node_id] + length / 2, out)

    def take(self, start: float, end: float, out: float) -> None:
        self._blocks.append((start, end, out))

    def over(self, start: float, end: float) -> float:
        return max((out for a, b, out in self._blocks if a < end and start < b), default=0.0)
