"""Keeps the marks of the current pair's differences on the main drawing."""

from PyQt6.QtCore import QObject, QPointF, pyqtSignal
from PyQt6.QtWidgets import QGraphicsItem

from dotgui.comparison import Difference, PairComparison
from dotgui.drawing.geometry import Box, Point
from dotgui.drawing.pair_layout import PairLayout
from dotgui.drawing.primitives import BoxMark, Layer
from dotgui.gui.canvas.colours import drawing_palette
from dotgui.gui.canvas.fonts import Fonts
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.canvas.scene import add_marks, rectangle
from dotgui.gui.comparison.marks import DifferenceMarks


class Overlay(QObject):
    picked = pyqtSignal(Difference, arguments=["difference"])
    """The sign of a difference was clicked."""

    def __init__(self, view: PairView) -> None:
        QObject.__init__(self, view)
        self._view, self._fonts = view, Fonts(view.font().family())
        self._compared: PairComparison | None = None
        self._chosen: Difference | None = None
        self._layout: PairLayout | None = None
        self._items: list[QGraphicsItem] = []
        self._signs: list[tuple[Box, Difference]] = []
        view.spot_changed.connect(self._follow)
        view.clicked.connect(self._pick)

    def show(self, compared: PairComparison | None, chosen: Difference | None) -> None:
        self._compared, self._chosen = compared, chosen
        self._draw()

    def _follow(self) -> None:
        if self._view.pair_layout is not self._layout:
            self._draw()

    def _draw(self) -> None:
        view, compared = self._view, self._compared
        scene, layout = view.scene(), view.pair_layout
        # With each new layout the view clears its scene, which deletes these items too.
        if scene and self._items and layout and layout is self._layout:
            for item in self._items:
                scene.removeItem(item)
            scene.setSceneRect(rectangle(layout.bounds))
        self._layout, self._items, self._signs = layout, [], []
        if not (scene and layout and compared and compared.mine is view.pair):
            return
        palette = drawing_palette(view.palette())
        drawing = DifferenceMarks(compared, layout, palette, self._fonts.measure)
        for difference in compared.unsettled:
            marks = list(drawing.marks(difference, difference == self._chosen))
            self._items += add_marks(scene, marks, self._fonts)
            signs = (m for m in marks if isinstance(m, BoxMark) and m.layer is Layer.TEXT)
            self._signs += ((sign.box, difference) for sign in signs)
        scene.setSceneRect(rectangle(drawing.bounds))

    def _pick(self, position: QPointF) -> None:
        point = Point(position.x(), position.y())
        if hits := [difference for box, difference in self._signs if box.contains(point)]:
            self.picked.emit(hits[-1])
