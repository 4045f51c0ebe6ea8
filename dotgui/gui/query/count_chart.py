"""Counts as a table whose last column is their bar chart."""

from collections.abc import Sequence

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import QTableWidget, QTableWidgetItem

from dotgui.query.counts import Count

MOST_ROWS = 300
_LONGEST_BAR, _WIDEST_COLUMN = 130, 150


class CountChart(QTableWidget):
    chosen = pyqtSignal(int, arguments=["row"])

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Counts")
        self.setToolTip("Double-click a row, or press Enter, to list its matches")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.activated.connect(lambda index: self.chosen.emit(index.row()))
        # A header without sections is false, hence the comparisons.
        if (numbers := self.verticalHeader()) is not None:
            numbers.hide()
            numbers.setDefaultSectionSize(self.fontMetrics().height() + 6)
        if (titles := self.horizontalHeader()) is not None:
            titles.setStretchLastSection(True)
            titles.setHighlightSections(False)

    def show_counts(self, keys: Sequence[str], counts: Sequence[Count]) -> None:
        """The commonest `MOST_ROWS` of them."""
        counts = counts[:MOST_ROWS]
        self.clear()
        self.setColumnCount(len(keys) + 2 if keys else 0)
        self.setHorizontalHeaderLabels([*keys, "count", ""][: self.columnCount()])
        self.setRowCount(len(counts))
        for row, (values, count) in enumerate(counts):
            number, bar = QTableWidgetItem(f"{count:,}"), QTableWidgetItem()
            number.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            bar.setData(Qt.ItemDataRole.DecorationRole, self._bar(count / counts[0][1]))
            cells = [*(QTableWidgetItem(value or "—") for value in values), number, bar]
            for column, cell in enumerate(cells):
                self.setItem(row, column, cell)
        for column in range(self.columnCount() - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column), _WIDEST_COLUMN))

    def _bar(self, share: float) -> QPixmap:
        bar = QPixmap(max(1, round(share * _LONGEST_BAR)), self.fontMetrics().ascent())
        bar.fill(self.palette().highlight().color())
        return bar
