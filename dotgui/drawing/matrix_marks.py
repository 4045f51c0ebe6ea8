"""How an alignment matrix looks: a square is a sure link, a ring a possible one."""

from collections.abc import Iterable, Iterator

from dotgui.corpus import Ends, Origin
from dotgui.corpus.link_edits import POSSIBLE_TYPES, SURE_TYPES
from dotgui.drawing.geometry import Box, Point, around, polyline
from dotgui.drawing.link_marks import DOUBTFUL, cross_mark, type_dashes
from dotgui.drawing.matrix import COLUMN, ROW, Matrix
from dotgui.drawing.pair_layout import LinkLayout, PairLayout, Place, places
from dotgui.drawing.palette import Colour, Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, PathMark, Stroke, TextMark
from dotgui.drawing.text import Face

_RULE_EVERY = 5


def matrix_marks(
    layout: PairLayout, matrix: Matrix, palette: Palette, emphasised: Iterable[Place]
) -> Iterator[Mark]:
    yield from _stripes(layout, matrix, emphasised, palette.emphasis)
    yield from _rules(matrix, palette)
    for link, box in layout.blocks:
        frame = Stroke(palette.link(2), 1.1, type_dashes(link))
        yield BoxMark(box.grown(-0.5), 3, Layer.BRANCH, frame)
    for ends, drawn in layout.links.items():
        yield from cell_marks(drawn, matrix.box(ends), palette)
    linked = {place for ends in layout.links for place in places(ends)}
    for side, tree in layout.trees.items():
        for word_id, label in tree.labels.items():
            plain = (side, word_id) in linked or not layout.details.editor_marks
            (line,), (x, y) = label.lines, label.box.centre
            yield TextMark(
                line.text,
                line.face,
                Point(x + line.x, y + line.y),
                palette.ink if plain else palette.unlinked,
                angle=line.angle,
            )


def cell_marks(drawn: LinkLayout, cell: Box, palette: Palette) -> Iterator[Mark]:
    """A suggestion is paler than a link that the user or the file gave."""
    link = drawn.link
    colour = palette.branch if drawn.dimmed else palette.link(0)
    pale = link.origin is Origin.AUTOMATIC and not drawn.bare
    colour = palette.paper.towards(colour, 0.65 if palette.dark else 0.5) if pale else colour
    if link.type in SURE_TYPES:
        yield BoxMark(cell.grown(-1.5), 2, Layer.PLATE, fill=colour)
    else:
        corner = 5.5 if link.type in POSSIBLE_TYPES else 0
        yield BoxMark(around(cell.centre, 11, 11), corner, Layer.PLATE, Stroke(colour, 2.2))
    if drawn.dimmed:
        yield cross_mark(cell.centre, palette, Layer.TEXT)
    elif link.confidence < DOUBTFUL and not drawn.bare:
        yield TextMark("?", Face.INDEX, cell.centre, palette.ink)


def lit_matrix_marks(
    layout: PairLayout,
    matrix: Matrix,
    palette: Palette,
    nodes: Iterable[Place],
    cursor: Ends | None,
) -> Iterator[Mark]:
    """The rows and columns of `nodes`, and a frame around the cell that the keys act on."""
    yield from _stripes(layout, matrix, nodes, palette.paper.towards(palette.highlight, 0.18))
    if cursor:
        yield BoxMark(matrix.box(cursor), 2, Layer.LINK_END, Stroke(palette.ink, 2.2))


def _stripes(
    layout: PairLayout, matrix: Matrix, nodes: Iterable[Place], colour: Colour
) -> Iterator[Mark]:
    for side, node in nodes:
        if node in layout.trees[side].labels:
            corners = matrix.stripe(side, node)
            yield PathMark((polyline(*corners, corners[0]),), Layer.BAND, fill=colour)


def _rules(matrix: Matrix, palette: Palette) -> Iterator[Mark]:
    grid = matrix.grid
    for step, share in ((1, 0.12), (_RULE_EVERY, 0.28)):
        xs = (n * COLUMN for n in range(0, len(matrix.columns), step))
        ys = (n * ROW for n in range(0, len(matrix.rows), step))
        lines = [polyline(Point(x, 0), Point(x, grid.bottom)) for x in (*xs, grid.right)]
        lines += (polyline(Point(0, y), Point(grid.right, y)) for y in (*ys, grid.bottom))
        yield PathMark(tuple(lines), Layer.GROUP, Stroke(palette.paper.towards(palette.ink, share)))
