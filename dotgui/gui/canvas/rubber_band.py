"""The dashed line that shows a link in the making."""

from PyQt6 import sip
from PyQt6.QtCore import QPointF, Qt
from PyQt6.QtGui import QPainterPath, QPen
from PyQt6.QtWidgets import QGraphicsPathItem, QGraphicsView

from dotgui.drawing.geometry import Box, Point
from dotgui.gui.canvas.scene import rectangle

_ABOVE_ALL = 1000
_RING = 4.0


class RubberBand:
    def __init__(self, view: QGraphicsView) -> None:
        self._view = view
        self._item: QGraphicsPathItem | None = None

    def show(self, anchor: Box, loose: Box | QPointF | None) -> None:
        """Ring the node at `anchor`, and draw a line from it to another node or to a point."""
        self.hide()
        ring = anchor.grown(_RING)
        path = QPainterPath()
        path.addRoundedRect(rectangle(ring), 6, 6)
        if loose is not None:
            end = _rim(loose, QPointF(*ring.centre)) if isinstance(loose, Box) else loose
            path.moveTo(_rim(ring, end))
            path.lineTo(end)
        self._item = QGraphicsPathItem(path)
        pen = QPen(self._view.palette().text(), 2.2, Qt.PenStyle.DashLine)
        pen.setCosmetic(True)
        self._item.setPen(pen)
        self._item.setZValue(_ABOVE_ALL)
        if scene := self._view.scene():
            scene.addItem(self._item)

    def hide(self) -> None:
        item, self._item = self._item, None
        # Redrawing the pair deletes all of the scene's items, this one among them.
        if item is not None and not sip.isdeleted(item) and (scene := item.scene()):
            scene.removeItem(item)


def _rim(box: Box, towards: QPointF) -> QPointF:
    return QPointF(*box.rim(Point(towards.x(), towards.y())))
