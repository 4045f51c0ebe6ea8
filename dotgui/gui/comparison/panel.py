"""The Comparison panel: the measures, the unsettled differences, and the one that is chosen."""

from PyQt6.QtCore import QSize, Qt, pyqtSignal
from PyQt6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from dotgui.comparison import Comparison, Difference, keep_mine, take_theirs
from dotgui.corpus import Corpus, Side
from dotgui.gui.comparison.following import LiveComparison
from dotgui.gui.comparison.marks import look_of, my_nodes
from dotgui.gui.comparison.measures import Measures
from dotgui.gui.comparison.overlay import Overlay
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_list import TextList
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench

_KEY = "M, on a broad band: only mine.\nT, on a double line: only theirs.\n≠: both, but not alike."
_EXPLANATION_LINES = 4
_MOST_IDS = 3


class ComparisonPanel(QWidget):
    changed = pyqtSignal(arguments=[])
    """The differences or the choice among them have changed."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session, self._drawing = bench.session, bench.view
        self.live = LiveComparison(self, bench.session, bench.worker)
        self._overlay = Overlay(bench.view)
        self._name = ""
        self.rows: list[tuple[int, Difference]] = []
        """Each unsettled difference with the index of its pair."""
        self._row: int | None = None
        self._emphasising = False
        self.heading, self.summary = plain_label(wrap=True), plain_label(wrap=True)
        self.measures, self.view = Measures(), TextList("Differences")
        self.explanation = plain_label(wrap=True)
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.explanation.setMinimumHeight(_EXPLANATION_LINES * self.fontMetrics().lineSpacing())
        self.buttons = QHBoxLayout()
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 2, 4, 4)
        column.setSpacing(4)
        column.addWidget(self.heading)
        column.addWidget(self.measures, 3)
        column.addWidget(self.summary)
        column.addWidget(self.view, 2)
        column.addWidget(self.explanation)
        column.addLayout(self.buttons)
        self.view.chosen.connect(self._open)
        self._overlay.picked.connect(self._pick)
        self.live.changed.connect(self._list)
        bench.session.pair_changed.connect(self._follow)
        self._list()

    def sizeHint(self) -> QSize:
        return QSize(48 * self.fontMetrics().averageCharWidth(), super().sizeHint().height())

    @property
    def chosen(self) -> Difference | None:
        return None if self._row is None else self.rows[self._row][1]

    def start(self, theirs: Corpus, name: str) -> None:
        self._name = name
        self.live.start(theirs)

    def step(self, by: int) -> None:
        """Open the next difference from the chosen one or the current pair; for -1 the previous."""
        if self._row is not None:
            self._open((self._row + by) % len(self.rows))
        elif self.rows:
            rows, here = range(len(self.rows))[::by], self._session.index
            self._open(next((r for r in rows if (self.rows[r][0] - here) * by >= 0), rows[0]))

    def settle(self, *, take: bool) -> None:
        """Decide the chosen difference as one undo step, and open the next."""
        comparison, difference, row = self.live.current, self.chosen, self._row
        if comparison and difference and row is not None:
            name, decide = ("Take Theirs", take_theirs) if take else ("Keep Mine", keep_mine)
            self._session.edit_pair(name, decide(comparison.pairs[self._session.index], difference))
            if self.rows:
                self._open(row if row < len(self.rows) else 0)

    def _list(self) -> None:
        comparison, before = self.live.current, self.chosen
        pairs = comparison.pairs if comparison else {}
        self.rows = [(i, found) for i, compared in pairs.items() for found in compared.unsettled]
        self.view.show_texts([f"{i + 1}  {look_of(d).sign}  {d.subject}" for i, d in self.rows])
        self.measures.show_comparison(comparison)
        idle = self.live.theirs is None
        self.heading.setText(
            "Choose another annotation of this corpus with Links → Compare → Compare With."
            if idle
            else f"Theirs: {self._name}"
        )
        self.summary.setText(
            _summary(comparison, len(self.rows)) if comparison else "" if idle else "Comparing…"
        )
        # The drawing follows when the session announces the pair, after an edit.
        self._row = self._row_of(before) if before else None
        if self._drawing.pair is self._session.pair:
            self._choose(self._row)

    def _row_of(self, difference: Difference) -> int | None:
        here = self._session.index
        rows = (r for r, (i, d) in enumerate(self.rows) if i == here and d.key == difference.key)
        return next(rows, None)

    def _pick(self, difference: Difference) -> None:
        self._choose(self._row_of(difference))

    def _open(self, row: int) -> None:
        self._session.go_to(self.rows[row][0])
        self._choose(row)

    def _follow(self) -> None:
        stays = self._row is not None and self.rows[self._row][0] == self._session.index
        self._choose(self._row if stays else None)

    def _choose(self, row: int | None) -> None:
        self._row = row
        comparison, difference = self.live.current, self.chosen
        compared = comparison.pairs.get(self._session.index) if comparison else None
        if compared and difference:
            self._drawing.emphasise(*(my_nodes(compared, difference, side) for side in Side))
        elif self._emphasising:
            self._drawing.emphasise((), ())
        self._emphasising = difference is not None
        self._overlay.show(compared, difference)
        self.view.mark(row)
        self.explanation.setText(_explain(difference) if difference else _KEY * bool(self.rows))
        self.changed.emit()


def _explain(difference: Difference) -> str:
    lines = [
        f"{difference.kind.capitalize()}: {difference.subject}",
        f"Mine: {difference.mine or 'none'}",
        f"Theirs: {difference.theirs or 'none'}",
    ]
    if not difference.can_be_taken:
        lines.append("It ends at a node that only their tree has: take that first.")
    return "\n".join(lines)


def _summary(comparison: Comparison, unsettled: int) -> str:
    if not comparison.pairs:
        return "The two have no pair in common."
    kept = sum(len(compared.differences) for compared in comparison.pairs.values()) - unsettled
    left = counted(unsettled, "difference") if unsettled else "Nothing"
    text = f"{left} to settle in {counted(len(comparison.pairs), 'pair')}"
    lines = [text + (f", {kept:,} kept as mine." if kept else ".")]
    for name, pairs in ("mine", comparison.only_mine), ("theirs", comparison.only_theirs):
        if pairs:
            ids = ", ".join(pair.id for pair in pairs[:_MOST_IDS])
            ids += ", …" if len(pairs) > _MOST_IDS else ""
            lines.append(f"Only in {name}: {counted(len(pairs), 'pair')} ({ids}).")
    return "\n".join(lines)
