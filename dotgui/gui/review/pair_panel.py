"""The list of pairs with its filters, its status marks and the progress of the review."""

from collections import Counter

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from dotgui.corpus import Pair, Status
from dotgui.gui.review.doubt_order import DoubtOrder
from dotgui.gui.review.listing import Listing
from dotgui.gui.review.search_bar import SearchBar
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_list import TextList
from dotgui.gui.workbench import Workbench
from dotgui.model.suggested_targets import least_confident_first

BY_DOUBT, _BY_CONFIDENCE = 1, 2
"""Places in the choice of order."""
_MARKS = {Status.ACCEPTED: "✓ ", Status.FLAGGED: "⚑ ", Status.EXCLUDED: "✕ "}
_STATUSES = (None, *Status)
_ROWS_A_TURN = 3000
"""Writing more rows at once would stall the window."""
_FIGURE_SPACE = "\u2007"
_REASON_LINES = 5


class PairList(QWidget):
    def __init__(self, bench: Workbench, listing: Listing) -> None:
        super().__init__()
        self._session, self._listing = bench.session, listing
        self._written: dict[int, tuple[Pair, str]] = {}
        """By index, the pair that was there when its row was last written, and the text."""
        self._digits = 0
        self._rows: list[int] = []
        self.search = SearchBar(bench, listing)
        self.status = choice("Status", (status or "any status" for status in _STATUSES))
        self.order = choice("Order", ["in order", "by doubt", "by confidence"])
        self.doubts = DoubtOrder(bench.session, listing)
        self.view = TextList("Pairs")
        self.view.setSelectionMode(TextList.SelectionMode.ExtendedSelection)
        self.reason = plain_label(wrap=True)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignTop)
        # A height that followed the text would move the rows at every step.
        self.reason.setFixedHeight(_REASON_LINES * self.fontMetrics().lineSpacing())
        self.reason.hide()
        self.position, self.progress = plain_label(), plain_label(wrap=True)
        self.bar = QProgressBar()
        self.bar.setAccessibleName("Accepted pairs")
        self.bar.setTextVisible(False)
        self.bar.setFixedHeight(6)
        self._arrange()
        self.view.chosen.connect(lambda row: bench.session.go_to(listing.rows[row]))
        self.view.selection_changed.connect(self._note_selection)
        self.status.currentIndexChanged.connect(lambda i: listing.show_status(_STATUSES[i]))
        self.order.currentIndexChanged.connect(self._sort)
        listing.confidence_asked.connect(self._sort_by_confidence)
        self.doubts.doubts_changed.connect(self._rewrite)
        self._next_turn = QTimer(self)
        self._next_turn.setSingleShot(True)
        self._next_turn.timeout.connect(self._list)
        listing.changed.connect(self._list)
        bench.session.opened.connect(self._start_afresh)
        bench.session.pair_changed.connect(self._follow)

    def _arrange(self) -> None:
        filters, head, foot = QHBoxLayout(), QVBoxLayout(), QVBoxLayout()
        filters.addWidget(self.status)
        filters.addWidget(self.order)
        head.setContentsMargins(4, 2, 2, 4)
        head.setSpacing(3)
        head.addWidget(self.search)
        head.addLayout(filters)
        head.addWidget(self.doubts)
        foot.setContentsMargins(6, 4, 4, 4)
        foot.setSpacing(2)
        for widget in (self.reason, self.position, self.progress, self.bar):
            foot.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(head)
        column.addWidget(self.view, 1)
        column.addLayout(foot)

    def _start_afresh(self) -> None:
        self.status.setCurrentIndex(0)
        self.order.setCurrentIndex(0)

    def _sort(self, order: int) -> None:
        self.doubts.switch(order == BY_DOUBT)
        if order == _BY_CONFIDENCE:
            self._listing.put_in_order(least_confident_first(self._session.corpus))
            self._listing.go_to_top()

    def _sort_by_confidence(self) -> None:
        if self.order.currentIndex() == _BY_CONFIDENCE:
            self._sort(_BY_CONFIDENCE)
        else:
            self.order.setCurrentIndex(_BY_CONFIDENCE)

    def _rewrite(self) -> None:
        self._written = {}
        self._list()

    def _list(self) -> None:
        pairs, rows = self._session.corpus.pairs, self._listing.rows
        if self._digits != len(str(len(pairs))):
            self._digits, self._written = len(str(len(pairs))), {}
        written = self._written
        due = [i for i in rows if i not in written or written[i][0] is not pairs[i]]
        for index in due[:_ROWS_A_TURN]:
            written[index] = pairs[index], self._row_text(index)
        if len(due) > _ROWS_A_TURN:
            self.view.show_texts([])
            self._next_turn.start(1)
            return
        if rows != self._rows:
            # The same rows would now stand for other pairs.
            self._rows = rows
            self.view.mark(None)
        self.view.show_texts([written[index][1] for index in rows])
        self._count()
        self._follow()

    def _row_text(self, index: int) -> str:
        pair = self._session.corpus[index]
        number = str(index + 1).rjust(self._digits, _FIGURE_SPACE)
        text = f"{number}  {_MARKS.get(pair.status, '')}{pair.source.sentence}"
        doubt = self.doubts.doubt(pair)
        return f"{text}\n{_FIGURE_SPACE * self._digits}  {doubt.summary}" if doubt else text

    def _count(self) -> None:
        counts = Counter([pair.status for pair in self._session.corpus])
        accepted, total = counts[Status.ACCEPTED], counts.total() - counts[Status.EXCLUDED]
        parts = [f"{accepted:,} of {total:,} accepted"]
        parts += (f"{counts[s]:,} {s}" for s in (Status.FLAGGED, Status.EXCLUDED) if counts[s])
        self.progress.setText(", ".join(parts) if counts.total() else "")
        self.bar.setRange(0, max(1, total))
        self.bar.setValue(accepted)

    def _note_selection(self) -> None:
        rows, count = self._listing.rows, len(self._session.corpus)
        selection = [rows[row] for row in self.view.selected_rows if row < len(rows)]
        self._session.selection = selection
        parts = [f"Pair {self._session.index + 1:,} of {count:,}"]
        parts += [f"{len(rows):,} listed"] * (len(rows) < count)
        parts += [f"{len(selection):,} selected"] * (len(selection) > 1)
        self.position.setText(", ".join(parts) if count else "")

    def _follow(self) -> None:
        pair = self._session.pair
        self.view.mark(self._listing.row)
        self._note_selection()
        doubt = self.doubts.doubt(pair) if pair else None
        self.reason.setText(doubt.explanation if doubt else "")
        self.reason.setVisible(doubt is not None)
