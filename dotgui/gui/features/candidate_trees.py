"""The linked trees of the chosen candidate: the input's, and the output's."""

from PyQt6.QtCore import Qt

from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.workbench import Workbench

TITLE = "Candidate’s Trees"


def install(bench: Workbench) -> None:
    view, trial = PairView(), bench.trial
    view.setAccessibleName(TITLE)
    bench.shell.add_dock(TITLE, view, Qt.DockWidgetArea.BottomDockWidgetArea)
    trial.candidate_changed.connect(
        lambda: view.show_pair(trial.candidate.pair if trial.candidate else None)
    )
