"""A graphics view that zooms, pans and tells a click from a drag."""

from PyQt6.QtCore import QPoint, QPointF, Qt, pyqtSignal
from PyQt6.QtGui import QMouseEvent, QPainter, QTransform, QWheelEvent
from PyQt6.QtWidgets import QApplication, QFrame, QGraphicsView

ZOOM_STEP = 1.2
_LEAST_ZOOM = 0.08
_MOST_ZOOM = 5.0
_WHEEL_NOTCH = 120


class ZoomView(QGraphicsView):
    clicked = pyqtSignal(QPointF, arguments=["position"])
    """The left button was pressed and released at this point of the scene, with no drag between."""
    pointed = pyqtSignal(QPointF, arguments=["position"])
    """The pointer has moved to this point of the scene, with no button held."""
    steered = pyqtSignal(arguments=[])
    """The user has zoomed or panned."""

    def __init__(self) -> None:
        super().__init__()
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setInteractive(False)
        self.setMouseTracking(True)
        self._grip: QPoint | None = None
        self._dragging = False

    @property
    def zoom(self) -> float:
        return self.transform().m11()

    @property
    def whole_zoom(self) -> float:
        """The zoom at which the whole scene just shows."""
        room, scene = self.maximumViewportSize(), self.sceneRect()
        width, height = max(1, room.width() - 4), max(1, room.height() - 4)
        return min(width / max(1, scene.width()), height / max(1, scene.height()))

    def set_zoom(self, zoom: float) -> None:
        zoom = min(_MOST_ZOOM, max(min(_LEAST_ZOOM, self.whole_zoom), zoom))
        self.setTransform(QTransform.fromScale(zoom, zoom))

    def zoom_by(self, factor: float) -> None:
        self.steered.emit()
        self.set_zoom(self.zoom * factor)

    def pan_by(self, shift: QPoint) -> None:
        """Move the scene by `shift` pixels."""
        self.steered.emit()
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        if across and down:
            across.setValue(across.value() - shift.x())
            down.setValue(down.value() - shift.y())

    def wheelEvent(self, event: QWheelEvent | None) -> None:
        if event and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            pointer = event.position().toPoint()
            held = self.mapToScene(pointer)
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / _WHEEL_NOTCH))
            self.pan_by(pointer - self.mapFromScene(held))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        if event and event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._grip, self._dragging = event.pos(), False

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        if event is None:
            return
        if self._grip is None:
            self.pointed.emit(self.mapToScene(event.pos()))
            return
        shift = event.pos() - self._grip
        if self._dragging or shift.manhattanLength() >= QApplication.startDragDistance():
            self._grip, self._dragging = event.pos(), True
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan_by(shift)

    def mouseReleaseEvent(self, event: QMouseEvent | None) -> None:
        clicking = event is not None and self._is_click(event)
        self._grip = None
        self.unsetCursor()
        if event and clicking:
            self.clicked.emit(self.mapToScene(event.pos()))

    def _is_click(self, release: QMouseEvent) -> bool:
        still = self._grip is not None and not self._dragging
        return still and release.button() == Qt.MouseButton.LeftButton
