"""The search field above the list of pairs. It filters the list and lights up the matches."""

from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QGridLayout, QLineEdit, QWidget

from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.gui.dialogs import show_error
from dotgui.gui.review.listing import Listing
from dotgui.gui.review.survey import Survey
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.workbench import Workbench
from dotgui.review.search import BadPattern, Search, Where

_PAUSE_MS = 300
_PROMPTS = ("Search for words", "A pattern, such as A < B")


class SearchBar(QWidget):
    def __init__(self, bench: Workbench, listing: Listing) -> None:
        super().__init__()
        self._session, self._view, self._listing = bench.session, bench.view, listing
        self._survey = Survey(bench.session, bench.worker, "Searching")
        self._fresh = self._entered = self._lit = False
        self.field = QLineEdit()
        self.field.setAccessibleName("Search")
        self.field.setPlaceholderText(_PROMPTS[0])
        self.field.setClearButtonEnabled(True)
        self.mode = choice("Search by", ["words", "pattern"])
        self.where = choice("Search in", Where)
        self.message = plain_label(wrap=True)
        self.message.hide()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        grid.addWidget(self.field, 0, 0, 1, 2)
        grid.addWidget(self.mode, 1, 0)
        grid.addWidget(self.where, 1, 1)
        grid.addWidget(self.message, 2, 0, 1, 2)
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._search)
        self.field.textChanged.connect(lambda: self._pause.start(_PAUSE_MS))
        self.field.returnPressed.connect(lambda: self._search(entered=True))
        self.mode.currentIndexChanged.connect(lambda: self._search())
        self.where.currentIndexChanged.connect(lambda: self._search())
        self._survey.finished.connect(self._show_matches)
        self._survey.failed.connect(self._fail)
        self._survey.interrupted.connect(lambda: self._give_up("Cancelled. Press Enter to search."))
        bench.session.opened.connect(self._clear)
        bench.session.pair_changed.connect(self._light)

    def _clear(self) -> None:
        self.field.clear()
        self._search()

    def _search(self, entered: bool = False) -> None:
        self._pause.stop()
        self._fresh, self._entered = True, entered
        self.field.setPlaceholderText(_PROMPTS[self.mode.currentIndex()])
        if text := self.field.text().strip():
            where = list(Where)[self.where.currentIndex()]
            search = Search(text, self.mode.currentIndex() == 1, where, self._heads())
            self._survey.start(search.match)
        else:
            self._survey.start(None)
            self._show_matches()

    def _heads(self) -> HeadTable:
        try:
            return HeadTable.of(self._session.corpus)
        except ValueError:
            return COLLINS

    def _show_matches(self) -> None:
        ids = {pair_id for pair_id, match in self._survey.findings.items() if match}
        self._listing.show_matches(ids if self._survey.active else None, afresh=self._fresh)
        self._say("No pair matches." if self._survey.active and not ids else "")
        if self._entered and self._listing.rows:
            if self._listing.row is None:
                self._listing.go_to_top()
            if self.field.hasFocus():
                self._view.setFocus()
        self._fresh = self._entered = False
        self._light()

    def _fail(self, error: Exception) -> None:
        if isinstance(error, BadPattern):
            self._give_up(str(error))
        else:
            self._give_up("")
            show_error(self, error)

    def _give_up(self, message: str) -> None:
        self._listing.show_matches(None)
        self._say(message)
        self._light()

    def _say(self, message: str) -> None:
        self.message.setText(message)
        self.message.setVisible(bool(message))

    def _light(self) -> None:
        pair = self._session.pair
        match = self._survey.findings[pair.id] if pair and self._survey.is_current(pair) else None
        # Other panels light nodes too, so only our own light is put out.
        if match or self._lit:
            self._view.emphasise(*(match or ((), ())))
        self._lit = bool(match)
