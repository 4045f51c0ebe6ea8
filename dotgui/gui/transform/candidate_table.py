"""The ranked candidates of the trial, with their confidence and how a correction moved them."""

from PyQt6.QtCore import QSize
from PyQt6.QtGui import QIcon, QPainter, QPixmap, QResizeEvent

from dotgui.grammar.candidates import Basis
from dotgui.gui.canvas.colours import blend
from dotgui.gui.transform.probabilities import chance_text, probability_text, share_text
from dotgui.gui.transform.query import Query
from dotgui.gui.widgets.text_table import TextTable

_BAR = QSize(28, 9)
_CONFIDENCE, _SHARE, _BASIS, _CHANGE = range(1, 5)
_ROOMY_LETTERS = 80
"""In a narrower table, a column gives way to the sentences and is left to the tooltips."""
_BASES = {
    Basis.EXEMPLARS: "A pair of the corpus, or made of its fragments alone",
    Basis.GENERALISED: "Made by rules that generalise from the pairs, and by copying",
    Basis.GUESSED: "A guess: words were left as they are, or the structure was borrowed",
    Basis.WRITTEN: "Made by the written rules that are saved with the corpus",
}


class CandidateTable(TextTable):
    def __init__(self, trial: Query) -> None:
        titles = ["Candidate", "Confidence", "Share", "Basis", "Change"]
        super().__init__("Candidates", titles, wide=[0])
        self._trial = trial
        self.setIconSize(_BAR)
        self.setColumnHidden(_CHANGE, True)
        trial.result_changed.connect(self._list)
        trial.candidate_changed.connect(self._follow)
        self.currentCellChanged.connect(self._choose)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._make_room()

    def _make_room(self) -> None:
        narrow = self.width() < _ROOMY_LETTERS * self.fontMetrics().averageCharWidth()
        self.setColumnHidden(_SHARE, narrow and not self.isColumnHidden(_CONFIDENCE))
        self.setColumnHidden(_BASIS, narrow and not self.isColumnHidden(_CHANGE))

    def _list(self) -> None:
        self.blockSignals(True)
        self.setRowCount(0)
        movements = self._trial.movements
        self.setColumnHidden(_CHANGE, not any(movement.mark for movement in movements))
        result = self._trial.result
        self.setColumnHidden(_CONFIDENCE, any(c.confidence is None for c in result))
        self._make_room()
        for candidate, movement in zip(result, movements, strict=True):
            chance = candidate.confidence
            figures = "" if chance is None else chance_text(chance), share_text(candidate.share)
            texts = [candidate.sentence, *figures, candidate.basis, movement.mark]
            _, confidence, share, basis, change = self.add_row(texts)
            confidence.setToolTip(
                "The chance that it is exactly right, judged by held-out pairs.\n"
                f"Its share among the candidates is {figures[1]}, and its basis: {candidate.basis}"
            )
            basis.setToolTip(_BASES[candidate.basis])
            change.setToolTip(movement.description)
            if chance is None:
                share.setIcon(self._bar(candidate.share))
            else:
                confidence.setIcon(self._bar(chance))
            bound = "at least " if candidate.lower_bound else ""
            share.setToolTip(f"Probability: {bound}{probability_text(candidate.log_probability)}")
        self.blockSignals(False)

    def _follow(self) -> None:
        for row, candidate in enumerate(self._trial.result):
            if candidate is self._trial.candidate and row != self.currentRow():
                self.setCurrentCell(row, 0)

    def _choose(self, row: int) -> None:
        if row >= 0 and self._trial.result[row] is not self._trial.candidate:
            self._trial.choose(self._trial.result[row])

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
