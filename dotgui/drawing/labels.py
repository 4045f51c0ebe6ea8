"""The text of a node, set in a box. A label is made around the origin and then moved."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from dotgui.corpus import Node, Tree, Word
from dotgui.drawing.geometry import Box, Point, Route, around, polyline
from dotgui.drawing.text import LINE_HEIGHT, Face, Line, Measure, wrap

PADDING_X = 4.0
_PADDING_Y = 1.0
_NARROWEST_FOLD = 84.0
_RELATION_HEIGHT = 15.0
_TAG_GAP = 6.0
_ORIGIN = Point(0, 0)


@dataclass(frozen=True, slots=True)
class Label:
    """Text in a box: a phrase's label, a word with its tag, or the words of a folded phrase."""

    box: Box
    lines: tuple[Line, ...]

    def at(self, centre: Point) -> Label:
        return Label(around(centre, self.box.width, self.box.height), self.lines)


def node_label(node: Node, measure: Measure) -> Label:
    """A phrase's label, or a word under its tag."""
    if not isinstance(node, Word):
        return _stacked([(node.label, Face.PHRASE)], measure)
    tag = [(node.label, Face.TAG)] if node.label else []
    return _stacked([*tag, (node.form, Face.WORD)], measure)


def row_label(word: Word, measure: Measure, tag_side: int) -> Label:
    """A word with its tag on the same line: to its left if `tag_side` is -1, to its right if 1."""
    if not word.label:
        return node_label(word, measure)
    tag, form = measure(word.label, Face.TAG), measure(word.form, Face.WORD)
    lines = (
        Line(word.label, Face.TAG, tag_side * (form + _TAG_GAP) / 2, 0),
        Line(word.form, Face.WORD, -tag_side * (tag + _TAG_GAP) / 2, 0),
    )
    width = tag + _TAG_GAP + form + 2 * PADDING_X + 2
    return Label(around(_ORIGIN, width, LINE_HEIGHT + 2 * _PADDING_Y), lines)


def relation_label(word: Word, measure: Measure) -> Label:
    text = word.edge or "_"
    box = around(_ORIGIN, measure(text, Face.RELATION) + 6, _RELATION_HEIGHT)
    return Label(box, (Line(text, Face.RELATION, 0, 0),))


def fold_label(tree: Tree, node_id: int, measure: Measure, aspect: float = 1.4) -> Label:
    """A folded phrase's words, in a block about `aspect` times as wide as it is high."""
    forms = [word.form for word in tree.words_under(node_id)]
    area = measure(" ".join(forms), Face.WORD) * LINE_HEIGHT
    width = max(_NARROWEST_FOLD, math.sqrt(aspect * area))
    return _stacked([(line, Face.WORD) for line in wrap(forms, width, measure)], measure)


def underline(label: Label, measure: Measure) -> Route:
    """A line under the word of a word's label."""
    line, centre = label.lines[-1], label.box.centre
    x, y, half = centre.x + line.x, centre.y + line.y + 7.3, measure(line.text, line.face) / 2
    return polyline(Point(x - half, y), Point(x + half, y))


def _stacked(text: Sequence[tuple[str, Face]], measure: Measure) -> Label:
    width = max(LINE_HEIGHT, max(measure(*line) for line in text) + 2 * PADDING_X)
    lines = tuple(
        Line(line, face, 0, (row - (len(text) - 1) / 2) * LINE_HEIGHT)
        for row, (line, face) in enumerate(text)
    )
    return Label(around(_ORIGIN, width, len(lines) * LINE_HEIGHT + 2 * _PADDING_Y), lines)
