"""The chosen candidate's best derivation: its fragments, and the pairs that they come from."""

from collections.abc import Mapping, Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QVBoxLayout, QWidget

from dotgui.gui.features import candidate_trees
from dotgui.gui.plain_text import plain_label
from dotgui.gui.probabilities import probability_text
from dotgui.gui.session import Session
from dotgui.gui.text_table import TextTable
from dotgui.gui.trial import Trial
from dotgui.gui.workbench import Workbench

TITLE = "Derivation"
_MOST_PAIRS_NAMED = 4


def install(bench: Workbench) -> None:
    panel, area = (
        DerivationPanel(bench.session, bench.trial),
        Qt.DockWidgetArea.BottomDockWidgetArea,
    )
    bench.shell.add_dock(TITLE, panel, area, behind=candidate_trees.TITLE)


class DerivationPanel(QWidget):
    def __init__(self, session: Session, trial: Trial) -> None:
        super().__init__()
        self._session, self._trial = session, trial
        self.summary = plain_label(wrap=True)
        titles = ["Input fragment", "Becomes", "Probability", "From pairs"]
        self.table = TextTable(TITLE, titles, wide=[0, 1])
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.addWidget(self.summary)
        column.addWidget(self.table, 1)
        trial.derivation_changed.connect(self._list)

    def _list(self) -> None:
        candidate, derivation = self._trial.candidate, self._trial.derivation
        self.table.setRowCount(0)
        self.summary.clear()
        if candidate is None or derivation is None:
            return
        bound = "at least " if candidate.lower_bound else ""
        self.summary.setText(
            f"The candidate has probability {bound}{probability_text(candidate.log_probability)}. "
            f"This is its best derivation, with {probability_text(derivation.log_probability)}."
        )
        numbers = {pair.id: number for number, pair in enumerate(self._session.corpus, 1)}
        for fragment in derivation.fragments:
            probability = probability_text(fragment.log_probability)
            pairs = _pair_numbers(fragment.pair_ids, numbers)
            self.table.add_row([fragment.source, fragment.target, probability, pairs])


def _pair_numbers(pair_ids: Sequence[str], numbers: Mapping[str, int]) -> str:
    """The first few pairs, by their numbers in the pair list."""
    known = sorted({numbers[pair_id] for pair_id in pair_ids if pair_id in numbers})
    named, others = known[:_MOST_PAIRS_NAMED], known[_MOST_PAIRS_NAMED:]
    return ", ".join(map(str, named)) + (f" and {len(others):,} more" if others else "")
