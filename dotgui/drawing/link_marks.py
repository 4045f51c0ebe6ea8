"""How a link looks: its line tells the type, its ends the origin, a question mark doubt."""

from collections.abc import Iterator, Mapping

from dotgui.corpus import Ends, Link, Origin
from dotgui.corpus.link_edits import POSSIBLE_TYPES, SURE_TYPES
from dotgui.drawing.geometry import Point, around, polyline
from dotgui.drawing.pair_layout import LinkLayout, PairLayout
from dotgui.drawing.palette import HUE_COUNT, Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face

DOUBTFUL = 0.5
"""A link with less confidence than this carries a question mark."""
_DOTTED = (0.2, 2.6)
_DASH_DOT = (6.0, 2.4, 0.2, 2.4)


def deal_hues(layout: PairLayout, earlier: Mapping[Ends, int] | None = None) -> dict[Ends, int]:
    """A link keeps the hue that it had `earlier`. Others take their bundle's, or the least used."""
    links, earlier = layout.links, earlier or {}
    bundles = {link.bundle: earlier[ends] for ends, link in links.items() if ends in earlier}
    uses = [list(bundles.values()).count(hue) for hue in range(HUE_COUNT)]
    for link in links.values():
        if link.bundle not in bundles:
            hue = bundles[link.bundle] = uses.index(min(uses))
            uses[hue] += 1
    return {ends: earlier.get(ends, bundles[link.bundle]) for ends, link in links.items()}


def type_dashes(link: Link) -> tuple[float, ...]:
    """The pattern of a line of width 1."""
    return () if link.type in SURE_TYPES else _DOTTED if link.type in POSSIBLE_TYPES else _DASH_DOT


def link_stroke(link: LinkLayout, hue: int, palette: Palette) -> Stroke:
    width = 2.6 if link.link.origin is Origin.USER and not link.bare else 1.4
    # Dots as fine as the solid line would be lost beside it.
    width = max(width, 2.0) if link.link.type in POSSIBLE_TYPES else width
    colour = palette.branch if link.dimmed else palette.link(hue)
    return Stroke(colour, width, tuple(length * width for length in type_dashes(link.link)))


def link_marks(link: LinkLayout, hue: int, palette: Palette) -> Iterator[Mark]:
    """What stands in the middle of a link is behind the labels, like the link itself."""
    stroke = link_stroke(link, hue, palette)
    yield PathMark((link.route,), Layer.LINK, stroke)
    if link.bare:
        return
    for point in (link.route.start, link.route.end):
        yield _end(point, link.link.origin, stroke, palette)
    if link.dimmed:
        yield cross_mark(link.route.middle, palette, Layer.LINK)
    elif link.link.confidence < DOUBTFUL:
        middle, outline = link.route.middle, Stroke(stroke.colour)
        yield BoxMark(around(middle, 12, 12), 6, Layer.LINK, outline, palette.paper)
        yield TextMark("?", Face.INDEX, middle, palette.ink, Layer.LINK)


def index_marks(link: LinkLayout, hue: int, palette: Palette) -> Iterator[Mark]:
    """The number that stands at both nodes in place of a line, in a frame drawn like the line."""
    line = link_stroke(link, hue, palette)
    frame = Stroke(line.colour, line.width * 0.8, tuple(length * 0.7 for length in line.dash))
    doubtful = link.link.confidence < DOUBTFUL and not link.bare
    square = link.link.origin is Origin.IMPORTED and not link.bare
    fill = palette.paper if link.dimmed or palette.monochrome else palette.tint(hue)
    for box in link.badges:
        yield BoxMark(box, 1 if square else box.height / 2, Layer.LINK_END, frame, fill)
        yield TextMark(f"{link.index}{'?' * doubtful}", Face.INDEX, box.centre, palette.ink)
        if link.dimmed:
            yield cross_mark(Point(box.right - 1, box.top - 1), palette, Layer.TEXT)


def cross_mark(centre: Point, palette: Palette, layer: Layer) -> PathMark:
    """The sign of a link that the grammar cannot use."""
    left, top, right, bottom = around(centre, 6, 6)
    strokes = ((Point(left, a), Point(right, b)) for a, b in ((top, bottom), (bottom, top)))
    return PathMark(tuple(polyline(*ends) for ends in strokes), layer, Stroke(palette.link(1), 1.6))


def _end(point: Point, origin: Origin, stroke: Stroke, palette: Palette) -> BoxMark:
    if origin is Origin.AUTOMATIC:
        ring = Stroke(stroke.colour, 1.2)
        return BoxMark(around(point, 5, 5), 2.5, Layer.LINK_END, ring, palette.paper)
    size, corner = (7.0, 3.5) if origin is Origin.USER else (5.0, 0.0)
    return BoxMark(around(point, size, size), corner, Layer.LINK_END, fill=stroke.colour)
