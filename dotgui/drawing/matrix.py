"""The grid of an alignment matrix: a row for each source word, a column for each target word."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from dotgui.corpus import Ends, Pair, Side, Tree
from dotgui.drawing.geometry import Box, Point, enclosing
from dotgui.drawing.labels import PADDING_X, Label
from dotgui.drawing.text import Face, Line, Measure
from dotgui.drawing.tree_layout import TreeLayout

ROW = 16.0
COLUMN = 24.0
SLANT = 45.0
"""The degrees by which the target words rise from their columns."""
_RISE = math.sin(math.radians(SLANT))
_RUN = 1 / math.tan(math.radians(SLANT))


@dataclass(frozen=True, slots=True)
class Matrix:
    """Its top left corner is the origin. A cell is named by the ids of its two words."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    left: float
    top: float
    """How far the words reach to the left of the grid, and above it."""

    @property
    def grid(self) -> Box:
        return Box(0, 0, len(self.columns) * COLUMN, len(self.rows) * ROW)

    @property
    def bounds(self) -> Box:
        grid = self.grid
        return Box(self.left, self.top, grid.right - self.top * _RUN, grid.bottom)

    def box(self, cell: Ends) -> Box:
        x, y = self.columns.index(cell[1]) * COLUMN, self.rows.index(cell[0]) * ROW
        return Box(x, y, x + COLUMN, y + ROW)

    def around(self, cells: Iterable[Ends]) -> Box:
        return enclosing(map(self.box, cells))

    def nearest_cell(self, point: Point) -> Ends:
        return self._cell(int(point.y // ROW), int(point.x // COLUMN))

    def moved(self, cell: Ends, down: int, right: int) -> Ends:
        return self._cell(self.rows.index(cell[0]) + down, self.columns.index(cell[1]) + right)

    def block(self, one: Ends, other: Ends) -> list[Ends]:
        """The cells of the rectangle that has these two at opposite corners."""

        def between(ids: tuple[int, ...], *corners: int) -> tuple[int, ...]:
            first, last = sorted(map(ids.index, corners))
            return ids[first : last + 1]

        rows = between(self.rows, one[0], other[0])
        return list(product(rows, between(self.columns, one[1], other[1])))

    def word_at(self, point: Point) -> tuple[Side, int] | None:
        """The word whose heading lies under `point`."""
        foot = point.x + point.y * _RUN
        if self.top <= point.y < 0 <= foot < self.grid.right:
            return Side.TARGET, self.columns[int(foot // COLUMN)]
        if self.left <= point.x < 0 <= point.y < self.grid.bottom:
            return Side.SOURCE, self.rows[int(point.y // ROW)]
        return None

    def stripe(self, side: Side, word_id: int) -> list[Point]:
        """The corners of a word's row or column, with its heading."""
        grid = self.grid
        if side is Side.SOURCE:
            y = self.rows.index(word_id) * ROW
            corners = (self.left, y), (grid.right, y), (grid.right, y + ROW), (self.left, y + ROW)
            return [Point(*corner) for corner in corners]
        x = self.columns.index(word_id) * COLUMN
        edge = [Point(x, grid.bottom), Point(x, 0), Point(x - self.top * _RUN, self.top)]
        return [*edge, *(Point(x + COLUMN, y) for x, y in reversed(edge))]

    def _cell(self, row: int, column: int) -> Ends:
        row, column = min(row, len(self.rows) - 1), min(column, len(self.columns) - 1)
        return self.rows[max(0, row)], self.columns[max(0, column)]


def layout_matrix(pair: Pair, measure: Measure) -> tuple[Matrix, TreeLayout, TreeLayout]:
    """The grid, and the words of either side. A target word's box is the foot of its heading."""
    rows, columns, top = {}, {}, 0.0
    for rank, word in enumerate(pair.source.words):
        box = Box(-measure(word.form, Face.WORD) - 2 * PADDING_X, rank * ROW, 0, (rank + 1) * ROW)
        rows[word.id] = Label(box, (Line(word.form, Face.WORD, 0, 0, "form"),))
    for rank, word in enumerate(pair.target.words):
        rise = measure(word.form, Face.WORD) * _RISE
        line = Line(word.form, Face.WORD, rise / 2 * _RUN + ROW / 4, -rise / 2, "form", SLANT)
        columns[word.id] = Label(Box(rank * COLUMN, -ROW, (rank + 1) * COLUMN, 0), (line,))
        top = min(top, -rise - ROW)
    matrix = Matrix(tuple(rows), tuple(columns), min(k.box.left for k in rows.values()), top)
    return matrix, TreeLayout(rows, {}), TreeLayout(columns, {})


def outer_words(tree: Tree, node_id: int) -> tuple[int, int]:
    words = tree.words_under(node_id)
    return words[0].id, words[-1].id
