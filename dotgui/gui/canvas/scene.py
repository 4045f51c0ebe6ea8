"""The marks of a drawing as graphics items."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from PyQt6.QtCore import QObject, QRectF, Qt
from PyQt6.QtGui import QColor, QPainterPath, QPen
from PyQt6.QtWidgets import (
    QGraphicsItem,
    QGraphicsPathItem,
    QGraphicsScene,
    QGraphicsSimpleTextItem,
)

from dotgui.corpus import Ends
from dotgui.drawing.geometry import Box
from dotgui.drawing.link_marks import deal_hues
from dotgui.drawing.marks import NO_NODES, NodeSet, lit_marks, pair_marks
from dotgui.drawing.matrix_marks import lit_matrix_marks
from dotgui.drawing.pair_layout import PairLayout, Place, places
from dotgui.drawing.palette import Palette
from dotgui.drawing.primitives import BoxMark, Mark, PathMark, Stroke, TextMark
from dotgui.gui.canvas.fonts import Fonts


@dataclass(frozen=True, slots=True)
class Spot:
    """A node, a link, both or neither."""

    node: Place | None = None
    link: Ends | None = None
    cell: Ends | None = None
    """In a matrix, the two words that meet there, whether they are linked or not."""


def rectangle(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


def add_marks(scene: QGraphicsScene, marks: Iterable[Mark], fonts: Fonts) -> list[QGraphicsItem]:
    """Put a stock item into `scene` for each mark."""
    items: list[QGraphicsItem] = []
    for mark in marks:
        item = _text_item(mark, fonts) if isinstance(mark, TextMark) else _shape_item(mark)
        item.setZValue(mark.layer)
        scene.addItem(item)
        items.append(item)
    return items


class PairScene(QGraphicsScene):
    """A change to `colours`, `emphasised` or `groups` shows at the next `draw`."""

    def __init__(self, parent: QObject, fonts: Fonts, colours: Palette) -> None:
        super().__init__(parent)
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.colours = colours
        self.emphasised = NO_NODES
        self.groups: Sequence[NodeSet] = ()
        self._fonts = fonts
        self._layout: PairLayout | None = None
        self._hues: dict[Ends, int] = {}
        self._lights: list[QGraphicsItem] = []

    def draw(self, layout: PairLayout | None, *, keep_hues: bool = False) -> None:
        """Replace all items. With `keep_hues`, a link that was there before keeps its colour."""
        self._lights = []
        self.clear()
        self._layout = layout
        if layout is None:
            self.setSceneRect(0, 0, 1, 1)
            return
        self.setSceneRect(rectangle(layout.bounds))
        # The hues of links that are gone are kept too, for an undo to bring back.
        earlier = self._hues if keep_hues else {}
        self._hues = earlier | deal_hues(layout, earlier)
        marks = pair_marks(
            layout, self.colours, hues=self._hues, emphasised=self.emphasised, groups=self.groups
        )
        add_marks(self, marks, self._fonts)

    def light(self, spots: Sequence[Spot], links: Collection[Ends], extra: Iterable[Mark]) -> None:
        """Bring out `spots`, of which the last is selected, and `links` with their ends.

        They and the `extra` marks take the place of what was lit before.
        """
        for item in self._lights:
            self.removeItem(item)
        self._lights = []
        if (layout := self._layout) is None:
            return
        nodes, selected = [spot.node for spot in spots if spot.node], spots[-1]
        if layout.matrix:
            cells = [*links, *(spot.cell for spot in spots if spot.cell)]
            words = {*nodes, *(place for cell in cells for place in places(cell))}
            marks = lit_matrix_marks(layout, layout.matrix, self.colours, words, selected.cell)
        else:
            chosen = selected.node, selected.link
            marks = lit_marks(layout, self.colours, self._hues, nodes, links, chosen)
        self._lights = add_marks(self, (*marks, *extra), self._fonts)


def _text_item(mark: TextMark, fonts: Fonts) -> QGraphicsItem:
    item = QGraphicsSimpleTextItem(mark.text)
    item.setFont(fonts.faces[mark.face])
    item.setBrush(QColor(*mark.colour))
    size = item.boundingRect()
    item.setPos(mark.centre.x - size.width() / 2, mark.centre.y - size.height() / 2)
    if mark.angle:
        item.setTransformOriginPoint(size.center())
        item.setRotation(-mark.angle)
    return item


def _shape_item(mark: PathMark | BoxMark) -> QGraphicsItem:
    path = QPainterPath()
    if isinstance(mark, BoxMark):
        path.addRoundedRect(rectangle(mark.box), mark.corner, mark.corner)
    else:
        for route in mark.routes:
            path.moveTo(*route.start)
            for curve in route.curves:
                path.cubicTo(*curve.first_control, *curve.second_control, *curve.end)
    item = QGraphicsPathItem(path)
    item.setPen(_pen(mark.stroke) if mark.stroke else QPen(Qt.PenStyle.NoPen))
    if mark.fill:
        item.setBrush(QColor(*mark.fill))
    return item


def _pen(stroke: Stroke) -> QPen:
    pen = QPen(QColor(*stroke.colour), stroke.width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if stroke.dash:
        pen.setDashPattern([length / stroke.width for length in stroke.dash])
    return pen
