"""The choice of how the two trees stand, for every drawing in the window."""

from functools import partial

from PyQt6.QtGui import QAction, QActionGroup

from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.canvas.details_menu import DetailsMenu
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.preferences import CorpusKind, Preference
from dotgui.gui.workbench import Workbench

_CHOICES = (
    (Arrangement.SIDE_BY_SIDE, "&Side by Side", "Ctrl+1"),
    (Arrangement.FACING, "F&acing", "Ctrl+2"),
    (Arrangement.STACKED, "Stac&ked", "Ctrl+3"),
    (Arrangement.MATRIX, "&Matrix", "Ctrl+4"),
)


def install(bench: Workbench) -> None:
    """Install it after the features that have drawings of their own."""
    shell, group = bench.shell, QActionGroup(bench.shell)
    actions: dict[Arrangement, QAction] = {}

    def show(arrangement: Arrangement) -> None:
        actions[arrangement].setChecked(True)
        # The other drawings are there for their trees, which a matrix lacks.
        matrix = arrangement is Arrangement.MATRIX
        for view in [bench.view] if matrix else shell.findChildren(PairView):
            view.arrange(arrangement)

    def default(kind: CorpusKind) -> Arrangement:
        if not kind.wide:
            return Arrangement.SIDE_BY_SIDE
        return Arrangement.STACKED if kind.arcs and not kind.translations else Arrangement.FACING

    preference = Preference(bench, "arrangement", list(Arrangement), default, show)
    for arrangement, text, key in _CHOICES:
        run = partial(preference.choose, arrangement)
        action = shell.add_action("View/arrangement", text, run, [key], arrangement.value)
        action.setCheckable(True)
        group.addAction(action)
        actions[arrangement] = action
    preference.suit_corpus()
    DetailsMenu(bench)
