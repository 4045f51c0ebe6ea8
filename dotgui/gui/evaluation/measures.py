"""Shows an evaluation's measures beside their intervals."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QGridLayout, QLabel, QWidget

from dotgui.evaluation.measures import TITLES, Evaluation
from dotgui.gui.widgets.plain_text import bold_font


class Measures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.cells = [[QLabel(), QLabel(), QLabel()] for _ in TITLES]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setHorizontalSpacing(24)
        grid.setColumnStretch(3, 1)
        grid.addWidget(QLabel("95% interval"), 0, 2, Qt.AlignmentFlag.AlignRight)
        for row, (title, value, interval) in enumerate(self.cells, 1):
            value.setFont(bold_font(value))
            grid.addWidget(title, row, 0)
            grid.addWidget(value, row, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(interval, row, 2, Qt.AlignmentFlag.AlignRight)

    def show_measures(self, evaluation: Evaluation) -> None:
        rows = iter(evaluation.rows())
        for labels in self.cells:
            for label, text in zip(labels, next(rows, ("", "", "")), strict=True):
                label.setText(text)
                label.setVisible(bool(text))
