"""The choice between trees side by side and facing, for every drawing in the window."""

from functools import partial

from PyQt6.QtGui import QActionGroup

from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.workbench import Workbench

_CHOICES = (
    (Arrangement.SIDE_BY_SIDE, "&Side by Side", "Ctrl+1"),
    (Arrangement.FACING, "F&acing", "Ctrl+2"),
)


def install(bench: Workbench) -> None:
    """Install it after the features that have drawings of their own."""
    shell, group = bench.shell, QActionGroup(bench.shell)

    def arrange(arrangement: Arrangement) -> None:
        bench.memory.keep("arrangement", arrangement.value)
        for view in shell.findChildren(PairView):
            view.arrange(arrangement)

    for arrangement, text, key in _CHOICES:
        run = partial(arrange, arrangement)
        action = shell.add_action("View/arrangement", text, run, [key], arrangement.value)
        action.setCheckable(True)
        group.addAction(action)
        if bench.memory.recall("arrangement") == arrangement.value:
            action.trigger()
        action.setChecked(arrangement is bench.view.arrangement)
