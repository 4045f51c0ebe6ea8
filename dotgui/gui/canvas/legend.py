"""A panel that says what the lines, ends and tints of a drawing mean."""

from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtGui import QPainter
from PyQt6.QtWidgets import QGraphicsScene, QGraphicsView

from dotgui.drawing.legend import legend_marks
from dotgui.gui.canvas.colours import drawing_palette
from dotgui.gui.canvas.fonts import Fonts
from dotgui.gui.canvas.scene import add_marks
from dotgui.gui.workbench import Workbench

TITLE = "Legend"


def install(bench: Workbench) -> None:
    dock = bench.shell.add_dock(TITLE, Legend(), Qt.DockWidgetArea.RightDockWidgetArea)
    dock.hide()
    if toggle := dock.toggleViewAction():
        toggle.setShortcut("Ctrl+Shift+I")


class Legend(QGraphicsView):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(TITLE)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self.setScene(QGraphicsScene(self))
        self._draw()

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _draw(self) -> None:
        if scene := self.scene():
            scene.clear()
            fonts = Fonts(self.font().family())
            add_marks(scene, legend_marks(fonts.measure, drawing_palette(self.palette())), fonts)
            scene.setSceneRect(scene.itemsBoundingRect().adjusted(-8, -8, 8, 8))
