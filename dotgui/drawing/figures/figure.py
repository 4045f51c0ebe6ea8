"""A finished drawing that stands alone, and the figure of one pair."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import Pair
from dotgui.drawing.geometry import Box, Curve, Point, Route
from dotgui.drawing.marks import NodeSet, pair_marks
from dotgui.drawing.pair_layout import UNFOLDED, Framing, layout_pair
from dotgui.drawing.palette import LIGHT, Palette
from dotgui.drawing.primitives import BoxMark, Mark, TextMark
from dotgui.drawing.text import Measure


@dataclass(frozen=True, slots=True)
class Figure:
    """Marks from back to front, on white paper whose top left corner is the origin."""

    marks: tuple[Mark, ...]
    width: float
    height: float
    scale: float = 1.0
    """How many points on the page a unit of the drawing takes."""


def pair_figure(
    pair: Pair,
    measure: Measure,
    framing: Framing = UNFOLDED,
    groups: Sequence[NodeSet] = (),
    palette: Palette = LIGHT,
) -> Figure:
    layout = layout_pair(pair, measure, framing)
    bounds = layout.bounds
    marks = shifted(pair_marks(layout, palette, groups=groups), -bounds.left, -bounds.top)
    return Figure(marks, bounds.width, bounds.height)


def shifted(marks: Iterable[Mark], right: float, down: float) -> tuple[Mark, ...]:
    def point(old: Point) -> Point:
        return Point(old.x + right, old.y + down)

    def route(old: Route) -> Route:
        return Route(tuple(Curve(*map(point, curve)) for curve in old.curves))

    def mark(old: Mark) -> Mark:
        if isinstance(old, TextMark):
            return replace(old, centre=point(old.centre))
        if isinstance(old, BoxMark):
            box = old.box
            moved = Box(box.left + right, box.top + down, box.right + right, box.bottom + down)
            return replace(old, box=moved)
        return replace(old, routes=tuple(map(route, old.routes)))

    return tuple(map(mark, marks))
