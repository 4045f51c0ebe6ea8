"""The matches a page at a time, each with both sentences and its words lit."""

from collections.abc import Sequence
from html import escape

from PyQt6.QtCore import QEvent, QUrl, pyqtSignal
from PyQt6.QtWidgets import QHBoxLayout, QTextBrowser, QToolButton, QVBoxLayout, QWidget

from dotgui.gui.canvas.colours import blend
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.query.concordance import Run, runs
from dotgui.query.search import Match

_PAGE = 50
_CONTEXT = 12
"""The most words that are shown on either side of lit ones."""


class Concordance(QWidget):
    chosen = pyqtSignal(Match, arguments=["match"])

    def __init__(self) -> None:
        super().__init__()
        self._matches: Sequence[Match] = ()
        self._start, self._current, self._caption = 0, -1, ""
        self.text = QTextBrowser()
        self.text.setAccessibleName("Matches")
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._click)
        self.position = plain_label()
        self.back = self._turner("‹", "Earlier matches", -_PAGE)
        self.forward = self._turner("›", "Later matches", _PAGE)
        foot, column = QHBoxLayout(), QVBoxLayout(self)
        foot.addWidget(self.position, 1)
        foot.addWidget(self.back)
        foot.addWidget(self.forward)
        column.setContentsMargins(2, 2, 2, 2)
        column.addWidget(self.text)
        column.addLayout(foot)
        self._write()

    def show_matches(self, matches: Sequence[Match], caption: str = "", stay: bool = False) -> None:
        """With `stay`, it keeps to the page and the place that it was at."""
        last_page = max(0, len(matches) - 1) // _PAGE * _PAGE
        self._matches, self._caption = matches, caption
        self._start, self._current = min(self._start, last_page) if stay else 0, -1
        self._write(stay)

    def changeEvent(self, event: QEvent | None) -> None:
        if event and event.type() == QEvent.Type.PaletteChange and self._matches:
            self._write(stay=True)
        super().changeEvent(event)

    def _turner(self, text: str, name: str, step: int) -> QToolButton:
        def turn() -> None:
            self._start += step
            self._write()

        button = QToolButton()
        button.setText(text)
        button.setAccessibleName(name)
        button.setToolTip(name)
        button.clicked.connect(turn)
        return button

    def _click(self, url: QUrl) -> None:
        self._current = int(url.path())
        if not self.text.textCursor().hasSelection():
            # The keyboard's place among the links is a selection, which writing would lose.
            self._write(stay=True)
        self.chosen.emit(self._matches[self._current])

    def _write(self, stay: bool = False) -> None:
        total = len(self._matches)
        places = range(self._start, min(self._start + _PAGE, total))
        bar = self.text.verticalScrollBar()
        scrolled = bar.value() if bar and stay else 0
        rows = "".join(map(self._row, places))
        self.text.setHtml(f'<table width="100%" cellspacing="0" cellpadding="4">{rows}</table>')
        if bar:
            bar.setValue(scrolled)
        shown = f"{places.start + 1:,}–{places.stop:,} of {total:,}{self._caption}"
        self.position.setText(shown if total else "")
        self.back.setEnabled(places.start > 0)
        self.forward.setEnabled(places.stop < total)

    def _row(self, place: int) -> str:
        match, palette = self._matches[place], self.palette()
        paper, ink = palette.base().color(), palette.text().color()
        accent = palette.highlight().color()
        light = f"background-color: {blend(paper, accent, 0.3).name()}; font-weight: bold"
        lines = (
            " ".join(
                f'<span style="{light}">{escape(text)}</span>' if lit else escape(text)
                for text, lit in _shortened(runs(match, side))
            )
            for side in match.entry.trees
        )
        shade = (accent, 0.12) if place == self._current else (ink, 0.05 * (place % 2))
        link = f'<a href="{place}" style="text-decoration: none; color: {ink.name()}">'
        number_style = f"white-space: nowrap; color: {blend(paper, ink, 0.65).name()}"
        name = escape(match.pair) if match.entry.pair else "—"
        return (
            f'<tr bgcolor="{blend(paper, *shade).name()}">'
            f'<td align="right" style="{number_style}">{name}</td>'
            f'<td width="94%">{link}{"<br>→ ".join(lines)}</a></td></tr>'
        )


def _shortened(sentence: Sequence[Run]) -> list[Run]:
    """Long stretches of unlit words lose the words furthest from the lit ones."""
    shortened = []
    for place, (text, lit) in enumerate(sentence):
        words = text.split(" ")
        start = words[:_CONTEXT] if place or len(sentence) == 1 else []
        end = words[-_CONTEXT:] if place < len(sentence) - 1 else []
        is_long = not lit and len(words) > len(start) + len(end) + 2
        shortened.append(Run(" ".join([*start, "…", *end]) if is_long else text, lit))
    return shortened
