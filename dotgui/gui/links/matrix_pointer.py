"""Clicks and drags in the matrix: the left button makes sure links, the right possible ones."""

from PyQt6.QtCore import QEvent, QObject, QPoint, Qt
from PyQt6.QtGui import QContextMenuEvent, QMouseEvent

from dotgui.corpus import POSSIBLE, SURE, Ends
from dotgui.drawing.geometry import Point
from dotgui.drawing.matrix import Matrix
from dotgui.drawing.pair_layout import places
from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.canvas.pair_view import Spot
from dotgui.gui.canvas.rubber_band import RubberBand
from dotgui.gui.links.commands import LinkCommands

_TYPES = {Qt.MouseButton.LeftButton: SURE, Qt.MouseButton.RightButton: POSSIBLE}


class MatrixPointer(QObject):
    """With Ctrl held, a click only selects its cell."""

    def __init__(self, view: EditingView, commands: LinkCommands) -> None:
        QObject.__init__(self, view)
        self._view, self._commands = view, commands
        self._corner: Ends | None = None
        """The cell where the drag began."""
        self._band = RubberBand(view)
        if viewport := view.viewport():
            QObject.installEventFilter(viewport, self)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if not isinstance(event, QMouseEvent | QContextMenuEvent):
            return False
        matrix = self._view.matrix
        if matrix is None:
            return False
        point = self._point(event.pos())
        if isinstance(event, QContextMenuEvent):
            return event.reason() == QContextMenuEvent.Reason.Mouse and matrix.grid.contains(point)
        cell = matrix.nearest_cell(point)
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick):
            begins = event.button() in _TYPES and matrix.grid.contains(point)
            self._corner = cell if begins else None
            return begins
        return self._drag(matrix, cell, event)

    def _drag(self, matrix: Matrix, cell: Ends, event: QMouseEvent) -> bool:
        view, corner = self._view, self._corner
        if corner is None or corner[0] not in matrix.rows or corner[1] not in matrix.columns:
            return False
        if event.type() == QEvent.Type.MouseMove:
            view.hover(Spot(cell=cell))
            self._band.show(matrix.around([corner, cell]).grown(-4), None)
            return True
        self._corner = None
        self._band.hide()
        view.setFocus()
        view.hold(None)
        held = event.modifiers()
        if event.button() in _TYPES and not held & Qt.KeyboardModifier.ControlModifier:
            keep = bool(held & Qt.KeyboardModifier.ShiftModifier)
            self._commands.toggle(matrix.block(corner, cell), _TYPES[event.button()], keep)
        view.go_to(places(cell)[0], cell)
        return True

    def _point(self, pixel: QPoint) -> Point:
        position = self._view.mapToScene(pixel)
        return Point(position.x(), position.y())
