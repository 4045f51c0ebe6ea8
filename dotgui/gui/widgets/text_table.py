"""A read-only table of a few rows whose long cells wrap."""

from collections.abc import Collection, Sequence

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from dotgui.gui.widgets.text_direction import follow_direction

_TOP_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop


class TextTable(QTableWidget):
    """The `wide` columns share the room that the others leave. Rows are numbered from 1.

    If rows can be `tall`, cells start at the top: the middle of a row may be out of sight.
    """

    def __init__(
        self, name: str, titles: Sequence[str], wide: Collection[int], *, tall: bool = False
    ) -> None:
        super().__init__(0, len(titles))
        self._tall = tall
        self.setAccessibleName(name)
        self.setHorizontalHeaderLabels(titles)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        # A header without sections is false, hence the comparison.
        if tall and (numbers := self.verticalHeader()) is not None:
            numbers.setDefaultAlignment(_TOP_LEFT)
        if header := self.horizontalHeader():
            header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
            header.setHighlightSections(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
            for column in wide:
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
            # Columns are resized one by one, so the rows wait until all have their widths.
            rewrap = QTimer(self)
            rewrap.setSingleShot(True)
            rewrap.timeout.connect(self.resizeRowsToContents)
            header.sectionResized.connect(lambda: rewrap.start(0))

    def add_row(self, texts: Sequence[str]) -> list[QTableWidgetItem]:
        follow_direction(self, texts)
        row = self.rowCount()
        self.insertRow(row)
        cells = [QTableWidgetItem(text) for text in texts]
        for column, cell in enumerate(cells):
            if self._tall:
                cell.setTextAlignment(_TOP_LEFT)
            self.setItem(row, column, cell)
        self.resizeRowToContents(row)
        return cells
