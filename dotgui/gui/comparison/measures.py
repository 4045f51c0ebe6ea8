"""The table of a comparison's measures."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from dotgui.comparison import Comparison
from dotgui.comparison.report import link_rows, tree_rows
from dotgui.gui.widgets.plain_text import bold_font


class Measures(QTableWidget):
    """It is as tall as its rows, and scrolls only if the panel is too short for that."""

    def __init__(self) -> None:
        super().__init__(0, 4)
        self.setAccessibleName("Agreement")
        self.setToolTip("Theirs is scored against mine. All but kappa are percentages.")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self._row_height = self.fontMetrics().height() + 2
        across, down = self.horizontalHeader(), self.verticalHeader()
        if across is not None and down is not None:
            across.hide()
            across.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            across.setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
            down.hide()
            down.setMinimumSectionSize(self._row_height)
            down.setDefaultSectionSize(self._row_height)

    def show_comparison(self, comparison: Comparison | None) -> None:
        blocks = []
        if comparison and comparison.pairs:
            blocks = [link_rows(comparison, ("Mine", "Theirs")), tree_rows(comparison)]
        rows = [(texts, place == 0) for block in blocks for place, texts in enumerate(block)]
        self.clearContents()
        self.setRowCount(len(rows))
        bold = bold_font(self)
        for row, (texts, is_heading) in enumerate(rows):
            for column, text in enumerate(texts):
                cell = QTableWidgetItem(text)
                if column:
                    cell.setTextAlignment(
                        Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                if is_heading:
                    cell.setFont(bold)
                self.setItem(row, column, cell)
        self.setMaximumHeight(len(rows) * self._row_height)
