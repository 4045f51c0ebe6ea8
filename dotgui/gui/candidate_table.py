"""The ranked candidates of the trial, with their shares."""

from PyQt6.QtCore import QSize
from PyQt6.QtGui import QIcon, QPainter, QPixmap
from PyQt6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from dotgui.gui.canvas.colours import blend
from dotgui.gui.plain_text import tooltip
from dotgui.gui.probabilities import probability_text, share_text
from dotgui.gui.trial import Trial

_BAR = QSize(40, 9)
_SENTENCE, _SHARE = 1, 2


class CandidateTable(QTreeWidget):
    def __init__(self, trial: Trial) -> None:
        super().__init__()
        self._trial = trial
        self.setAccessibleName("Candidates")
        self.setHeaderLabels(["", "Candidate", "Share", "Basis"])
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setIconSize(_BAR)
        if header := self.header():
            header.setStretchLastSection(False)
            header.setMinimumSectionSize(20)
            header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
            header.setSectionResizeMode(_SENTENCE, QHeaderView.ResizeMode.Stretch)
            header.sectionResized.connect(self.scheduleDelayedItemsLayout)
        trial.result_changed.connect(self._list)
        trial.candidate_changed.connect(self._follow)
        self.currentItemChanged.connect(self._choose)

    def _list(self) -> None:
        self.blockSignals(True)
        self.clear()
        for rank, candidate in enumerate(self._trial.result, 1):
            cells = [str(rank), candidate.sentence, share_text(candidate.share), candidate.basis]
            item = QTreeWidgetItem(self, cells)
            item.setIcon(_SHARE, self._bar(candidate.share))
            item.setToolTip(_SENTENCE, tooltip(candidate.sentence))
            bound = "at least " if candidate.lower_bound else ""
            probability = probability_text(candidate.log_probability)
            item.setToolTip(_SHARE, f"Probability: {bound}{probability}")
        self.blockSignals(False)

    def _follow(self) -> None:
        for row, candidate in enumerate(self._trial.result):
            if candidate is self._trial.candidate:
                self.setCurrentItem(self.topLevelItem(row))

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item is not None:
            candidate = self._trial.result[self.indexOfTopLevelItem(item)]
            if candidate is not self._trial.candidate:
                self._trial.choose(candidate)

    def _bar(self, share: float) -> QIcon:
        paper, ink = self.palette().base().color(), self.palette().text().color()
        pixmap = QPixmap(_BAR)
        pixmap.fill(blend(paper, ink, 0.12))
        with QPainter(pixmap) as painter:
            width = max(1, round(share * _BAR.width()))
            painter.fillRect(0, 0, width, _BAR.height(), blend(paper, ink, 0.75))
        bar = QIcon(pixmap)
        bar.addPixmap(pixmap, QIcon.Mode.Selected)
        return bar
