"""Lists suggested labels with their reasons, and lets the user tick those to take."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QSplitter, QVBoxLayout, QWidget

from dotgui.corpus import Corpus, Side
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.widgets.forms import add_row, number_box, wide_form
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted

if TYPE_CHECKING:
    from dotgui.labelling.labeller import Suggestion

_LEAST_WHOLE_ZOOM = 0.6
_TICKED_FROM = 50
_WORDS_SHOWN = 5
_LEAST_ALTERNATIVE = 0.02


class Offer(NamedTuple):
    pair: int
    suggestion: Suggestion


class LabelDialog(QDialog):
    def __init__(
        self, parent: QWidget, corpus: Corpus, side: Side, name: str, offers: Sequence[Offer]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Suggested Labels")
        self.resize(parent.size() * 0.85)
        self._corpus, self._side = corpus, side
        self._offers = sorted(offers, key=lambda offer: offer.suggestion.confidence)
        self.view = PairView(_LEAST_WHOLE_ZOOM)
        self.view.setAccessibleName("The pair of the selected suggestion")
        self.view.arrange(Arrangement.STACKED)
        titles = "Take", "Pair", name, "Confidence", "Otherwise", "Because of"
        self.table = TextTable("Suggestions", titles, wide=(5,))
        self._ticks = [self.table.add_row(self._texts(offer))[0] for offer in self._offers]
        self.threshold = number_box(100)
        self.threshold.setSuffix("%")
        self.threshold.valueChanged.connect(self._tick)
        self.threshold.setValue(_TICKED_FROM)
        self._lay_out(f"{counted(len(offers), 'suggestion')}, the least confident first.")
        self.table.itemSelectionChanged.connect(self._light)
        self.table.selectRow(0)
        self.table.setFocus()

    def ask(self) -> list[Offer]:
        """The ticked suggestions, or none if cancelled."""
        rows = zip(self._offers, self._ticks, strict=True) if self.exec() else ()
        self.deleteLater()
        return [offer for offer, tick in rows if tick.checkState() is Qt.CheckState.Checked]

    def _lay_out(self, legend: str) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Take &Ticked", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.view)
        splitter.addWidget(self.table)
        splitter.setSizes([560, 440])
        form = wide_form()
        row = add_row(form, "Tick from a &confidence of", self.threshold)
        row.addStretch()
        row.addWidget(buttons)
        column = QVBoxLayout(self)
        column.addWidget(plain_label(legend, wrap=True))
        column.addWidget(splitter, 1)
        column.addLayout(form)

    def _texts(self, offer: Offer) -> list[str]:
        pair, found = self._corpus[offer.pair], offer.suggestion
        words = [word.form for word in pair.tree(self._side).words_under(found.node)]
        subject = " ".join(words[:_WORDS_SHOWN]) + " …" * (len(words) > _WORDS_SHOWN)
        others = (f"{v} {p:.0%}" for v, p in found.alternatives if p >= _LEAST_ALTERNATIVE)
        confidence, reasons = f"{found.confidence:.0%}", "; ".join(found.reasons)
        return [subject, pair.id, found.value, confidence, ", ".join(others), reasons]

    def _tick(self, least: int) -> None:
        for offer, tick in zip(self._offers, self._ticks, strict=True):
            is_sure = round(100 * offer.suggestion.confidence) >= least
            tick.setCheckState(Qt.CheckState.Checked if is_sure else Qt.CheckState.Unchecked)

    def _light(self) -> None:
        for cell in self.table.selectedItems()[:1]:
            index, found = self._offers[cell.row()]
            if self.view.pair is not self._corpus[index]:
                self.view.show_pair(self._corpus[index])
            self.view.emphasise(*([found.node] if side is self._side else [] for side in Side))
