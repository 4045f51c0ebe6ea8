"""A laid-out pair as a list of plain marks. The screen and every exported figure draw this list."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from dotgui.corpus import Ends, Side
from dotgui.drawing.geometry import Box, Point, Route, polyline
from dotgui.drawing.labels import Label
from dotgui.drawing.link_marks import deal_hues, index_marks, link_marks, link_stroke
from dotgui.drawing.matrix_marks import matrix_marks
from dotgui.drawing.pair_layout import DIRECT_ROUTES, Arrangement, PairLayout, Place, places
from dotgui.drawing.palette import LIGHT, Colour, Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face
from dotgui.drawing.tree_layout import TreeLayout

NodeSet = tuple[Collection[int], Collection[int]]
"""The ids of some source nodes, and of some target nodes."""

NO_NODES: NodeSet = ((), ())
_CORNER = 4.0
_SOFT_FACES = (Face.TAG, Face.EDGE, Face.ATTRIBUTE)
_SECONDARY_DASHES = (4.0, 3.0)


def pair_marks(
    layout: PairLayout,
    palette: Palette = LIGHT,
    *,
    hues: Mapping[Ends, int] | None = None,
    emphasised: NodeSet = NO_NODES,
    groups: Sequence[NodeSet] = (),
) -> list[Mark]:
    """All marks, from back to front, to be drawn within `layout.bounds` on `palette.paper`.

    Each label stands on an opaque plate, so links pass behind it. The `emphasised` nodes stand
    out, and each of `groups` has a tint of its own.
    """
    if layout.matrix:
        grid = matrix_marks(layout, layout.matrix, palette, _places(emphasised))
        return sorted(grid, key=lambda mark: mark.layer)
    hues = deal_hues(layout) if hues is None else hues
    marks: list[Mark] = []
    fills: dict[Place, Colour] = {}
    outlines: dict[Place, Stroke] = {}
    for band in layout.bands:
        if not (layout.details.editor_marks or band.band.links[1:]):
            continue
        # Beside groups, a band's own tint would be taken for one of theirs.
        grey = palette.paper.towards(palette.ink, 0.05)
        tint = grey if groups else palette.tint(hues[band.band.ends])
        fills.update((place, tint) for ends in band.band.links for place in places(ends))
        marks += (BoxMark(box, _CORNER + 2, Layer.BAND, fill=tint) for box in band.boxes)
        if layout.arrangement in DIRECT_ROUTES:
            marks.append(
                PathMark((_bridge(*band.boxes, layout.arrangement),), Layer.BAND, fill=tint)
            )
    for ends, link in layout.links.items():
        if link.index or not link.inner:
            marks += (index_marks if link.index else link_marks)(link, hues[ends], palette)
            colour = link_stroke(link, hues[ends], palette).colour
            outlines.update(dict.fromkeys(() if link.bare else places(ends), Stroke(colour, 1.1)))
    for hue, group in enumerate(groups):
        tint = palette.paper.towards(palette.link(hue), 0.32)
        fills.update(dict.fromkeys(_places(group), tint))
        marks += _ribbons(layout, group, tint)
    fills.update(dict.fromkeys(_places(emphasised), palette.emphasis))
    outlines.update(dict.fromkeys(_places(emphasised), Stroke(palette.ink, 1.8)))
    marks += _ribbons(layout, emphasised, palette.emphasis)
    for side in Side:
        own_fills = {node: fill for (own, node), fill in fills.items() if own is side}
        own_outlines = {node: line for (own, node), line in outlines.items() if own is side}
        marks += tree_marks(layout.trees[side], palette, own_fills, own_outlines)
    if layout.underlines:
        marks.append(PathMark(layout.underlines, Layer.TEXT, Stroke(palette.ink, 1.3)))
    return sorted(marks, key=lambda mark: mark.layer)


def lit_marks(
    layout: PairLayout,
    palette: Palette,
    hues: Mapping[Ends, int],
    nodes: Iterable[Place],
    links: Iterable[Ends],
    selected: tuple[Place | None, Ends | None],
) -> Iterator[Mark]:
    """What to draw over `pair_marks` to bring out `nodes`, and `links` with their ends."""
    lit = dict.fromkeys(nodes, palette.highlight)
    for ends in links:
        link = layout.links[ends]
        stroke = link_stroke(link, hues[ends], palette)
        halo = Stroke(palette.paper.towards(stroke.colour, 0.3), 10 if ends == selected[1] else 6)
        yield PathMark((link.route,), Layer.LIT_LINK, halo)
        yield PathMark((link.route,), Layer.LIT_LINK, replace(stroke, width=stroke.width + 1))
        lit.update(dict.fromkeys(places(ends), stroke.colour))
    for place, colour in lit.items():
        outline = Stroke(palette.ink, 2.4) if place == selected[0] else Stroke(colour, 1.8)
        fill = palette.paper.towards(colour, 0.3)
        yield BoxMark(layout.box(place).grown(1), _CORNER, Layer.LIT_PLATE, outline, fill)


def label_marks(
    label: Label, palette: Palette, fill: Colour, outline: Stroke | None = None
) -> Iterator[Mark]:
    yield BoxMark(label.box, _CORNER, Layer.PLATE, outline, fill)
    middle = label.box.centre
    for line in label.lines:
        colour = palette.soft_ink if line.face in _SOFT_FACES else palette.ink
        centre = Point(middle.x + line.x, middle.y + line.y)
        yield TextMark(line.text, line.face, centre, colour, angle=line.angle)


def _bridge(source: Box, target: Box, arrangement: Arrangement) -> Route:
    """Joins a facing band's halves, lest its link be taken for that of the word in its middle."""
    if arrangement is Arrangement.STACKED:
        top, bottom = source.bottom - 1, target.top + 1
        there = Point(source.left + 5, top), Point(target.left + 5, bottom)
        back = Point(target.right - 5, bottom), Point(source.right - 5, top)
    else:
        left, right = source.right - 1, target.left + 1
        there = Point(left, source.top + 5), Point(right, target.top + 5)
        back = Point(right, target.bottom - 5), Point(left, source.bottom - 5)
    return polyline(*there, *back, there[0])


def _places(nodes: NodeSet) -> list[Place]:
    return [Place(side, node) for side, ids in zip(Side, nodes, strict=True) for node in ids]


def _ribbons(layout: PairLayout, nodes: NodeSet, colour: Colour) -> list[Mark]:
    """Broad strokes along the branches inside a set, which show its shape without its colour."""
    routes = tuple(
        route
        for side, ids in zip(Side, nodes, strict=True)
        for (parent, child), route in layout.trees[side].branches.items()
        if parent in ids and child in ids
    )
    return [PathMark(routes, Layer.GROUP, Stroke(colour, 7))] if routes else []


def tree_marks(
    tree: TreeLayout, palette: Palette, fills: Mapping[int, Colour], outlines: Mapping[int, Stroke]
) -> Iterator[Mark]:
    triangles = [polyline(*fold.triangle, fold.triangle[0]) for fold in tree.folds.values()]
    if lines := (*tree.branches.values(), *triangles):
        yield PathMark(
            lines, Layer.BRANCH, Stroke(palette.branch, 0.7 if palette.monochrome else 1)
        )
    if tree.secondary:
        dashed = Stroke(palette.soft_ink, 1, _SECONDARY_DASHES)
        yield PathMark(tuple(arc.route for arc in tree.secondary), Layer.BRANCH, dashed)
    if tree.arrowheads:
        yield PathMark(tree.arrowheads, Layer.BRANCH, fill=palette.soft_ink)
    for label in (*tree.relations.values(), *(arc.label for arc in tree.secondary)):
        yield from label_marks(label, palette, palette.paper)
    for node_id, label in tree.labels.items():
        fill = fills.get(node_id, palette.paper)
        yield from label_marks(label, palette, fill, outlines.get(node_id))
        if node_id in tree.folds:
            yield from label_marks(tree.folds[node_id].words, palette, fill)
