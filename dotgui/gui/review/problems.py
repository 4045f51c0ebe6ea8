"""The Problems panel: lists what looks inconsistent in the corpus, and leads to each place."""

from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from dotgui.corpus import Corpus, Status
from dotgui.gui.preferences import kind_of
from dotgui.gui.review import pair_list
from dotgui.gui.review.survey import Survey
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_list import TextList
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.review.problems import Kind, Problem, examine, grouped
from dotgui.review.regularity import regular_changes

TITLE = "Problems"
_KINDS = (None, *Kind)
_EXPLANATION_LINES = 5


def install(bench: Workbench) -> None:
    shell, panel = bench.shell, ProblemList(bench)
    area = Qt.DockWidgetArea.LeftDockWidgetArea
    dock = shell.add_dock(TITLE, panel, area, behind=pair_list.TITLE)
    dock.visibilityChanged.connect(panel.set_showing)

    def step(by: int) -> None:
        shell.reveal(TITLE)
        panel.step(by)

    actions = [
        shell.add_action("Pair/problems", "Next Problem", partial(step, 1), ["F4"]),
        shell.add_action("Pair/problems", "Previous Problem", partial(step, -1), ["Shift+F4"]),
    ]

    bench.need_pair(*actions)


class ProblemList(QWidget):
    """The corpus is examined when the panel is first shown, and followed from then on."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session, self._drawing = bench.session, bench.view
        self._survey = Survey(bench.session, bench.worker, "Looking for problems")
        self._rows: list[tuple[int, Problem]] = []
        """Each problem with the index of its pair."""
        self._chosen: tuple[int, Problem] | None = None
        self._listed: Corpus | None = None
        self._showing = False
        self._waiting_step = 0
        self.kind = choice("Kind of problem", (kind or "all kinds" for kind in _KINDS))
        self.regular = QCheckBox("Regular changes too")
        self.regular.setToolTip(
            "Also list what many pairs do, and what inflection or translation explains"
        )
        self.view = TextList(TITLE)
        self.explanation, self.summary = plain_label(wrap=True), plain_label(wrap=True)
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.explanation.setFixedHeight(_EXPLANATION_LINES * self.fontMetrics().lineSpacing())
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 2, 2, 4)
        column.setSpacing(3)
        for widget in (self.kind, self.regular, self.view, self.explanation, self.summary):
            column.addWidget(widget)
        self.kind.currentIndexChanged.connect(self._refilter)
        self.regular.toggled.connect(self._refilter)
        bench.view.details_changed.connect(self._refilter)
        self.view.chosen.connect(self._open)
        self._survey.finished.connect(self._list)
        self._survey.failed.connect(bench.worker.failed)
        self._survey.interrupted.connect(lambda: self._clear("Cancelled. Press F4 to look again."))
        bench.session.opened.connect(self._start_afresh)
        bench.session.pair_changed.connect(self._follow)

    def set_showing(self, showing: bool) -> None:
        self._showing = showing
        if showing:
            self._begin()

    def step(self, by: int) -> None:
        """Open the next problem from the chosen one or the current pair, or for -1 the previous."""
        self._begin()
        if not self._ready:
            self._waiting_step = by
        elif self._chosen in self._rows:
            self._open((self._rows.index(self._chosen) + by) % len(self._rows))
        elif self._rows:
            rows, here = range(len(self._rows))[::by], self._session.index
            self._open(next((r for r in rows if (self._rows[r][0] - here) * by >= 0), rows[0]))

    @property
    def _ready(self) -> bool:
        """Whether the rows are those of the corpus as it is now."""
        return self._listed is self._session.corpus

    def _begin(self) -> None:
        if not self._survey.active:
            self._clear("Looking…")
            self._survey.start(examine)

    def _start_afresh(self) -> None:
        self._survey.start(None)
        self._clear("")
        self.set_showing(self._showing)

    def _clear(self, message: str) -> None:
        self._rows, self._listed, self._waiting_step = [], None, 0
        self.view.show_texts([])
        self._choose(None)
        self.summary.setText(message)

    def _refilter(self) -> None:
        if self._ready:
            self._list()

    def _list(self) -> None:
        corpus = self._listed = self._session.corpus
        findings = {
            index: self._survey.findings[pair.id]
            for index, pair in enumerate(corpus)
            if pair.status is not Status.EXCLUDED
        }
        kind = _KINDS[self.kind.currentIndex()]
        kinds = {kind} if kind else self._usual_kinds()
        regular = frozenset() if self.regular.isChecked() else regular_changes(findings.values())
        self._rows, hidden = [], 0
        for index, found in findings.items():
            every = [problem for problem in found.problems if kind in (None, problem.kind)]
            shown = grouped(p for p in every if p.kind in kinds and p.change not in regular)
            hidden += len({problem.kind for problem in every}) - len(shown)
            self._rows += ((index, problem) for problem in shown)
        self.view.show_texts([_row_text(*row) for row in self._rows])
        summary = counted(len(self._rows), "problem") if self._rows else "No problems"
        self.summary.setText(summary + (f", {hidden:,} hidden as regular" if hidden else ""))
        self._choose(self._chosen if self._chosen in self._rows else None)
        by, self._waiting_step = self._waiting_step, 0
        if by:
            self.step(by)

    def _usual_kinds(self) -> set[Kind]:
        """Two languages differ in tags and brackets, and only the grammar minds crossing links."""
        kinds = set(Kind)
        if not self.regular.isChecked():
            if kind_of(self._session.corpus).translations:
                kinds -= {Kind.TAG, Kind.BRACKETS}
            if not self._drawing.details.grammar_layer:
                kinds.remove(Kind.CROSSING)
        return kinds

    def _open(self, row: int) -> None:
        if self._ready:
            self._session.go_to(self._rows[row][0])
            self._choose(self._rows[row])

    def _choose(self, chosen: tuple[int, Problem] | None) -> None:
        if chosen:
            self._drawing.emphasise(chosen[1].source, chosen[1].target)
        elif self._chosen and self._chosen[0] == self._session.index:
            self._drawing.emphasise((), ())
        self._chosen = chosen
        self.view.mark(self._rows.index(chosen) if chosen else None)
        self.explanation.setText(chosen[1].explanation if chosen else "")

    def _follow(self) -> None:
        if self._chosen and self._chosen[0] != self._session.index:
            self._choose(None)


def _row_text(index: int, problem: Problem) -> str:
    times = f" ({problem.count})" if problem.count > 1 else ""
    return f"{index + 1}  {problem.kind.capitalize()}{times}\n{problem.summary}"
