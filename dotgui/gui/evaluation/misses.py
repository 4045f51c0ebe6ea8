"""Lists the pairs that were not transformed exactly, with the words that differ marked."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from PyQt6.QtCore import QEvent, QUrl, pyqtSignal
from PyQt6.QtGui import QFont, QTextBlockFormat, QTextCharFormat, QTextCursor
from PyQt6.QtWidgets import QSizePolicy, QTextBrowser

from dotgui.evaluation.outcomes import Outcome
from dotgui.gui.canvas.colours import Colours

_PAGE = 100
"""Laying out thousands of misses at once would hold up the window."""
_MORE = "more"
_HEADINGS = ("Input", "Expected", "Output")


class MissList(QTextBrowser):
    """Text is inserted with formats, and never as markup."""

    chosen = pyqtSignal(object, arguments=["miss"])

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Misses")
        self.setOpenLinks(False)
        # Shrinking first spares the panel a second scroll bar beside this one.
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(5 * self.fontMetrics().height())
        self._misses: Sequence[Outcome] = ()
        self._listed = _PAGE
        self.anchorClicked.connect(self._follow)

    def list_misses(self, misses: Sequence[Outcome]) -> None:
        self._misses, self._listed = misses, _PAGE
        self._write()

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange:
            self._write()

    def _follow(self, link: QUrl) -> None:
        if link.toString() != _MORE:
            self.chosen.emit(self._misses[int(link.toString())])
        elif bar := self.verticalScrollBar():
            position = bar.value()
            self._listed += _PAGE
            self._write()
            bar.setValue(position)

    def _write(self) -> None:
        self.clear()
        cursor, colours = QTextCursor(self.document()), Colours(self.palette())
        cursor.beginEditBlock()
        for number, miss in enumerate(self._misses[: self._listed]):
            self._write_miss(cursor, miss, str(number), colours)
        if (rest := len(self._misses) - self._listed) > 0:
            _start_paragraph(cursor)
            cursor.insertText(f"Show more ({rest:,} left)", _title_format(_MORE, colours))
        cursor.endEditBlock()
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def _write_miss(self, cursor: QTextCursor, miss: Outcome, link: str, colours: Colours) -> None:
        plain, soft = _link_format(link), _link_format(link)
        soft.setForeground(colours.soft_ink)
        _start_paragraph(cursor)
        cursor.insertText(f"Pair {miss.index + 1}", _title_format(link, colours))
        remarks = {"right when lemmatised": miss.lemmatised, "in the top 5": miss.in_top}
        cursor.insertText("".join(f"  ·  {text}" for text in remarks if remarks[text]), soft)

        row = QTextBlockFormat()
        indent = max(map(self.fontMetrics().horizontalAdvance, _HEADINGS)) + 10
        row.setLeftMargin(indent)
        row.setTextIndent(-indent)
        self.setTabStopDistance(indent)
        lines = (miss.input, miss.expected, miss.output or ())
        marks = (set[int](), *_differences(miss.expected, miss.output or miss.expected))
        for heading, words, differing, hue in zip(_HEADINGS, lines, marks, (0, 2, 1), strict=True):
            marked = _link_format(link)
            marked.setFontWeight(QFont.Weight.Bold)
            marked.setFontUnderline(True)
            marked.setBackground(colours.tint(hue))
            marked.setForeground(colours.link(hue))
            cursor.insertBlock(row)
            cursor.insertText(heading + "\t", soft)
            for position, word in enumerate(words):
                cursor.insertText(" " * bool(position), plain)
                cursor.insertText(word, marked if position in differing else plain)
        if miss.output is None:
            soft.setFontItalic(True)
            cursor.insertText(miss.problem or "", soft)


def _differences(one: Sequence[str], other: Sequence[str]) -> tuple[set[int], set[int]]:
    """The positions of the words in each that the other lacks at that place."""
    lowered = [word.lower() for word in one], [word.lower() for word in other]
    left, right = set(range(len(one))), set(range(len(other)))
    for start, partner, size in SequenceMatcher(None, *lowered, False).get_matching_blocks():
        left -= set(range(start, start + size))
        right -= set(range(partner, partner + size))
    return left, right


def _start_paragraph(cursor: QTextCursor) -> None:
    if not cursor.atStart():
        block = QTextBlockFormat()
        block.setTopMargin(10)
        cursor.insertBlock(block)


def _link_format(link: str) -> QTextCharFormat:
    style = QTextCharFormat()
    style.setAnchor(True)
    style.setAnchorHref(link)
    return style


def _title_format(link: str, colours: Colours) -> QTextCharFormat:
    style = _link_format(link)
    style.setForeground(colours.link(0))
    style.setFontWeight(QFont.Weight.Bold)
    return style
