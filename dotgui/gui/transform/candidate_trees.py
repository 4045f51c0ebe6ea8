"""The linked trees of the chosen candidate, with the current step of its derivation lit."""

from PyQt6.QtCore import Qt

from dotgui.corpus import Side
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.workbench import Workbench

TITLE = "Candidate’s Trees"
_LEAST_WHOLE_ZOOM = 0.55
"""The panel is small and edits nothing, so the whole shape counts for more than large type."""


def install(bench: Workbench) -> None:
    view, trial = PairView(_LEAST_WHOLE_ZOOM, Side.TARGET), bench.trial
    view.setAccessibleName(TITLE)
    bench.shell.add_dock(TITLE, view, Qt.DockWidgetArea.BottomDockWidgetArea)

    def light() -> None:
        if trial.derivation and trial.step is not None:
            fragment = trial.derivation.fragments[trial.step]
            bench.shell.reveal(TITLE)
            view.emphasise(fragment.source_nodes, fragment.target_nodes)
        else:
            view.emphasise(frozenset(), frozenset())

    def show() -> None:
        if view.pair != trial.pair:
            view.show_pair(trial.pair)
        light()

    trial.derivation_changed.connect(show)
    trial.step_changed.connect(light)
