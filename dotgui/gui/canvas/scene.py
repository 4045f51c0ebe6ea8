"""The graphics items of one laid-out pair."""

from collections.abc import Collection, Iterable, Sequence
from enum import IntEnum, auto

from PyQt6.QtCore import QObject, QPointF, QRectF, Qt
from PyQt6.QtGui import QBrush, QColor, QPainterPath, QPen, QPolygonF
from PyQt6.QtWidgets import QGraphicsPathItem, QGraphicsScene, QGraphicsSimpleTextItem

from dotgui.corpus import POSSIBLE, Ends, Origin, Side
from dotgui.drawing.geometry import Box, Point, Route
from dotgui.drawing.pair_layout import LinkLayout, PairLayout, Place, places
from dotgui.drawing.text import Face
from dotgui.drawing.tree_layout import Label, TreeLayout
from dotgui.gui.canvas.colours import HUE_COUNT, Colours, blend
from dotgui.gui.canvas.fonts import Fonts

_CORNER = 4.0
_DIMMED = 0.45


class _Layer(IntEnum):
    BAND = auto()
    BRANCH = auto()
    LINK = auto()
    LIT_LINK = auto()
    PLATE = auto()
    LIT_PLATE = auto()
    LINK_END = auto()
    TEXT = auto()


def rectangle(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


class PairScene(QGraphicsScene):
    """Each label stands on an opaque plate, so links pass behind it. Dots mark where they end."""

    def __init__(self, parent: QObject, fonts: Fonts, colours: Colours) -> None:
        super().__init__(parent)
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.colours = colours
        self._fonts = fonts
        self._layout: PairLayout | None = None
        self._hues: dict[Ends, int] = {}
        self._routes: list[QGraphicsPathItem] = []
        self._lights: list[QGraphicsPathItem] = []

    def draw(self, layout: PairLayout | None, *, keep_hues: bool = False) -> None:
        """Replace all items. With `keep_hues`, a link that was there before keeps its colour."""
        self._routes, self._lights = [], []
        self.clear()
        self._layout = layout
        if layout is None:
            self.setSceneRect(0, 0, 1, 1)
            return
        self.setSceneRect(rectangle(layout.bounds))
        self._hues = _deal_hues(layout, self._hues if keep_hues else {})
        fills: dict[Place, QColor] = {}
        for band in layout.bands:
            tint = self.colours.tint(self._hues[band.band.ends])
            fills.update((place, tint) for ends in band.band.links for place in places(ends))
            for box in band.boxes:
                self._add(_rounded(box, _CORNER + 2), _Layer.BAND, fill=tint)
        outlines: dict[Place, QPen] = {}
        for ends, link in layout.links.items():
            if not link.inner:
                pen = self._pen(link)
                self._routes.append(self._add(_route(link.route), _Layer.LINK, pen))
                self._add(_dots(link.route), _Layer.LINK_END, fill=pen.color())
                outlines.update(dict.fromkeys(places(ends), QPen(pen.color(), 1.1)))
        for side, tree in layout.trees.items():
            self._draw_tree(side, tree, fills, outlines)

    def light(
        self,
        nodes: Iterable[Place],
        links: Collection[Ends],
        selected_node: Place | None = None,
        selected_link: Ends | None = None,
    ) -> None:
        """Bring out `nodes`, and `links` with their ends, in place of what was lit before."""
        for item in self._lights:
            self.removeItem(item)
        self._lights = []
        for item in self._routes:
            item.setOpacity(_DIMMED if links else 1)
        if self._layout is None:
            return
        colours = self.colours
        lit = dict.fromkeys(nodes, colours.highlight)
        for ends in links:
            link = self._layout.links[ends]
            pen, path = self._pen(link), _route(link.route)
            if ends == selected_link:
                halo = QPen(blend(colours.paper, pen.color(), 0.3), 9)
                self._lights.append(self._add(path, _Layer.LIT_LINK, halo))
            pen.setWidthF(pen.widthF() + 1)
            self._lights.append(self._add(path, _Layer.LIT_LINK, pen))
            lit.update(dict.fromkeys(places(ends), pen.color()))
        for place, colour in lit.items():
            chosen = place == selected_node
            outline = QPen(colours.ink if chosen else colour, 2.4 if chosen else 1.8)
            plate = _rounded(self._layout.box(place).grown(1))
            fill = blend(colours.paper, colour, 0.3)
            self._lights.append(self._add(plate, _Layer.LIT_PLATE, outline, fill))

    def _draw_tree(
        self, side: Side, tree: TreeLayout, fills: dict[Place, QColor], outlines: dict[Place, QPen]
    ) -> None:
        triangles = [(*fold.triangle, fold.triangle[0]) for fold in tree.folds.values()]
        pen = QPen(self.colours.branch, 1)
        self._add(_polylines([*tree.branches, *triangles]), _Layer.BRANCH, pen)
        for node_id, label in tree.labels.items():
            place = Place(side, node_id)
            fill = fills.get(place, self.colours.paper)
            self._draw_label(label, outlines.get(place), fill)
            if node_id in tree.folds:
                self._draw_label(tree.folds[node_id].words, None, fill)

    def _draw_label(self, label: Label, outline: QPen | None, fill: QColor) -> None:
        self._add(_rounded(label.box), _Layer.PLATE, outline, fill)
        for text, face, top in label.lines:
            item = QGraphicsSimpleTextItem(text)
            item.setFont(self._fonts.faces[face])
            item.setBrush(self.colours.soft_ink if face is Face.TAG else self.colours.ink)
            left = label.box.centre.x - self._fonts.measure(text, face) / 2
            item.setPos(left, top + self._fonts.drops[face])
            item.setZValue(_Layer.TEXT)
            self.addItem(item)

    def _pen(self, link: LinkLayout) -> QPen:
        """The user's links are heavier, possible ones dotted, and unusable ones dashed and grey."""
        width = 2.6 if link.link.origin is Origin.USER else 1.4
        if link.left_out:
            return QPen(self.colours.branch, width, Qt.PenStyle.DashLine)
        style = Qt.PenStyle.DotLine if link.link.type == POSSIBLE else Qt.PenStyle.SolidLine
        return QPen(self.colours.link(self._hues[link.link.ends]), width, style)

    def _add(
        self, path: QPainterPath, layer: _Layer, pen: QPen | None = None, fill: QColor | None = None
    ) -> QGraphicsPathItem:
        item = QGraphicsPathItem(path)
        item.setPen(QPen(Qt.PenStyle.NoPen) if pen is None else pen)
        item.setBrush(QBrush() if fill is None else QBrush(fill))
        item.setZValue(layer)
        self.addItem(item)
        return item


def _deal_hues(layout: PairLayout, earlier: dict[Ends, int]) -> dict[Ends, int]:
    """Give each link the hue that is least used so far. A band's links share one."""
    outer = [ends for ends, link in layout.links.items() if not link.inner]
    hues = {ends: earlier[ends] for ends in outer if ends in earlier}
    for ends in outer:
        hues.setdefault(ends, min(range(HUE_COUNT), key=list(hues.values()).count))
    for band in layout.bands:
        hues.update(dict.fromkeys(band.band.links, hues[band.band.ends]))
    return hues


def _rounded(box: Box, corner: float = _CORNER) -> QPainterPath:
    path = QPainterPath()
    path.addRoundedRect(rectangle(box), corner, corner)
    return path


def _polylines(lines: Iterable[Sequence[Point]]) -> QPainterPath:
    path = QPainterPath()
    for line in lines:
        path.addPolygon(QPolygonF(QPointF(*point) for point in line))
    return path


def _route(route: Route) -> QPainterPath:
    path = QPainterPath(QPointF(*route.start))
    for curve in route.curves:
        path.cubicTo(*curve.first_control, *curve.second_control, *curve.end)
    return path


def _dots(route: Route) -> QPainterPath:
    path = QPainterPath()
    for point in (route.start, route.end):
        path.addEllipse(QPointF(*point), 2.6, 2.6)
    return path
