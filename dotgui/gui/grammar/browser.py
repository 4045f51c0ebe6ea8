"""The learned rules by frequency, with what decides for each and the pairs that it comes from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PyQt6.QtCore import QItemSelectionModel, QStringListModel, Qt
from PyQt6.QtWidgets import QLineEdit, QListView, QPlainTextEdit, QVBoxLayout, QWidget

from dotgui.gui.review import pair_list
from dotgui.gui.transform.bidi import isolated
from dotgui.gui.transform.example_pairs import ExamplePairs
from dotgui.gui.transform.model_cache import teach_alike
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.model.rule_listing import LearnedRule, RuleLister

TITLE = "Grammar"
_TOPIC = "list rules"
_DECIDING = "what decides"


def install(bench: Workbench) -> None:
    shell, browser = bench.shell, GrammarBrowser(bench)
    dock = shell.add_dock(
        TITLE, browser, Qt.DockWidgetArea.LeftDockWidgetArea, behind=pair_list.TITLE
    )
    # A tab behind another still counts as visible to Qt, but this signal tells them apart.
    dock.visibilityChanged.connect(browser.set_showing)

    def reveal() -> None:
        shell.reveal(TITLE)
        browser.filter.setFocus()
        browser.filter.selectAll()

    shell.add_action("Transform/grammar", "&Browse the Grammar", reveal, ["Ctrl+G"])


class GrammarBrowser(QWidget):
    """It lists the rules of the direction being tried, and only while it is on show."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session, self._trial, self._worker = bench.session, bench.trial, bench.worker
        self._models = bench.models
        self._lister: RuleLister | None = None
        """Only the worker's thread may use this."""
        self._showing = False
        self._listed = self._session.corpus, False
        self._undecided: LearnedRule | None = None
        """The chosen rule, until the worker has said what decides for it."""
        self._rules: list[LearnedRule] = []
        self._matching: list[LearnedRule] = []
        self._rows, self._examples = QStringListModel(self), ExamplePairs(bench.session)
        self.filter = QLineEdit()
        self.filter.setAccessibleName("Filter the rules")
        self.filter.setPlaceholderText("Filter by kind, label or word")
        self.filter.setClearButtonEnabled(True)
        self.summary, self._caption = plain_label(wrap=True), plain_label()
        self.rules, self._cursor = _list_view("Rules", self._rows)
        self.rules.setWordWrap(True)
        self.rules.setSpacing(1)
        self.rules.setLayoutMode(QListView.LayoutMode.Batched)
        self.rules.setResizeMode(QListView.ResizeMode.Adjust)
        self.deciding = QPlainTextEdit()
        self.deciding.setAccessibleName("What decides")
        self.deciding.setReadOnly(True)
        self.deciding.setMinimumHeight(2 * self.fontMetrics().height())
        self.examples, _ = _list_view("Examples", self._examples.rows)
        self.examples.setUniformItemSizes(True)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.setSpacing(3)
        column.addWidget(self.filter)
        column.addWidget(self.summary)
        column.addWidget(self.rules, 4)
        column.addWidget(self.deciding, 2)
        column.addWidget(self._caption)
        column.addWidget(self.examples, 1)
        self.filter.textChanged.connect(self._apply_filter)
        self._cursor.currentChanged.connect(self._describe)
        self.rules.activated.connect(lambda: self._examples.open(0))
        for signal in (self.examples.clicked, self.examples.activated):
            signal.connect(lambda index: self._examples.open(index.row()))
        session, trial = self._session, self._trial
        # After a job of the trial, ours queues again behind it and goes on where it stopped.
        for change in (session.opened, session.edited, trial.query_changed, trial.submitted):
            change.connect(self._refresh)
        self._worker.interrupted.connect(self._note_interruption)

    def set_showing(self, showing: bool) -> None:
        self._showing = showing
        self._refresh()

    def _refresh(self) -> None:
        corpus, reverse = self._session.corpus, self._trial.query.reverse
        self._worker.cancel(_DECIDING)
        if not self._showing or (
            reverse == self._listed[1] and teach_alike(corpus, self._listed[0])
        ):
            self._worker.cancel(_TOPIC)
            if self._showing and self._undecided:
                self._ask_what_decides(self._undecided)
            return

        def list_rules(progress: Progress) -> list[LearnedRule]:
            # Imported here, so that the window is up before numba has loaded.
            from dotgui.model.rule_listing import RuleLister

            self._lister = self._lister or RuleLister()
            learned = self._models.with_trees(corpus, progress)
            return self._lister.rules(learned, reverse=reverse, progress=progress)

        def show(rules: list[LearnedRule]) -> None:
            self._listed, self._rules = (corpus, reverse), rules
            self._apply_filter()

        def fail(error: Exception) -> None:
            show([])
            self.summary.setText(f"The rules cannot be listed: {error}")

        self._worker.submit(_TOPIC, "Listing rules", list_rules, show, fail)

    def _note_interruption(self, topic: str) -> None:
        if topic == _TOPIC:
            self.summary.setText("Cancelled, so this list is out of date.")

    def _apply_filter(self) -> None:
        chosen, terms = str(self._chosen()), self.filter.text().casefold().split()
        texts = ((rule, f"{rule} {rule.kind}".casefold()) for rule in self._rules)
        self._matching = [rule for rule, text in texts if all(term in text for term in terms)]
        self._rows.setStringList(
            isolated(f"{rule.count:,}×  {rule.source}\n→ {rule.target}") for rule in self._matching
        )
        total = len(self._rules)
        some = f"{len(self._matching):,} of " if terms else ""
        sides = " → ".join(self._trial.side_names)
        self.summary.setText(f"{some}{counted(total, 'rule')}, {sides}")
        rows = (row for row, rule in enumerate(self._matching) if str(rule) == chosen)
        self.rules.setCurrentIndex(self._rows.index(next(rows, 0)))
        self._describe()

    def _chosen(self) -> LearnedRule | None:
        row = self._cursor.currentIndex().row()
        return self._matching[row] if 0 <= row < len(self._matching) else None

    def _describe(self) -> None:
        rule = self._chosen()
        self._examples.list(rule.pair_ids if rule else ())
        count = self._examples.rows.rowCount()
        self._caption.setText(f"From {counted(count, 'pair')}" if rule else "")
        self._worker.cancel(_DECIDING)
        self.deciding.clear()
        self._undecided = rule
        if rule:
            self._ask_what_decides(rule)

    def _ask_what_decides(self, rule: LearnedRule) -> None:
        (corpus, reverse), models = self._listed, self._models
        rivals = sum((r.kind, r.source) == (rule.kind, rule.source) for r in self._rules) - 1
        shared = f"; {counted(rivals, 'other')} with this left side" if rivals else ""
        heading = f"{capitalised(rule.kind)}{shared}."

        def find(progress: Progress) -> Sequence[str]:
            from dotgui.model.reasons.deciding import what_decides

            return what_decides(models.model_of(corpus, progress), rule, reverse, progress)

        def show(lines: Sequence[str]) -> None:
            self._undecided = None
            self.deciding.setPlainText(isolated("\n".join((heading, *lines))))

        self.deciding.setPlainText(heading)
        self._worker.submit(_DECIDING, "Reading the weights", find, show, lambda e: show([str(e)]))


def _list_view(name: str, rows: QStringListModel) -> tuple[QListView, QItemSelectionModel]:
    view = QListView()
    view.setAccessibleName(name)
    view.setModel(rows)
    view.setAlternatingRowColors(True)
    view.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.setMinimumHeight(2 * view.fontMetrics().height())
    cursor = QItemSelectionModel(rows, view)
    view.setSelectionModel(cursor)
    return view, cursor
