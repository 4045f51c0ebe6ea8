"""The Query panel: a pattern, its matches and their counts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QGridLayout, QLineEdit, QMenu, QPushButton, QTabWidget, QWidget

from dotgui.corpus import Corpus, Side
from dotgui.formats.tables.writer import Cell
from dotgui.gui import dialogs
from dotgui.gui.query.concordance import Concordance
from dotgui.gui.query.count_chart import MOST_ROWS, CountChart
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress
from dotgui.query.concordance import concordance_rows, write_spreadsheet
from dotgui.query.counts import READY_MADE, Count, check_keys, count_rows, grouped
from dotgui.query.errors import PatternError, QueryError
from dotgui.query.examples import like_link, like_node
from dotgui.query.search import Match, search
from dotgui.query.syntax import parse_pattern

TITLE = "Query"
_TOPIC = "query"
_SIDES = (None, *Side)
_WIDTH_IN_LINES = 26


def install(bench: Workbench) -> None:
    shell, view, panel = bench.shell, bench.view, QueryPanel(bench)
    dock = shell.add_dock(TITLE, panel, Qt.DockWidgetArea.RightDockWidgetArea)
    dock.hide()
    dock.visibilityChanged.connect(panel.catch_up)

    def reveal() -> None:
        if dock.isHidden():
            shell.reveal(TITLE)
            width = _WIDTH_IN_LINES * panel.fontMetrics().height()
            shell.resizeDocks([dock], [width], Qt.Orientation.Horizontal)
        shell.reveal(TITLE)
        panel.field.setFocus()
        panel.field.selectAll()

    def find_alike() -> None:
        pair, spot = view.pair, view.selected
        if pair and spot.link:
            panel.ask(like_link(pair, spot.link))
        elif pair and spot.node:
            panel.ask(like_node(pair.tree(spot.node.side), spot.node.node), side=spot.node.side)
        reveal()

    def enable() -> None:
        alike.setEnabled(bool(view.pair and (view.selected.node or view.selected.link)))

    shell.add_action("Tree/query", "&Query…", reveal, ["Ctrl+Shift+F"])
    alike = shell.add_action("Tree/query", "Find Others Like This", find_alike, ["Ctrl+Alt+F"])
    view.node_actions.append(alike)
    view.link_actions.append(alike)
    view.spot_changed.connect(enable)
    enable()


@dataclass(frozen=True)
class _Query:
    pattern: str
    side: Side | None
    keys: tuple[str, ...]

    def answer(self, corpus: Corpus, progress: Progress) -> "_Answer":
        pattern = parse_pattern(self.pattern)
        check_keys(self.keys, pattern)
        matches = search(corpus, pattern, side=self.side, progress=progress)
        pairs = len({match.pair for match in matches})
        return _Answer(self, corpus, matches, pairs, grouped(matches, self.keys, progress))


@dataclass(frozen=True)
class _Answer:
    query: _Query
    corpus: Corpus
    matches: list[Match]
    pairs: int
    groups: list[tuple[tuple[str, ...], list[Match]]]

    @property
    def counts(self) -> list[Count]:
        return [(values, len(matches)) for values, matches in self.groups]

    def rows(self, kind: str) -> Iterable[Sequence[Cell]]:
        if kind == "counts":
            return count_rows(self.counts, self.query.keys)
        return concordance_rows(self.matches, sorted(parse_pattern(self.query.pattern).names))


class QueryPanel(QWidget):
    """While it is on show, it asks its query again after each edit."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session = bench, bench.session
        self._query: _Query | None = None
        self._answer: _Answer | None = None
        self.field = self._line("Pattern", "A pattern, such as VP < NP=object")
        self.keys = self._line("Count by", "Count by: label, lemma, object.head …")
        self.side = choice("Search in", ["either side", *Side], letters=9)
        self.message = plain_label(wrap=True)
        self.concordance, self.chart, self.tabs = Concordance(), CountChart(), QTabWidget()
        self.tabs.addTab(self.concordance, "Matches")
        self.tabs.addTab(self.chart, "Counts")
        self.export, self.ready_made = QPushButton("Export…"), QPushButton("Ready-made")
        self._arrange()
        self.side.activated.connect(self._submit)
        self.export.clicked.connect(self._export)
        self.concordance.chosen.connect(self._open)
        self.chart.chosen.connect(self._list_group)
        self._session.edited.connect(self.catch_up)
        self._session.opened.connect(self._forget)
        bench.worker.interrupted.connect(self._note_interruption)
        self._show(None, "")

    def ask(self, pattern: str, keys: tuple[str, ...] = (), side: Side | None = None) -> None:
        self.field.setText(pattern)
        self.keys.setText(" ".join(keys))
        self.side.setCurrentIndex(_SIDES.index(side))
        self.tabs.setCurrentWidget(self.chart if keys else self.concordance)
        self._submit()

    def catch_up(self) -> None:
        is_current = self._answer is not None and self._answer.corpus is self._session.corpus
        if self._query and self.isVisible() and not is_current:
            self._run(self._query)

    def _line(self, name: str, prompt: str) -> QLineEdit:
        line = QLineEdit()
        line.setAccessibleName(name)
        line.setPlaceholderText(prompt)
        line.returnPressed.connect(self._submit)
        return line

    def _arrange(self) -> None:
        menu, go = QMenu(self), QPushButton("Search")
        for question in READY_MADE.values():
            menu.addAction(question.title, partial(self.ask, question.pattern, question.keys))
        self.ready_made.setMenu(menu)
        go.clicked.connect(self._submit)
        self.keys.returnPressed.connect(lambda: self.tabs.setCurrentWidget(self.chart))
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 4, 4, 4)
        grid.setSpacing(3)
        grid.addWidget(self.field, 0, 0, 1, 4)
        grid.addWidget(self.keys, 1, 0, 1, 4)
        for column, widget in enumerate((self.side, go, self.ready_made, self.export)):
            grid.addWidget(widget, 2, column)
        grid.addWidget(self.message, 3, 0, 1, 4)
        grid.addWidget(self.tabs, 4, 0, 1, 4)

    def _submit(self) -> None:
        keys = tuple(self.keys.text().replace(",", " ").split()) or ("label",)
        if self.field.text().strip():
            self._run(_Query(self.field.text(), _SIDES[self.side.currentIndex()], keys))
        else:
            self._forget()

    def _run(self, query: _Query) -> None:
        self._query = query
        job = partial(query.answer, self._session.corpus)
        self._bench.worker.submit(_TOPIC, "Searching", job, self._arrive, self._fail, urgent=True)

    def _arrive(self, answer: _Answer) -> None:
        total = len(answer.matches)
        said = f"{total:,} match{'es' * (total != 1)} in {counted(answer.pairs, 'pair')}."
        if len(answer.groups) > MOST_ROWS:
            said += f" The commonest {MOST_ROWS} of {len(answer.groups):,} counts are shown."
        self._show(answer, said if total else "Nothing matches.")

    def _fail(self, error: Exception) -> None:
        self._query = None
        self._show(None, capitalised(f"{error}.") if isinstance(error, QueryError) else "")
        if isinstance(error, PatternError) and error.text == self.field.text():
            self.field.setSelection(error.utf16_position, 1)
        elif not isinstance(error, QueryError):
            dialogs.show_error(self, error)

    def _forget(self) -> None:
        self._bench.worker.cancel(_TOPIC)
        self._query = None
        self._show(None, "")

    def _note_interruption(self, topic: str) -> None:
        if topic == _TOPIC:
            self._query = None
            self._show(None, "Cancelled. Press Enter to search.")

    def _show(self, answer: _Answer | None, message: str) -> None:
        stay = bool(answer and self._answer and answer.query == self._answer.query)
        self._answer = answer
        self.message.setText(message)
        self.message.setVisible(bool(message))
        self.export.setEnabled(bool(answer and answer.matches))
        self.concordance.show_matches(answer.matches if answer else (), stay=stay)
        self.chart.show_counts(*((answer.query.keys, answer.counts) if answer else ((), ())))

    def _list_group(self, row: int) -> None:
        if self._answer:
            values, matches = self._answer.groups[row]
            self.concordance.show_matches(matches, f" with {' '.join(v or '—' for v in values)}")
            self.tabs.setCurrentWidget(self.concordance)

    def _open(self, match: Match) -> None:
        places = (i for i, pair in enumerate(self._session.corpus) if pair.id == match.pair)
        index = next(places, None) if match.entry.pair else None
        if index is None:
            self._bench.shell.say("That sentence is in no pair, so it cannot be shown.")
        else:
            self._session.go_to(index)
            self._bench.view.emphasise(*([node.id for node in match.lit(side)] for side in Side))

    def _export(self) -> None:
        answer, document = self._answer, self._session.document
        kind = "counts" if self.tabs.currentWidget() is self.chart else "matches"
        suggestion = document.folder / f"{document.stem}-{kind}.csv"
        path = dialogs.file_to_write(
            self, f"Export the {kind.title()}", suggestion, (".csv", ".tsv")
        )
        if answer and path:
            self._bench.worker.submit(
                f"export {path}",
                "Exporting",
                lambda _: write_spreadsheet(path, answer.rows(kind)),
                lambda _: self._bench.shell.say(f"Exported the {kind} to {path.name}."),
            )
