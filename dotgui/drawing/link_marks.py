"""How a link looks: its line tells the type, its ends the origin, a question mark doubt."""

from collections.abc import Iterator, Mapping

from dotgui.corpus import POSSIBLE, SURE, Ends, Origin
from dotgui.drawing.geometry import Point, around
from dotgui.drawing.pair_layout import LinkLayout, PairLayout
from dotgui.drawing.palette import HUE_COUNT, Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face

DOUBTFUL = 0.5
"""A link with less confidence than this carries a question mark."""
_DOTTED = (0.2, 2.6)
_DASHED = (3.5, 3.0)
_DASH_DOT = (6.0, 2.4, 0.2, 2.4)
# "good" and "fuzzy" are the Stockholm TreeAligner's names for the same two types.
_TYPE_DASHES = {SURE: (), "good": (), POSSIBLE: _DOTTED, "fuzzy": _DOTTED}


def deal_hues(layout: PairLayout, earlier: Mapping[Ends, int] | None = None) -> dict[Ends, int]:
    """Give each bundle of links the hue least used so far, or the one that it had `earlier`."""
    links, earlier = layout.links, earlier or {}
    bundles = {
        link.bundle: earlier[link.bundle] for link in links.values() if link.bundle in earlier
    }
    uses = [list(bundles.values()).count(hue) for hue in range(HUE_COUNT)]
    for link in links.values():
        if link.bundle not in bundles:
            hue = bundles[link.bundle] = uses.index(min(uses))
            uses[hue] += 1
    return {ends: bundles[link.bundle] for ends, link in links.items()}


def link_stroke(link: LinkLayout, hue: int, palette: Palette) -> Stroke:
    """An unusable link is dashed, and grey unless its colour ties it to others at its words."""
    width = 2.6 if link.link.origin is Origin.USER else 1.4
    dash = _DASHED if link.left_out else _TYPE_DASHES.get(link.link.type, _DASH_DOT)
    colour = palette.branch if link.left_out and not link.many else palette.link(hue)
    return Stroke(colour, width, tuple(length * width for length in dash))


def link_marks(link: LinkLayout, hue: int, palette: Palette) -> Iterator[Mark]:
    stroke = link_stroke(link, hue, palette)
    yield PathMark((link.route,), Layer.LINK, stroke)
    for point in (link.route.start, link.route.end):
        yield _end(point, link.link.origin, stroke, palette)
    if link.link.confidence < DOUBTFUL:
        middle, outline = link.route.middle, Stroke(stroke.colour)
        # Behind the labels, like the link itself.
        yield BoxMark(around(middle, 12, 12), 6, Layer.LINK, outline, palette.paper)
        yield TextMark("?", Face.INDEX, middle, palette.ink, Layer.LINK)


def index_marks(link: LinkLayout, hue: int, palette: Palette) -> Iterator[Mark]:
    """The number that stands at both nodes in place of a line, in a frame drawn like the line."""
    line = link_stroke(link, hue, palette)
    frame = Stroke(line.colour, line.width * 0.8, tuple(length * 0.7 for length in line.dash))
    text = f"{link.index}?" if link.link.confidence < DOUBTFUL else str(link.index)
    for box in link.badges:
        corner = 1 if link.link.origin is Origin.IMPORTED else box.height / 2
        yield BoxMark(box, corner, Layer.LINK_END, frame, palette.tint(hue))
        yield TextMark(text, Face.INDEX, box.centre, palette.ink)


def _end(point: Point, origin: Origin, stroke: Stroke, palette: Palette) -> BoxMark:
    if origin is Origin.AUTOMATIC:
        ring = Stroke(stroke.colour, 1.2)
        return BoxMark(around(point, 5, 5), 2.5, Layer.LINK_END, ring, palette.paper)
    size, corner = (7.0, 3.5) if origin is Origin.USER else (5.0, 0.0)
    return BoxMark(around(point, size, size), corner, Layer.LINK_END, fill=stroke.colour)
