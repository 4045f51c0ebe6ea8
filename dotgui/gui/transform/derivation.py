"""The chosen candidate's derivations, step by step, with the pairs that each step comes from."""

import math
import re
from collections.abc import Mapping, Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from dotgui.grammar.candidates import Basis, Candidate, Derivation, Fragment
from dotgui.gui.session import Session
from dotgui.gui.transform.example_pairs import ExamplePairs
from dotgui.gui.transform.probabilities import probability_text, share_text
from dotgui.gui.transform.query import Query
from dotgui.gui.widgets.action_button import action_button
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import bold_font, plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench

TITLE = "Derivation"
_LIST_LETTERS = 12
_PAIRS = 2
"""The column in which a click opens a pair."""
_SLOT = re.compile(r"\(([^\s()]*@\d+)\)")
_ROUNDING = 1e-6
_NOTHING_CHOSEN = "Try a sentence to see its derivation."


def install(bench: Workbench) -> None:
    shell, trial = bench.shell, bench.trial
    panel = DerivationPanel(bench.session, trial)
    shell.add_dock(TITLE, panel, Qt.DockWidgetArea.BottomDockWidgetArea)

    def step(by: int) -> None:
        if trial.derivation:
            shell.reveal(TITLE)
            end = 0 if by > 0 else len(trial.derivation.fragments) - 1
            trial.go_to_step(end if trial.step is None else trial.step + by)

    place = "Transform/derivation"
    actions = {
        "‹": shell.add_action(place, "Pre&vious Fragment", lambda: step(-1), ["Alt+["]),
        "›": shell.add_action(place, "Next Fra&gment", lambda: step(1), ["Alt+]"]),
    }
    for caption, action in actions.items():
        panel.heading.addWidget(action_button(action, caption))

    def enable() -> None:
        for action in actions.values():
            action.setEnabled(trial.derivation is not None)

    trial.derivation_changed.connect(enable)
    enable()


class DerivationPanel(QWidget):
    def __init__(self, session: Session, trial: Query) -> None:
        super().__init__()
        self._session, self._trial = session, trial
        self._examples = ExamplePairs(session)
        self.summary = plain_label(wrap=True)
        self.derivations = choice("Derivations", letters=_LIST_LETTERS)
        self.table = TextTable(TITLE, ["Fragment", "Prob.", "Pairs"], wide=[0], tall=True)
        self.pairs = choice("Pairs that the fragment comes from", letters=_LIST_LETTERS)
        self.pairs.setModel(self._examples.rows)
        self.heading = QHBoxLayout()
        self.heading.addWidget(self.derivations, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.setSpacing(3)
        column.addLayout(self.heading)
        column.addWidget(self.summary)
        column.addWidget(self.table, 1)
        column.addWidget(self.pairs)
        trial.derivation_changed.connect(self._list)
        trial.step_changed.connect(self._follow_step)
        self.derivations.activated.connect(lambda n: trial.show_derivation(trial.derivations[n]))
        self.table.currentCellChanged.connect(lambda row: trial.go_to_step(row))
        self.table.cellClicked.connect(self._click)
        self.table.cellActivated.connect(self._activate)
        self.pairs.activated.connect(self._examples.open)
        self._list()

    def _list(self) -> None:
        candidate, shown = self._trial.candidate, self._trial.derivation
        self.table.blockSignals(True)
        self.table.setRowCount(0)
        self.summary.setText(_NOTHING_CHOSEN)
        self.derivations.clear()
        self.derivations.setEnabled(shown is not None)
        if candidate and shown:
            self.summary.setText(_summary(candidate))
            self._list_derivations()
            numbers = {pair.id: number for number, pair in enumerate(self._session.corpus, 1)}
            for fragment in shown.fragments:
                pairs = _pair_numbers(fragment.pair_ids, numbers)
                cells = self.table.add_row(
                    [_fragment_text(fragment), probability_text(fragment.log_probability), pairs]
                )
                if pairs:
                    font = cells[_PAIRS].font()
                    font.setUnderline(True)
                    cells[_PAIRS].setFont(font)
                    cells[_PAIRS].setToolTip("Click to open each of these pairs in turn")
            self._add_total(shown)
        self.table.blockSignals(False)
        self._follow_step()

    def _add_total(self, derivation: Derivation) -> None:
        """The rows that are no fragments, so that the column multiplies out."""
        total = derivation.log_probability
        rest = total - sum(fragment.log_probability for fragment in derivation.fragments)
        rows = [("The input, with this parse", rest)] if abs(rest) > _ROUNDING else []
        for text, log_probability in (*rows, ("Product", total)):
            for cell in self.table.add_row([text, probability_text(log_probability), ""]):
                cell.setFlags(Qt.ItemFlag.ItemIsEnabled)
                if text == "Product":
                    cell.setFont(bold_font(self))

    def _list_derivations(self) -> None:
        derivations = self._trial.derivations
        for index, derivation in enumerate(derivations):
            steps = len(derivation.fragments)
            self.derivations.addItem(
                f"{index + 1} of {len(derivations)}: {probability_text(derivation.log_probability)}"
                f", {counted(steps, 'fragment')}"
            )
            if derivation is self._trial.derivation:
                self.derivations.setCurrentIndex(index)

    def _follow_step(self) -> None:
        derivation, step = self._trial.derivation, self._trial.step
        row = -1 if step is None else step
        if row != self.table.currentRow():
            self.table.blockSignals(True)
            self.table.setCurrentCell(row, -1 if step is None else 0)
            self.table.blockSignals(False)
        self._examples.list(derivation.fragments[row].pair_ids if derivation and row >= 0 else ())
        count = self.pairs.count()
        self.pairs.setPlaceholderText(f"From {counted(count, 'pair')}: choose one to open")
        self.pairs.setCurrentIndex(-1)
        self.pairs.setEnabled(count > 0)
        if not count:
            self.pairs.setPlaceholderText("No fragment chosen" if row < 0 else "From no pair")

    def _click(self, row: int, column: int) -> None:
        if column == _PAIRS:
            self._open_next()

    def _activate(self) -> None:
        # A double click activates too, and in the column of pairs has opened one already.
        if QApplication.mouseButtons() == Qt.MouseButton.NoButton:
            self._open_next()

    def _open_next(self) -> None:
        if count := self.pairs.count():
            self.pairs.setCurrentIndex((self.pairs.currentIndex() + 1) % count)
            self._examples.open(self.pairs.currentIndex())


def _summary(candidate: Candidate) -> str:
    """The transfer model reranks, so its candidates are not the sums of their derivations."""
    total = probability_text(candidate.log_probability)
    if candidate.confidence is None or candidate.basis is Basis.WRITTEN or not candidate.share:
        return f"All derivations, summed: {'at least ' * candidate.lower_bound}{total}"
    given = probability_text(candidate.log_probability - math.log(candidate.share))
    return f"Input {given} × share {share_text(candidate.share)} = {total}"


def _fragment_text(fragment: Fragment) -> str:
    """Slots go without brackets, as under Minimal Pairs."""
    copied = not fragment.pair_ids and fragment.source.lower() == fragment.target.lower()
    return _SLOT.sub(r"\1", f"{fragment.source}\n→ {'copied' if copied else fragment.target}")


def _pair_numbers(pair_ids: Sequence[str], numbers: Mapping[str, int]) -> str:
    """The first pair, by its number in the pair list, and how many follow."""
    known = {numbers[pair_id] for pair_id in pair_ids if pair_id in numbers}
    if not known:
        return ""
    return f"{min(known)} +{len(known) - 1:,}" if len(known) > 1 else str(min(known))
