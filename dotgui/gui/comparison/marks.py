"""How differences look on my trees. Each has a sign and a line of its own besides a colour."""

from collections.abc import Iterator
from typing import NamedTuple

from dotgui.comparison import Difference, Kind, PairComparison
from dotgui.corpus import Ends, Side, Word
from dotgui.drawing.geometry import Box, Curve, Point, Route, around, enclosing
from dotgui.drawing.link_routes import Router, upright_curve
from dotgui.drawing.matrix import Matrix
from dotgui.drawing.pair_layout import DIRECT_ROUTES, MARGIN, Arrangement, PairLayout, places
from dotgui.drawing.palette import Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face, Measure


class Look(NamedTuple):
    sign: str
    hue: int
    corner: float


MINE, THEIRS, BOTH = Look("M", 0, 1), Look("T", 1, 7), Look("≠", 3, 3)
_SIGN_SIZE = 14
_SIGN_PLACES = (10, 7, 13, 4, 16, 2, 18)
"""Where along a line a sign may stand, in twentieths."""


def look_of(difference: Difference) -> Look:
    return BOTH if difference.mine and difference.theirs else MINE if difference.mine else THEIRS


def my_nodes(compared: PairComparison, difference: Difference, side: Side) -> list[int]:
    """The nodes of my tree that a difference is about, or the words under a node that I lack."""
    trees, link = compared.nodes[side], difference.link
    if link and link.ends:
        return [link.ends[side is Side.TARGET]]
    if link and link.theirs:
        other = link.theirs.ends[side is Side.TARGET]
    elif side is not difference.side:
        return []
    elif difference.their_node is not None:
        other = difference.their_node
    else:
        return [trees.mine.root.id if difference.my_node is None else difference.my_node]
    if other in trees.ids:
        return [trees.ids[other]]
    return [trees.ids[word.id] for word in trees.theirs.words_under(other) if word.id in trees.ids]


class DifferenceMarks:
    """Draws one pair's differences, keeping their lines and signs clear of one another."""

    def __init__(
        self, compared: PairComparison, layout: PairLayout, palette: Palette, measure: Measure
    ) -> None:
        self._compared, self._layout = compared, layout
        self._palette, self._measure = palette, measure
        self._taken = [label.box for t in layout.trees.values() for label in t.labels.values()]
        self._arcs = Router(self._taken)
        floor = layout.bounds.bottom - MARGIN
        self._lanes = Router([layout.bounds._replace(top=floor, bottom=floor)])
        self.bounds = layout.bounds

    def marks(self, difference: Difference, chosen: bool) -> Iterator[Mark]:
        if self._layout.matrix:
            return self._cell(self._layout.matrix, difference, chosen)
        return (self._link if difference.link else self._node)(difference, chosen)

    def _cell(self, matrix: Matrix, difference: Difference, chosen: bool) -> Iterator[Mark]:
        """A matrix shows only the differences in links between words."""
        ends = difference.ends if difference.link else None
        if ends and ends[0] in matrix.rows and ends[1] in matrix.columns:
            look = look_of(difference)
            yield from self._sign(look.sign, look, matrix.box(ends).centre, chosen)

    def _over(self, source: Box, target: Box) -> Route:
        stacked = self._layout.arrangement is Arrangement.STACKED
        return (upright_curve if stacked else self._arcs.over)(source, target)

    def _link(self, difference: Difference, chosen: bool) -> Iterator[Mark]:
        look, ends = look_of(difference), difference.ends
        if ends is None:
            ends_boxes = [self._box(difference, side) for side in Side]
            if not (ends_boxes[0] and ends_boxes[1]):
                return
            route = self._over(ends_boxes[0], ends_boxes[1])
        elif ends in self._layout.links and difference.mine:
            route = self._layout.links[ends].route
        elif all(node in self._layout.trees[side].labels for side, node in places(ends)):
            route = self._route(ends)
        else:
            return
        yield from self._line(route, look, chosen)
        yield from self._sign(look.sign, look, self._free_point(route), chosen)

    def _node(self, difference: Difference, chosen: bool) -> Iterator[Mark]:
        look, box = look_of(difference), self._box(difference, difference.side)
        if box is None:
            return
        colour, text = self._palette.link(look.hue), look.sign
        if difference.kind in (Kind.THEIR_PHRASE, Kind.LABEL):
            text += f" {difference.theirs}"
        box = box.grown(3)
        frame = Stroke(colour, 2.2 if chosen else 1.3, (4, 3) if look is THEIRS else ())
        yield BoxMark(box, 4, Layer.LINK_END, frame)
        if difference.kind is Kind.ATTACHMENT and (route := self._their_arc(difference, box)):
            yield from self._line(route, THEIRS, chosen)
            yield from self._sign(THEIRS.sign, THEIRS, self._free_point(route), chosen)
        yield from self._sign(text, look, Point(box.right, box.top - 4), chosen)

    def _box(self, difference: Difference, side: Side) -> Box | None:
        ids = my_nodes(self._compared, difference, side)
        return self._layout.extent(*((ids, ()) if side is Side.SOURCE else ((), ids)))

    def _route(self, ends: Ends) -> Route:
        source, target = map(self._layout.box, places(ends))
        pair = self._compared.mine
        if not all(isinstance(pair.tree(side).nodes[node], Word) for side, node in places(ends)):
            return self._over(source, target)
        if direct := DIRECT_ROUTES.get(self._layout.arrangement):
            return direct(source, target)
        # Off centre, where the word's own link does not run.
        return self._lanes.under(*(box._replace(left=box.centre.x) for box in (source, target)))

    def _their_arc(self, difference: Difference, word: Box) -> Route | None:
        """From their head to the word, on the side of the sentence that has no arcs of mine."""
        trees = self._compared.nodes[difference.side]
        other = next(w for w in trees.theirs.words if w.id == difference.their_node)
        own = next(w for w in trees.mine.words if w.id == difference.my_node)
        if other.head is None or trees.ids[other.head] == own.head:
            return None
        head = self._layout.trees[difference.side].labels[trees.ids[other.head]].box
        if self._layout.arrangement is Arrangement.FACING:
            bow = 40 if difference.side is Side.SOURCE else -40
            start, end = (Point(b.right if bow > 0 else b.left, b.centre.y) for b in (head, word))
            controls = Point(start.x + bow, start.y), Point(end.x + bow, end.y)
        else:
            stacked = self._layout.arrangement is Arrangement.STACKED
            bow = -40 if stacked and difference.side is Side.TARGET else 40
            start, end = (Point(b.centre.x, b.bottom if bow > 0 else b.top) for b in (head, word))
            controls = Point(start.x, start.y + bow), Point(end.x, end.y + bow)
        return Route((Curve(start, *controls, end),))

    def _line(self, route: Route, look: Look, chosen: bool) -> Iterator[Mark]:
        """Theirs is a double line. Mine is a broad band behind the link's own line."""
        palette, routes = self._palette, (route,)
        colour = palette.link(look.hue)
        self.bounds = enclosing([self.bounds, route.bounds.grown(MARGIN)])
        if chosen:
            yield PathMark(routes, Layer.GROUP, Stroke(palette.emphasis, 13))
        if look is THEIRS:
            yield PathMark(routes, Layer.LIT_LINK, Stroke(colour, 4.6 if chosen else 3.6))
            yield PathMark(routes, Layer.LIT_LINK, Stroke(palette.paper, 1.7))
        else:
            yield PathMark(routes, Layer.GROUP, Stroke(palette.paper.towards(colour, 0.35), 6))

    def _free_point(self, route: Route) -> Point:
        points = [Point(*point) for point in route.curves[len(route.curves) // 2].points(20)]
        boxes = [box.grown(_SIGN_SIZE / 2) for box in self._taken]
        options = (points[place] for place in _SIGN_PLACES)
        return next((p for p in options if not any(b.contains(p) for b in boxes)), route.middle)

    def _sign(self, text: str, look: Look, centre: Point, chosen: bool) -> Iterator[Mark]:
        palette = self._palette
        box = around(centre, max(_SIGN_SIZE, self._measure(text, Face.INDEX) + 7), _SIGN_SIZE)
        self._taken.append(box)
        outline = Stroke(palette.ink, 1.8) if chosen else None
        yield BoxMark(box, look.corner, Layer.TEXT, outline, palette.link(look.hue))
        yield TextMark(text, Face.INDEX, centre, palette.paper)
