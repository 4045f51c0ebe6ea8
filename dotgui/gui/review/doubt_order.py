"""Sorts the list by doubt, and shows the progress of the held-out check behind that order."""

from functools import partial

from PyQt6.QtCore import Qt, pyqtSignal
from PyQt6.QtWidgets import QGridLayout, QProgressBar, QPushButton, QWidget

from dotgui.corpus import Corpus, Pair
from dotgui.formats import FormatError
from dotgui.gui.dialogs import show_error
from dotgui.gui.review.listing import Listing
from dotgui.gui.review.survey import same_annotation
from dotgui.gui.session import Session
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.worker import Worker
from dotgui.parallel import ProcessLost
from dotgui.progress import Progress
from dotgui.review.doubt import Doubt, doubt_of, most_doubtful_first
from dotgui.review.held_out import Attempt, attempts


class DoubtOrder(QWidget):
    """The check has a thread and a process of its own, so the window's worker stays free.

    Its outcome sorts the list only if the user has not begun to work; else a button offers to.
    """

    doubts_changed = pyqtSignal(arguments=[])

    def __init__(self, session: Session, listing: Listing) -> None:
        super().__init__()
        self.active = False
        self._session, self._listing = session, listing
        self._worker: Worker | None = None
        self._attempts: dict[str, Attempt] = {}
        self._arriving: dict[str, Attempt] = {}
        """Filled by the check's thread, and read only once that has ended."""
        self._checking = Corpus()
        self._checked: dict[str, Pair] = {}
        self._complete: Corpus | None = None
        """The corpus of the last check that ran to its end."""
        self._undisturbed = self._unsorted = False
        self.bar, self.button, self.message = QProgressBar(), QPushButton(), plain_label(wrap=True)
        self.bar.setFormat("Checking: %p%")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        grid.addWidget(self.bar, 0, 0)
        grid.addWidget(self.message, 0, 0)
        grid.addWidget(self.button, 0, 1)
        grid.setColumnStretch(0, 1)
        self.button.clicked.connect(lambda: self.cancel() if self._worker else self.sort_again())
        session.pair_changed.connect(self._note_work)
        session.opened.connect(self._forget)
        self.hide()

    def doubt(self, pair: Pair) -> Doubt | None:
        if not self.active:
            return None
        checked = self._checked.get(pair.id)
        holds = checked and checked.source is pair.source and checked.target is pair.target
        return doubt_of(pair, self._attempts.get(pair.id) if holds else None)

    def switch(self, active: bool) -> None:
        self.active = active
        self.stop()
        if active:
            self._unsorted = False
            self.sort_again()
        else:
            self.hide()
            self._listing.put_in_order(())
        self.doubts_changed.emit()

    def sort_again(self) -> None:
        """Sort by what is known, and check anew unless an outcome was waiting to be used."""
        waiting = self._unsorted
        self._sort()
        if not (waiting or self._worker or self._is_checked()):
            self._check()
        self._show("")

    def cancel(self) -> None:
        if self._worker:
            self._end(None, f"Cancelled after {len(self._arriving):,} pairs.")

    def stop(self) -> None:
        if worker := self._worker:
            self._worker = None
            worker.stop()
            worker.deleteLater()

    def _is_checked(self) -> bool:
        old, new = self._complete, self._session.corpus
        return (
            old is not None
            and (len(old), old.settings) == (len(new), new.settings)
            and all(
                same_annotation(a, b) and (a.teaches, a.weight) == (b.teaches, b.weight)
                for a, b in zip(old, new, strict=True)
            )
        )

    def _sort(self) -> None:
        self._listing.put_in_order(most_doubtful_first(self._session.corpus, self._attempts))
        self._listing.go_to_top()
        self._undisturbed, self._unsorted = True, False

    def _check(self) -> None:
        corpus = self._session.corpus
        arriving: dict[str, Attempt] = {}

        def job(progress: Progress) -> Corpus:
            for found in attempts(corpus, progress):
                arriving.update(found)
            return corpus

        self._arriving, self._worker = arriving, Worker(self)
        self._checking = corpus
        self.bar.setRange(0, 0)
        self._worker.progressed.connect(self._show_progress)
        self._worker.submit("check", "Checking", job, partial(self._end, message=""), self._fail)

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.bar.setRange(0, total)
        self.bar.setValue(done)

    def _fail(self, error: Exception) -> None:
        self._end(None, f"Only links count: {error}")
        # Too few pairs and bad options are value errors.
        if not isinstance(error, ProcessLost | FormatError | ValueError):
            show_error(self, error)

    def _end(self, complete: Corpus | None, message: str) -> None:
        self.stop()
        self._complete = complete
        if self._arriving:
            self._attempts.update(self._arriving)
            self._checked.update((p.id, p) for p in self._checking if p.id in self._arriving)
            self.doubts_changed.emit()
            self._unsorted = True
            if self._undisturbed:
                self._sort()
        self._show(message or ("Checked." if self._unsorted else ""))

    def _show(self, message: str) -> None:
        running = self._worker is not None
        self.bar.setVisible(running)
        self.message.setVisible(not running)
        self.message.setText(message)
        self.button.setText("Cancel" if running else "Sort Again")
        self.setVisible(running or bool(message))

    def _note_work(self) -> None:
        self._undisturbed = False

    def _forget(self) -> None:
        self.stop()
        self._attempts, self._checked, self._complete = {}, {}, None
