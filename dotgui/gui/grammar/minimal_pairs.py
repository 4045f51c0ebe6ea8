"""The current pair cut into its minimal pairs. The chosen one is lit in the drawing."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from dotgui.grammar.pair_rules import LocatedRule, minimal_pairs
from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.canvas.row_light import RowLight
from dotgui.gui.session import Session
from dotgui.gui.transform import candidate_trees
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench

TITLE = "Minimal Pairs"


def install(bench: Workbench) -> None:
    panel, area = MinimalPairs(bench.session, bench.view), Qt.DockWidgetArea.BottomDockWidgetArea
    dock = bench.shell.add_dock(TITLE, panel, area, behind=candidate_trees.TITLE)
    dock.visibilityChanged.connect(panel.set_showing)

    def show() -> None:
        bench.shell.reveal(TITLE)
        panel.table.setFocus()
        panel.table.selectRow(0)

    action = bench.shell.add_action("View/teaching", "Cut into Minimal Pairs", show, ["Shift+S"])
    bench.view.bind(action)


class MinimalPairs(QWidget):
    """It does no work while it is out of sight."""

    def __init__(self, session: Session, view: EditingView) -> None:
        super().__init__()
        self._session = session
        self._taught: list[LocatedRule] = []
        self._showing = False
        self.summary = plain_label(wrap=True)
        self.table = TextTable(TITLE, ["Source", "Target"], wide=[0, 1], tall=True)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.addWidget(self.summary)
        column.addWidget(self.table, 1)
        session.pair_changed.connect(self._list)
        RowLight(self.table, view, lambda row: self._taught[row].nodes)

    def set_showing(self, showing: bool) -> None:
        if showing != self._showing:
            self._showing = showing
            self._list()

    def _list(self) -> None:
        self.table.clearSelection()
        self.table.setRowCount(0)
        self.summary.clear()
        pair = self._session.pair
        if pair is None or not self._showing:
            return
        self._taught = minimal_pairs(pair)
        self.table.setHorizontalHeaderLabels(
            [self._session.corpus.source_name, self._session.corpus.target_name]
        )
        for taught in self._taught:
            self.table.add_row(taught.brackets)
        self.summary.setText(
            f"The links cut this pair into {counted(len(self._taught), 'minimal pair')}. "
            + (
                "Slots with the same @number are filled together."
                if pair.teaches
                else "The grammar learns none of them: the pair is excluded or has no weight."
            )
        )
