"""The text of a node, set in a box. A label is made around the origin and then moved."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

from dotgui.corpus import Node, Tree, Word
from dotgui.corpus.label_edits import field_value
from dotgui.drawing.details import USUAL_DETAILS, Details
from dotgui.drawing.geometry import Box, Point, Route, around, polyline
from dotgui.drawing.text import LINE_HEIGHT, Face, Line, Measure, wrap

PADDING_X = 4.0
_PADDING_Y = 1.0
_NARROWEST_FOLD = 84.0
_RELATION_HEIGHT = 15.0
_EDGE_HEIGHT = 12.0
_ATTRIBUTE_HEIGHT = 13.0
_TAG_GAP = 6.0
NO_VALUES = ("", "--", "-", "_")
"""What treebanks write for a value that is not there."""
_ORIGIN = Point(0, 0)

_Row = tuple[str, Face, str]
"""A line's text, face and field."""


@dataclass(frozen=True, slots=True)
class Label:
    """Text in a box: a phrase's label, a word with its tag, or the words of a folded phrase."""

    box: Box
    lines: tuple[Line, ...]

    def at(self, centre: Point) -> Label:
        return Label(around(centre, self.box.width, self.box.height), self.lines)

    def turned(self) -> Label:
        """A label of one line, to be read upward."""
        box = around(self.box.centre, self.box.height, self.box.width)
        return Label(box, tuple(line._replace(angle=90) for line in self.lines))

    def line_at(self, point: Point) -> Line:
        """The line that is nearest to `point`."""
        x, y = point.x - self.box.centre.x, point.y - self.box.centre.y
        return min(self.lines, key=lambda line: (abs(line.y - y), abs(line.x - x)))


@dataclass(frozen=True, slots=True)
class Lettering:
    """Makes the labels of nodes and edges, with the details that are asked for."""

    measure: Measure
    details: Details = USUAL_DETAILS

    def node(self, node: Node, *, tag_below: bool = False, least_rows: int = 0) -> Label:
        """A phrase's label, or a word with its tag and at least so many rows of attributes."""
        if not isinstance(node, Word):
            return _stacked(((node.label, Face.PHRASE, "label"),), self.measure)
        rows: list[_Row] = [(node.form, Face.WORD, "form")]
        if node.label:
            rows.insert(tag_below, (node.label, Face.TAG, "label"))
        attributes = self.attribute_rows(node)
        blanks = [("", Face.ATTRIBUTE, "")] * (least_rows - len(attributes))
        return _stacked((*rows, *attributes, *blanks), self.measure)

    def row(self, word: Word, tag_side: int) -> Label:
        """A word with its tag on the same line: to its left if `tag_side` is -1, else its right."""
        tag = self.measure(word.label, Face.TAG) + _TAG_GAP if word.label else 0.0
        form = self.measure(word.form, Face.WORD)
        below = [
            (value, self.measure(value, Face.ATTRIBUTE), name) for name, value in self._values(word)
        ]
        width = max([tag + form, *(length for _, length, _ in below)])
        height = LINE_HEIGHT + len(below) * _ATTRIBUTE_HEIGHT
        inner, y = -tag_side * width / 2, (LINE_HEIGHT - height) / 2
        lines = [Line(word.form, Face.WORD, inner + tag_side * form / 2, y, "form")]
        if word.label:
            x = inner + tag_side * (form + (tag + _TAG_GAP) / 2)
            lines.insert(0, Line(word.label, Face.TAG, x, y, "label"))
        for rank, (value, length, name) in enumerate(below):
            drop = LINE_HEIGHT / 2 + (rank + 0.5) * _ATTRIBUTE_HEIGHT
            lines.append(Line(value, Face.ATTRIBUTE, inner + tag_side * length / 2, y + drop, name))
        box = around(_ORIGIN, max(LINE_HEIGHT, width + 2 * PADDING_X + 2), height + 2 * _PADDING_Y)
        return Label(box, tuple(lines))

    def relation(self, word: Word) -> Label:
        text = word.edge or "_"
        box = around(_ORIGIN, self.measure(text, Face.RELATION) + 6, _RELATION_HEIGHT)
        return Label(box, (Line(text, Face.RELATION, 0, 0, "edge"),))

    def edge(self, text: str, field: str = "") -> Label:
        box = around(_ORIGIN, self.measure(text, Face.EDGE) + 4, _EDGE_HEIGHT)
        return Label(box, (Line(text, Face.EDGE, 0, 0, field),))

    def edges(self, tree: Tree) -> dict[int, Label]:
        """The label of the edge above each node of a phrase-structure tree that has one."""
        nodes = tree.nodes.values() if self.details.edge_labels else ()
        return {
            node.id: self.edge(node.edge, "edge")
            for node in nodes
            if node.edge not in NO_VALUES and node is not tree.root
        }

    def attribute_rows(self, word: Word) -> list[_Row]:
        """Each feature of a list such as ``Case=Nom|Number=Sing`` has a row of its own."""
        values = self._values(word)
        return [(part, Face.ATTRIBUTE, name) for name, value in values for part in value.split("|")]

    def _values(self, word: Word) -> list[tuple[str, str]]:
        values = ((name, field_value(word, name)) for name in self.details.attributes)
        return [(name, value) for name, value in values if value not in NO_VALUES]


def fold_label(tree: Tree, node_id: int, measure: Measure, aspect: float = 1.4) -> Label:
    """A folded phrase's words, in a block about `aspect` times as wide as it is high."""
    forms = [word.form for word in tree.words_under(node_id)]
    area = measure(" ".join(forms), Face.WORD) * LINE_HEIGHT
    width = max(_NARROWEST_FOLD, math.sqrt(aspect * area))
    return _stacked(tuple((line, Face.WORD, "") for line in wrap(forms, width, measure)), measure)


def underline(label: Label, measure: Measure) -> Route:
    """A line under the word of a word's label."""
    line, centre = next(k for k in label.lines if k.face is Face.WORD), label.box.centre
    x, y, half = centre.x + line.x, centre.y + line.y + 7.3, measure(line.text, line.face) / 2
    return polyline(Point(x - half, y), Point(x + half, y))


@lru_cache(maxsize=4096)
def _stacked(rows: tuple[_Row, ...], measure: Measure) -> Label:
    """Cached, as fitting a pair to its view lays it out several times."""
    width = max(LINE_HEIGHT, max(measure(text, face) for text, face, _ in rows) + 2 * PADDING_X)
    heights = [_ATTRIBUTE_HEIGHT if row[1] is Face.ATTRIBUTE else LINE_HEIGHT for row in rows]
    lines, top = [], -sum(heights) / 2
    for (text, face, field), height in zip(rows, heights, strict=True):
        if text or face is not Face.ATTRIBUTE:
            lines.append(Line(text, face, 0, top + height / 2, field))
        top += height
    return Label(around(_ORIGIN, width, sum(heights) + 2 * _PADDING_Y), tuple(lines))
