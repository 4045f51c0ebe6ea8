"""The key to a drawing, made of the very marks that it explains."""

from collections.abc import Iterator
from dataclasses import replace

from dotgui.corpus import POSSIBLE, Link, Origin, Phrase, Word
from dotgui.drawing.geometry import Point, around, polyline
from dotgui.drawing.labels import Lettering, underline
from dotgui.drawing.link_marks import DOUBTFUL, index_marks, link_marks
from dotgui.drawing.marks import label_marks
from dotgui.drawing.matrix import COLUMN, ROW
from dotgui.drawing.matrix_marks import cell_marks
from dotgui.drawing.pair_layout import LinkLayout
from dotgui.drawing.palette import Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face, Measure

_ROW = 23.0
_SAMPLE = 48.0
_PLAIN = Link(0, 0)
_LINKS = (
    ("sure, made automatically", _PLAIN, ""),
    ("from the file", replace(_PLAIN, origin=Origin.IMPORTED), ""),
    ("made by you", replace(_PLAIN, origin=Origin.USER), ""),
    ("possible, or fuzzy", replace(_PLAIN, type=POSSIBLE), ""),
    ("of another type", replace(_PLAIN, type="other"), ""),
    (f"confidence below {DOUBTFUL:.0%}", replace(_PLAIN, confidence=0), ""),
    ("the grammar cannot use it", _PLAIN, "any reason"),
)
_CELLS = (
    ("in the matrix: sure", replace(_PLAIN, origin=Origin.USER)),
    ("sure, made automatically", _PLAIN),
    ("possible, or fuzzy", replace(_PLAIN, type=POSSIBLE, origin=Origin.USER)),
)


def legend_marks(measure: Measure, palette: Palette) -> list[Mark]:
    marks: list[Mark] = []
    for row, (meaning, sample) in enumerate(_entries(measure, palette)):
        centre = Point(_SAMPLE + 14 + measure(meaning, Face.TAG) / 2, row * _ROW)
        marks += (*sample, TextMark(meaning, Face.TAG, centre, palette.ink))
    return sorted(marks, key=lambda mark: mark.layer)


def _entries(measure: Measure, palette: Palette) -> Iterator[tuple[str, list[Mark]]]:
    for row, (meaning, link, left_out) in enumerate(_LINKS):
        route = polyline(Point(0, row * _ROW), Point(_SAMPLE, row * _ROW))
        drawn = LinkLayout(link, route, False, left_out, dimmed=bool(left_out))
        yield meaning, list(link_marks(drawn, 0, palette))
    first, second, third = (Point(_SAMPLE / 2, (len(_LINKS) + row) * _ROW) for row in range(3))
    numbered = LinkLayout(_PLAIN, route, True, "", index=1, badges=(around(first, 16, 13),))
    yield "linked to the same number", list(index_marks(numbered, 0, palette))
    band = BoxMark(around(second, _SAMPLE, 20), 6, Layer.BAND, fill=palette.tint(0))
    phrase = Lettering(measure).node(Phrase(0, "NP", ())).at(second)
    yield "the same on both sides", [band, *label_marks(phrase, palette, palette.tint(0))]
    word = Lettering(measure).node(Word(0, "", "word")).at(third)
    line = PathMark((underline(word, measure),), Layer.TEXT, Stroke(palette.ink, 1.3))
    yield "not in the other sentence", [*label_marks(word, palette, palette.paper), line]
    for row, (meaning, link) in enumerate(_CELLS, len(_LINKS) + 3):
        cell = around(Point(_SAMPLE / 2, row * _ROW), COLUMN, ROW)
        yield meaning, list(cell_marks(LinkLayout(link, route, False, ""), cell, palette))
