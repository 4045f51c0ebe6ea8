"""Pair → Align Sentences: merging, splitting and shifting sentences until the two sides agree."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtCore import QItemSelectionModel
from PyQt6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QTableWidgetSelectionRange,
    QWidget,
)

from dotgui.corpus import Corpus, Side, Tree
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.widgets.edit_dialog import EditDialog
from dotgui.gui.widgets.text_direction import follow_direction
from dotgui.gui.wording import counted
from dotgui.review.aligning import other_side
from dotgui.review.sentence_alignment import Row, SentenceAlignment, carried_links

TITLE = "Align Sentences"
_ADVICE = (
    "Each row is a pair. Select a sentence, or both of a row. A change to one side shifts the "
    "sentences below it, and links stay wherever their two words end up in one row."
)
_LINES_A_ROW = 3
_WORDS_QUOTED = 4
_SENTENCE_ENDS = frozenset(".?!;:。")

Change = Callable[[SentenceAlignment, Side, int], SentenceAlignment | None]


class SentenceDialog(EditDialog):
    def __init__(self, parent: QWidget, corpus: Corpus, row: int) -> None:
        super().__init__(parent, TITLE, _ADVICE, width=640)
        self._corpus, self._states = corpus, [SentenceAlignment.of(corpus)]
        self._shown: tuple[Row, ...] = ()
        self.table = self._make_table()
        self.commands: dict[str, QPushButton] = {}
        self._line = QHBoxLayout()
        self._add(
            "&Merge with Next", SentenceAlignment.merged, "Join the next sentence to this one"
        )
        self._add("&Split…", self._split, "Make two sentences of this one")
        self._add("&No Partner", _leave_alone, "Move the other side down, leaving a gap")
        self._add("&Close Gap", SentenceAlignment.without_gap, "Move this side up into the gap")
        self._add("&Fetch…", self._fetch, "Bring a sentence that has no partner here")
        self._line.addStretch()
        self._add_button("&Undo", self._undo, "Take back the last change")
        self.column.insertLayout(1, self._line)
        self.column.insertWidget(2, self.table, 1)
        self.resize(parent.size() * 0.9)
        self.table.itemSelectionChanged.connect(self._enable)
        self._list()
        self._select(row, [Side.SOURCE])
        self.table.setFocus()

    def aligned(self) -> Corpus | None:
        """The corpus as the user leaves it. None if cancelled, or if nothing was changed."""
        alignment = self.ask(lambda: self._alignment, self._remark)
        return alignment.applied_to(self._corpus) if alignment and self._states[1:] else None

    def accept(self) -> None:
        lost = self._alignment.decisions_lost(self._corpus)
        question = f"This drops {counted(lost, 'link')} that you or the file gave. Go on?"
        if not lost or dialogs.ask(self, question, Button.Yes, Button.Cancel) == Button.Yes:
            super().accept()

    @property
    def _alignment(self) -> SentenceAlignment:
        return self._states[-1]

    def _make_table(self) -> QTableWidget:
        table = QTableWidget(0, 3)
        table.setAccessibleName("Sentences")
        table.setHorizontalHeaderLabels(
            [self._corpus.source_name, self._corpus.target_name, "Links"]
        )
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setSelectionMode(QTableWidget.SelectionMode.ContiguousSelection)
        table.setTabKeyNavigation(False)
        table.setAlternatingRowColors(True)
        if (numbers := table.verticalHeader()) is not None:
            numbers.setDefaultSectionSize(_LINES_A_ROW * self.fontMetrics().lineSpacing() + 8)
        if header := table.horizontalHeader():
            header.resizeSection(2, self.fontMetrics().horizontalAdvance("Links") + 24)
            for column in (0, 1):
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        return table

    def _add(self, text: str, change: Change, tip: str) -> None:
        self._add_button(text, partial(self._change, change), tip)

    def _add_button(self, text: str, run: Callable[[], None], tip: str) -> None:
        button = self.commands[text.replace("&", "").rstrip("…")] = QPushButton(text)
        button.setAutoDefault(False)
        button.setToolTip(tip)
        button.clicked.connect(lambda: run())
        self._line.addWidget(button)

    def _selection(self) -> tuple[int, list[Side]]:
        row = self.table.currentRow()
        columns = {index.column() for index in self.table.selectedIndexes() if index.row() == row}
        return row, [side for column, side in enumerate(Side) if column in columns]

    def _select(self, row: int, sides: list[Side]) -> None:
        if sides and (row := min(row, self.table.rowCount() - 1)) >= 0:
            first, last = (list(Side).index(side) for side in (sides[0], sides[-1]))
            self.table.setCurrentCell(row, first, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.table.setRangeSelected(QTableWidgetSelectionRange(row, first, row, last), True)
        self._enable()

    def _change(self, change: Change) -> None:
        (row, sides), alignment = self._selection(), self._alignment
        try:
            for side in sides:
                if (changed := change(alignment, side, row)) is None:
                    return
                alignment = changed
        except ValueError as refusal:
            self.message.setText(str(refusal))
            return
        self._states.append(alignment)
        self._list()
        self._select(row, sides)
        self.table.setFocus()

    def _undo(self) -> None:
        selection = self._selection()
        self._states.pop()
        self._list()
        self._select(*selection)

    def _enable(self) -> None:
        (row, sides), rows = self._selection(), self._alignment.rows
        cells = [rows[row][side is Side.TARGET] for side in sides] if row < len(rows) else []
        full, one = bool(cells) and all(cells), len(cells) == 1
        needs = {
            "Merge with Next": full,
            "Split": full and all(cell and cell.tree.words[1:] for cell in cells),
            "No Partner": one and all(rows[row]),
            "Close Gap": bool(cells) and not any(cells),
            "Fetch": one and bool(_lone(self._alignment, sides[0], row)),
            "Undo": bool(self._states[1:]),
        }
        for name, enabled in needs.items():
            self.commands[name].setEnabled(enabled)
        if cells and self.table.sizeHintForRow(row) > self.table.rowHeight(row):
            self.table.resizeRowToContents(row)

    def _list(self) -> None:
        rows, shown = self._alignment.rows, self._shown
        self.table.setRowCount(len(rows))
        for number, (source, target) in enumerate(rows):
            if number < len(shown) and shown[number][0] is source and shown[number][1] is target:
                continue
            links = (
                len({ends for _, ends in carried_links(source, target)}) if source and target else 0
            )
            texts = [cell.tree.sentence if cell else "" for cell in (source, target)]
            follow_direction(self.table, texts)
            for column, text in enumerate([*texts, str(links or "")]):
                self.table.setItem(number, column, QTableWidgetItem(text))
        self._shown = rows
        self.check()

    def _remark(self, alignment: SentenceAlignment) -> str:
        pairs = sum(map(all, alignment.rows))
        lone = counted(sum(map(any, alignment.rows)) - pairs, "sentence")
        text = f"{counted(pairs, 'pair')}, and {lone} without a partner."
        if lost := alignment.decisions_lost(self._corpus):
            text += f" As it stands, this drops {counted(lost, 'link')} that you or the file gave."
        return text

    def _split(
        self, alignment: SentenceAlignment, side: Side, row: int
    ) -> SentenceAlignment | None:
        sentence = alignment.column(side)[row]
        assert sentence
        tree, dialog = (
            sentence.tree,
            EditDialog(self, "Split Sentence", sentence.tree.sentence, 560),
        )
        cuts = range(1, len(tree.words))
        likely = next((cut for cut in cuts if tree.words[cut - 1].form in _SENTENCE_ENDS), 1)
        cut = dialog.choice("&Split at", [_quoted_cut(tree, cut) for cut in cuts], likely - 1)
        return dialog.ask(lambda: alignment.split(side, row, cut.currentIndex() + 1))

    def _fetch(
        self, alignment: SentenceAlignment, side: Side, row: int
    ) -> SentenceAlignment | None:
        lone, dialog = _lone(alignment, side, row), EditDialog(self, "Fetch Sentence", width=560)
        box = dialog.choice("&Sentence", [f"{r + 1}  {text[:100]}" for r, text in lone.items()])
        return dialog.ask(lambda: alignment.fetched(side, row, list(lone)[box.currentIndex()]))


def _leave_alone(alignment: SentenceAlignment, side: Side, row: int) -> SentenceAlignment:
    return alignment.with_gap(other_side(side), row)


def _lone(alignment: SentenceAlignment, side: Side, but: int) -> dict[int, str]:
    """The sentences of a side that have no partner, by their rows."""
    cells = enumerate(alignment.column(side))
    return {
        r: cell.tree.sentence
        for r, cell in cells
        if cell and r != but and not all(alignment.rows[r])
    }


def _quoted_cut(tree: Tree, cut: int) -> str:
    forms = [word.form for word in tree.words]
    return " ".join([*forms[:cut][-_WORDS_QUOTED:], " ‖ ", *forms[cut:][:_WORDS_QUOTED]])
