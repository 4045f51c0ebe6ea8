"""The pinned test sentences, each marked by whether the model gives the expected result."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QHBoxLayout, QTableWidgetItem, QToolButton, QVBoxLayout, QWidget

from dotgui.corpus import Pin
from dotgui.gui.transform import try_panel
from dotgui.gui.transform.pin_checker import Outcome, PinChecker
from dotgui.gui.transform.query import Question
from dotgui.gui.transform.teaching import ask_expected
from dotgui.gui.widgets.action_button import action_button
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_direction import follow_direction
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.workbench import Workbench

TITLE = "Pins"
_MARK, _SENTENCE, _EXPECTED, _RESULT = range(4)
# Translucent, so that they suit light and dark themes.
_GREEN, _RED = QColor(0, 158, 115, 60), QColor(220, 50, 32, 60)


def install(bench: Workbench) -> None:
    shell, panel = bench.shell, PinPanel(bench)
    area = Qt.DockWidgetArea.BottomDockWidgetArea
    dock = shell.add_dock(TITLE, panel, area, behind=try_panel.TITLE)

    def try_pin() -> None:
        if pin := panel.pin:
            bench.trial.ask(Question(pin.text, pin.reverse))
            shell.reveal(try_panel.TITLE)

    def edit() -> None:
        shell.reveal(TITLE)
        panel.table.setFocus()
        panel.table.editItem(panel.table.item(panel.table.currentRow(), _EXPECTED))

    def unpin() -> None:
        shell.reveal(TITLE)
        panel.unpin()

    def mend(*, teach: bool) -> None:
        if pin := panel.pin:
            ask_expected(bench, Question(pin.text, pin.reverse), pin.expected, teach=teach)

    place = "Transform/pins"
    actions = {
        "Try": shell.add_action(place, "Try the Pi&n", try_pin, ["Ctrl+Alt+Y"]),
        "Edit": shell.add_action(place, "Edit E&xpected Result", edit, ["Ctrl+Alt+X"]),
        "Unpin": shell.add_action(place, "&Unpin", unpin, ["Ctrl+Alt+U"]),
    }
    for caption, action in actions.items():
        panel.heading.addWidget(action_button(action, caption))
    panel.teach.clicked.connect(lambda: mend(teach=True))
    panel.why_not.clicked.connect(lambda: mend(teach=False))

    def follow() -> None:
        for action in actions.values():
            action.setEnabled(panel.pin is not None)
        for button in (panel.teach, panel.why_not):
            button.setEnabled(panel.has_failed)
        dock.setWindowTitle(f"{TITLE} {panel.tally}".strip())

    panel.checker.changed.connect(follow)
    panel.table.itemSelectionChanged.connect(follow)
    follow()


class PinPanel(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session = bench.session
        self._listed: tuple[Pin, ...] = ()
        self.tally = ""
        """How many pins pass and how many fail, briefly enough for a tab."""
        self.checker = PinChecker(bench)
        self.summary = plain_label(wrap=True)
        titles = ["", "Sentence", "Expected", "Result"]
        self.table = TextTable(TITLE, titles, wide=[_SENTENCE, _EXPECTED, _RESULT])
        self.table.setEditTriggers(TextTable.EditTrigger.DoubleClicked)
        # A selected row would hide its green or red.
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectItems)
        self.heading = QHBoxLayout()
        self.heading.addWidget(self.summary, 1)
        self.teach, self.why_not = QToolButton(), QToolButton()
        self.teach.setText("Teach…")
        self.teach.setToolTip("Add the failed pin to the corpus, as a pair")
        self.why_not.setText("Why Not?")
        self.why_not.setToolTip("See where the expected result lost")
        mending = QHBoxLayout()
        mending.addWidget(self.teach)
        mending.addWidget(self.why_not)
        mending.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 4, 0)
        column.addLayout(self.heading)
        column.addWidget(self.table, 1)
        column.addLayout(mending)
        self.checker.changed.connect(self._show)
        self.table.itemChanged.connect(self._expect)
        self._show()

    @property
    def pin(self) -> Pin | None:
        row = self.table.currentRow()
        return self._listed[row] if 0 <= row < len(self._listed) else None

    @property
    def has_failed(self) -> bool:
        """Whether the current pin has been checked, and its result is not the expected one."""
        pin = self.pin
        outcome = pin and self.checker.outcome(pin)
        return bool(pin and outcome and not pin.is_met_by(outcome.output))

    def unpin(self) -> None:
        self._replace("Unpin", self.table.currentRow())

    def _expect(self, cell: QTableWidgetItem) -> None:
        pin, expected = self._listed[cell.row()], cell.text().strip()
        if cell.column() == _EXPECTED and expected != pin.expected:
            self._replace("Edit Expected Result", cell.row(), replace(pin, expected=expected))

    def _replace(self, name: str, row: int, *new: Pin) -> None:
        pins = (*self._listed[:row], *new, *self._listed[row + 1 :])
        self._session.edit(name, replace(self._session.corpus, pins=pins))

    def _show(self) -> None:
        self.table.blockSignals(True)
        if self._listed != self._session.corpus.pins:
            self._list(self._session.corpus.pins)
        outcomes = map(self.checker.outcome, self._listed)
        verdicts = [self._mark(row, outcome) for row, outcome in enumerate(outcomes)]
        self.table.resizeRowsToContents()
        self.table.blockSignals(False)
        passed, failed, waiting = (verdicts.count(verdict) for verdict in (True, False, None))
        self.tally = " ".join(f"{mark}{n}" for mark, n in (("✓", passed), ("✗", failed)) if n)
        summary = f"{passed} of {len(verdicts)} as expected"
        summary += f", {waiting} to check" if waiting else ""
        self.summary.setText(summary if verdicts else "Try a sentence and press Pin to watch it.")

    def _list(self, pins: tuple[Pin, ...]) -> None:
        """Cells are kept, since one of them may be telling of its own edit."""
        added = [row for row, pin in enumerate(pins) if pin not in self._listed]
        current = added[0] if added else min(max(self.table.currentRow(), 0), len(pins) - 1)
        self._listed = pins
        self.table.setRowCount(min(len(pins), self.table.rowCount()))
        while self.table.rowCount() < len(pins):
            for column, cell in enumerate(self.table.add_row([""] * 4)):
                if column != _EXPECTED:
                    cell.setFlags(cell.flags() & ~Qt.ItemFlag.ItemIsEditable)
        follow_direction(self.table, (text for pin in pins for text in (pin.text, pin.expected)))
        for row, pin in enumerate(pins):
            self._cell(row, _SENTENCE).setText("← " * pin.reverse + pin.text)
            self._cell(row, _EXPECTED).setText(pin.expected)
        self.table.setCurrentCell(current, _EXPECTED)

    def _mark(self, row: int, outcome: Outcome | None) -> bool | None:
        met = self._listed[row].is_met_by(outcome.output) if outcome else None
        self._cell(row, _MARK).setText({True: "✓", False: "✗", None: "…"}[met])
        result = (outcome.output or f"No candidate. {outcome.problem}") if outcome else ""
        self._cell(row, _RESULT).setText("as expected" if met else result)
        tint = {True: _GREEN, False: _RED, None: None}[met]
        # Not the expected result: a change to its cell would reset an open editor.
        for column in (_MARK, _SENTENCE, _RESULT):
            self._cell(row, column).setData(Qt.ItemDataRole.BackgroundRole, tint)
        return met

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        cell = self.table.item(row, column)
        assert cell is not None
        return cell
