"""The list of pairs, and the actions that step through it."""

from PyQt6.QtCore import QItemSelectionModel, QStringListModel, Qt
from PyQt6.QtWidgets import QListView, QVBoxLayout, QWidget

from dotgui.corpus import Pair, Status
from dotgui.gui.plain_text import plain_label
from dotgui.gui.session import Session
from dotgui.gui.workbench import Workbench

TITLE = "Pairs"
_MARKS = {Status.ACCEPTED: "✓ ", Status.FLAGGED: "⚑ ", Status.EXCLUDED: "✕ "}
_FIGURE_SPACE = "\u2007"


def install(bench: Workbench) -> None:
    shell, session = bench.shell, bench.session
    shell.add_dock(TITLE, PairList(session), Qt.DockWidgetArea.LeftDockWidgetArea)
    forward = shell.add_action(
        "Pair/go", "&Next Pair", lambda: session.go_to(session.index + 1), ["Alt+Down"]
    )
    back = shell.add_action(
        "Pair/go", "&Previous Pair", lambda: session.go_to(session.index - 1), ["Alt+Up"]
    )

    def enable() -> None:
        forward.setEnabled(session.index + 1 < len(session.corpus))
        back.setEnabled(session.index > 0)

    session.pair_changed.connect(enable)
    enable()


class PairList(QWidget):
    """Its rows are in a model of Qt's own, so painting never waits for the interpreter."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._listed: tuple[Pair, ...] = ()
        self._rows = QStringListModel(self)
        self.view = QListView()
        self.view.setAccessibleName(TITLE)
        self.view.setModel(self._rows)
        self.view.setUniformItemSizes(True)
        self.view.setAlternatingRowColors(True)
        self.view.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._cursor = QItemSelectionModel(self._rows, self)
        self.view.setSelectionModel(self._cursor)
        self.position = plain_label()
        self.position.setContentsMargins(8, 4, 8, 4)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.view)
        column.addWidget(self.position)
        self._cursor.currentChanged.connect(lambda current: session.go_to(current.row()))
        session.opened.connect(self._list_all)
        session.edited.connect(self._list_changes)
        session.pair_changed.connect(self._follow)

    def _list_all(self) -> None:
        self._listed = self._session.corpus.pairs
        self._rows.setStringList(map(self._row_text, range(len(self._listed))))

    def _list_changes(self) -> None:
        before, self._listed = self._listed, self._session.corpus.pairs
        if len(before) != len(self._listed):
            self._list_all()
            return
        for row, (old, new) in enumerate(zip(before, self._listed, strict=True)):
            if old is not new:
                self._rows.setData(self._rows.index(row), self._row_text(row))

    def _row_text(self, row: int) -> str:
        pair = self._listed[row]
        number = str(row + 1).rjust(len(str(len(self._listed))), _FIGURE_SPACE)
        return f"{number}  {_MARKS.get(pair.status, '')}{pair.source.sentence}"

    def _follow(self) -> None:
        index, count = self._session.index, len(self._listed)
        self.view.setCurrentIndex(self._rows.index(index))
        self.position.setText(f"Pair {index + 1:,} of {count:,}" if count else "")
