"""The choices that make a figure fit for a page: arrangement, width, colour and one tree or two."""

import re
from dataclasses import dataclass, replace

from dotgui.corpus import Ends, Pair, Side, Tree
from dotgui.drawing.arranging import alone
from dotgui.drawing.details import USUAL_DETAILS, Details
from dotgui.drawing.figures.figure import Figure, pair_figure, shifted
from dotgui.drawing.framing import too_wide
from dotgui.drawing.labels import Lettering
from dotgui.drawing.marks import tree_marks
from dotgui.drawing.pair_layout import MARGIN, Arrangement, Framing
from dotgui.drawing.palette import BLACK_AND_WHITE, LIGHT, Palette
from dotgui.drawing.text import TYPES, Face, Measure

MILLIMETRE = 72 / 25.4
"""In points, the unit of all widths here."""
SMALLEST_TYPE = 6.0
"""Words that are set smaller than this are hard to read in print."""
_GOOD_TYPE = 7.0
_LARGEST_TYPE = 11.0
_USUAL_WIDTH = 160 * MILLIMETRE
_PAGE_ASPECT = 1.45
_UNITS = {"mm": MILLIMETRE, "cm": 10 * MILLIMETRE, "in": 72.0, "pt": 1.0}
WIDTHS_IN_MM = range(10, 2001)


@dataclass(frozen=True, slots=True)
class Design:
    arrangement: Arrangement | None = None
    """If None, the one that suits the pair and the width."""
    width: float | None = None
    """If None, words are set at 14 points and the figure is as wide as it comes."""
    monochrome: bool = False
    side: Side | None = None
    """The only tree to draw."""
    details: Details = USUAL_DETAILS
    folded: frozenset[Ends] = frozenset()

    @property
    def palette(self) -> Palette:
        return BLACK_AND_WHITE if self.monochrome else LIGHT


def parse_width(text: str) -> float:
    """
    >>> parse_width("2in"), round(parse_width("160mm"))
    (144.0, 454)
    """
    found = re.fullmatch(r"([0-9]+\.?[0-9]*|\.[0-9]+) *(mm|cm|in|pt)", text.strip())
    if found is None:
        raise ValueError(f"“{text}” is no width: give a number with mm, cm, in or pt, as in 160mm")
    width = float(found[1]) * _UNITS[found[2]]
    if round(min(width, 1e6) / MILLIMETRE) not in WIDTHS_IN_MM:
        raise ValueError(f"the width must be from {WIDTHS_IN_MM[0]}mm to {WIDTHS_IN_MM[-1]}mm")
    return width


def designed_figure(pair: Pair, measure: Measure, design: Design) -> Figure:
    if design.side:
        return fitted(_tree_figure(pair.tree(design.side), measure, design), design.width)
    arrangement = design.arrangement or _suitable_arrangement(pair, measure, design)
    return fitted(_arranged(pair, measure, design, arrangement), design.width)


def fitted(figure: Figure, width: float | None) -> Figure:
    """A small figure is not blown up beyond the size of running text, but centred."""
    if width is None:
        return figure
    scale = min(width / figure.width, _LARGEST_TYPE / TYPES[Face.WORD].size)
    marks = shifted(figure.marks, (width / scale - figure.width) / 2, 0)
    return Figure(marks, width / scale, figure.height, scale)


def type_size(figure: Figure) -> float:
    """That of the words, in points."""
    return TYPES[Face.WORD].size * figure.scale


def _suitable_arrangement(pair: Pair, measure: Measure, design: Design) -> Arrangement:
    """The first whose type is large enough on a page, or else that with the largest."""
    if design.width is None and not too_wide([pair]):
        return Arrangement.SIDE_BY_SIDE
    width = design.width or _USUAL_WIDTH

    def merit(arrangement: Arrangement) -> float:
        figure = _arranged(pair, measure, design, arrangement)
        scale = min(width / figure.width, _PAGE_ASPECT * max(width, _USUAL_WIDTH) / figure.height)
        return min(_GOOD_TYPE, scale * TYPES[Face.WORD].size)

    return max((Arrangement.SIDE_BY_SIDE, Arrangement.STACKED, Arrangement.FACING), key=merit)


def _arranged(pair: Pair, measure: Measure, design: Design, arrangement: Arrangement) -> Figure:
    details = replace(design.details, turned_relations=design.width is not None)
    framing = Framing(design.folded, arrangement=arrangement, details=details)
    return pair_figure(pair, measure, framing, palette=design.palette)


def _tree_figure(tree: Tree, measure: Measure, design: Design) -> Figure:
    layout = alone(tree, Lettering(measure, design.details))
    bounds = layout.bounds.grown(MARGIN / 2)
    marks = sorted(tree_marks(layout, design.palette, {}, {}), key=lambda mark: mark.layer)
    return Figure(shifted(marks, -bounds.left, -bounds.top), bounds.width, bounds.height)
