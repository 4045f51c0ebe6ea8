"""The View menu's zoom and fold actions. They act on the drawing that has the focus."""

from PyQt6.QtGui import QKeySequence

from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.canvas.zoom_view import ZOOM_STEP
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    shell, keys = bench.shell, QKeySequence.StandardKey
    add = shell.add_action

    def view() -> PairView:
        focused = shell.focusWidget()
        return focused if isinstance(focused, PairView) and focused.isVisible() else bench.view

    zoom, fold = "View/zoom", "View/fold"
    actions = (
        add(
            zoom, "Zoom &In", lambda: view().zoom_by(ZOOM_STEP), [keys.ZoomIn, "Ctrl+="], "zoom-in"
        ),
        add(zoom, "Zoom &Out", lambda: view().zoom_by(1 / ZOOM_STEP), [keys.ZoomOut], "zoom-out"),
        add(zoom, "&Fit", lambda: view().fit(), ["Ctrl+0"], "fit"),
        add(fold, "Fo&ld Shared", lambda: view().fold_all(True), ["Ctrl+["], "fold"),
        add(fold, "&Unfold All", lambda: view().fold_all(False), ["Ctrl+]"], "unfold"),
    )

    bench.need_pair(*actions)
