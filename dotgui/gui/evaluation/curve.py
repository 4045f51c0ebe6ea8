"""Plots accuracy against the number of training pairs, with stock graphics items."""

import itertools
import math
from collections.abc import Sequence

from PyQt6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPainter, QPen, QResizeEvent
from PyQt6.QtWidgets import QGraphicsScene, QGraphicsSimpleTextItem, QGraphicsView

from dotgui.evaluation.measures import Evaluation
from dotgui.gui.canvas.colours import Colours, blend

_SERIES = (
    ("exact", "exact, with interval", Qt.PenStyle.SolidLine),
    ("lemmatised", "lemmatised", Qt.PenStyle.DashLine),
    ("top_5", "top 5", Qt.PenStyle.DotLine),
)
_MARK = 3


class CurveView(QGraphicsView):
    def __init__(self) -> None:
        super().__init__()
        self.points: list[Evaluation] = []
        self._scene = QGraphicsScene(self)
        self.setScene(self._scene)
        self.setAccessibleName("Learning curve")
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(12 * self.fontMetrics().height())

    def plot(self, points: Sequence[Evaluation]) -> None:
        self.points = sorted(points, key=lambda point: point.training_size)
        self._draw()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._draw()

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _draw(self) -> None:
        self._scene.clear()
        if not self.points:
            return
        colours, line = Colours(self.palette()), self.fontMetrics().height()
        room = QRectF(self.contentsRect().translated(-self.contentsRect().topLeft()))
        self._scene.setSceneRect(room)
        area = room.adjusted(3.4 * line, 2 * line, -1.2 * line, -2.6 * line)
        step = _round_step(self.points[-1].training_size / 6)
        widest = step * math.ceil(self.points[-1].training_size / step)

        def at(pairs: float, percent: float) -> QPointF:
            x = area.left() + area.width() * pairs / widest
            return QPointF(x, area.bottom() - area.height() * percent / 100)

        grid = QPen(blend(colours.paper, colours.ink, 0.13))
        for percent in range(0, 101, 25):
            pen = grid if percent else QPen(colours.branch)
            self._scene.addLine(QLineF(at(0, percent), at(widest, percent)), pen)
            self._text(str(percent), at(0, percent) - QPointF(6, 0), colours.soft_ink, anchor=1)
        for pairs in range(0, widest + 1, step):
            self._text(f"{pairs:,}", at(pairs, 0) + QPointF(0, 0.7 * line), colours.soft_ink)
        self._text("Training pairs", at(widest / 2, 0) + QPointF(0, 1.8 * line), colours.ink)
        self._text("Right, %", QPointF(0.8 * line, area.center().y()), colours.ink).setRotation(-90)

        key = QPointF(0.8 * line, line)
        for hue, (name, title, style) in enumerate(_SERIES):
            colour = colours.link(hue)
            pen = QPen(colour, 1.8, style)
            self._scene.addLine(QLineF(key, key + QPointF(22, 0)), pen)
            label = self._text(title, key + QPointF(26, 0), colours.ink, anchor=0)
            key += QPointF(label.boundingRect().width() + 38, 0)
            places = [at(point.training_size, point.measures[name].value) for point in self.points]
            for start, end in itertools.pairwise(places):
                self._scene.addLine(QLineF(start, end), pen)
            for place in places:
                mark = QRectF(place.x() - _MARK, place.y() - _MARK, 2 * _MARK, 2 * _MARK)
                self._scene.addEllipse(mark, QPen(colour), colours.paper if hue else colour)
        for point in self.points:
            size, exact = point.training_size, point.measures["exact"]
            self._scene.addLine(QLineF(at(size, exact.low), at(size, exact.high)), colours.link(0))

    def _text(
        self, text: str, place: QPointF, colour: QColor, anchor: float = 0.5
    ) -> QGraphicsSimpleTextItem:
        """`anchor` is the share of the text's width that lies left of `place`."""
        item = QGraphicsSimpleTextItem(text)
        item.setFont(self.font())
        item.setBrush(colour)
        box = item.boundingRect()
        item.setPos(place - QPointF(anchor * box.width(), box.height() / 2))
        item.setTransformOriginPoint(box.center())
        self._scene.addItem(item)
        return item


def _round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20… that is at least `least`."""
    power: int = 10 ** max(0, math.floor(math.log10(least)))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
