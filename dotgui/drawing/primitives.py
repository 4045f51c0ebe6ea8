"""The three kinds of mark that every drawing is made of: text, paths and rounded boxes."""

from dataclasses import dataclass
from enum import IntEnum, auto

from dotgui.drawing.geometry import Box, Point, Route
from dotgui.drawing.palette import Colour
from dotgui.drawing.text import Face


class Layer(IntEnum):
    """The order of drawing, from back to front."""

    BAND = auto()
    GROUP = auto()
    BRANCH = auto()
    LINK = auto()
    LIT_LINK = auto()
    PLATE = auto()
    LIT_PLATE = auto()
    LINK_END = auto()
    TEXT = auto()
    TAG = auto()


@dataclass(frozen=True, slots=True)
class Stroke:
    """A line with round caps and joins."""

    colour: Colour
    width: float = 1.0
    dash: tuple[float, ...] = ()
    """Lengths drawn and skipped in turn, in the drawing's units. Empty for a solid line."""


@dataclass(frozen=True, slots=True)
class TextMark:
    """One line of plain text, centred both ways. `text.TYPES` says how a face is set."""

    text: str
    face: Face
    centre: Point
    colour: Colour
    layer: Layer = Layer.TEXT
    angle: float = 0.0
    """In degrees, anticlockwise about the centre."""


@dataclass(frozen=True, slots=True)
class PathMark:
    """Each route is a subpath. Those of a filled mark end where they start."""

    routes: tuple[Route, ...]
    layer: Layer
    stroke: Stroke | None = None
    fill: Colour | None = None


@dataclass(frozen=True, slots=True)
class BoxMark:
    """A box whose corners have the radius `corner`. A dot is a square that is all corner."""

    box: Box
    corner: float
    layer: Layer
    stroke: Stroke | None = None
    fill: Colour | None = None


Mark = TextMark | PathMark | BoxMark
