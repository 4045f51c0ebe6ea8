"""A read-only list of any length, whose rows are all as tall as the first."""

from PyQt6.QtCore import QItemSelectionModel, QModelIndex, QStringListModel, Qt, pyqtSignal
from PyQt6.QtWidgets import QListView

from dotgui.gui.widgets.text_direction import follow_direction

_MOST_ROWS_TO_SPLICE = 50
_ROWS_JUDGED = 500


class TextList(QListView):
    """Its rows are in a model of Qt's own, so painting never waits for the interpreter."""

    chosen = pyqtSignal(int, arguments=["row"])
    """The user has clicked a row or moved to it."""
    selection_changed = pyqtSignal(arguments=[])

    def __init__(self, name: str) -> None:
        super().__init__()
        self._texts: list[str] = []
        self._changing = False
        self._rows = QStringListModel(self)
        self.setAccessibleName(name)
        self.setModel(self._rows)
        self.setUniformItemSizes(True)
        self.setAlternatingRowColors(True)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._cursor = QItemSelectionModel(self._rows, self)
        self.setSelectionModel(self._cursor)
        # Not the current row: Qt makes the first one current when the list merely gets the focus.
        self._cursor.selectionChanged.connect(self._announce_selection)
        self.clicked.connect(self._announce)
        self.activated.connect(self._announce)

    def show_texts(self, texts: list[str]) -> None:
        """Only the rows that differ are touched, if they are few."""
        follow_direction(self, texts[:_ROWS_JUDGED])
        old, self._texts, self._changing = self._texts, texts, True
        start, end, shared = 0, 0, min(len(old), len(texts))
        while start < shared and old[start] == texts[start]:
            start += 1
        while start + end < shared and old[-1 - end] == texts[-1 - end]:
            end += 1
        gone, come = len(old) - start - end, len(texts) - start - end
        reshaped = bool(shared) and old[0].count("\n") != texts[0].count("\n")
        if reshaped or max(gone, come) > _MOST_ROWS_TO_SPLICE:
            self._rows.setStringList(texts)
        else:
            if gone > come:
                self._rows.removeRows(start, gone - come)
            elif come > gone:
                self._rows.insertRows(start, come - gone)
            for row in range(start, start + come):
                self._rows.setData(self._rows.index(row), texts[row])
        self._changing = False

    @property
    def selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self._cursor.selectedIndexes())

    def mark(self, row: int | None) -> None:
        """Select a row, or none, without sending `chosen`. If it is selected, others stay so."""
        self._changing = True
        if row is None:
            self._cursor.clear()
        elif not self._cursor.isRowSelected(row):
            index = self._rows.index(row)
            self._cursor.setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.scrollTo(index)
        self._changing = False

    def _announce(self, index: QModelIndex) -> None:
        if not self._changing and self._cursor.isSelected(index):
            self.chosen.emit(index.row())

    def _announce_selection(self) -> None:
        # A click sets the current row first and the keys do so too, but Select All does not.
        selected, current = self._cursor.selectedIndexes(), self._cursor.currentIndex()
        self._announce(selected[0] if len(selected) == 1 else current)
        self.selection_changed.emit()
