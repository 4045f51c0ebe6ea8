"""The thread that keeps one journal up to date, so that the window never waits for the disk."""

import threading
from collections.abc import Callable

from dotgui.corpus import Corpus
from dotgui.gui.files.safety.journal import Heading, Journal

_SECONDS_TO_RETRY = 2.0
_SECONDS_BETWEEN_COPIES = 0.04
"""Copying without a rest would slow the window, which shares the interpreter lock."""


class JournalWriter:
    """`on_failure` is called in the thread, whenever unsaved work could not be written."""

    def __init__(self, journal: Journal, on_failure: Callable[[OSError], None]) -> None:
        self.journal = journal
        self._on_failure = on_failure
        self._changed = threading.Condition()
        self._wanted: tuple[Heading, Corpus] | None = None
        self._written: tuple[Heading, Corpus] | None = None
        self._stopping = self._giving_way = False
        self._thread = threading.Thread(target=self._serve, name="dotgui journal", daemon=True)
        self._thread.start()

    def note(self, heading: Heading, corpus: Corpus) -> None:
        """Have this state written next, in place of any that is still waiting."""
        with self._changed:
            self._wanted = heading, corpus
            self._changed.notify()

    def give_way(self) -> None:
        """Put off the next copy of untouched pairs, as the window is drawing. Edits never wait."""
        self._giving_way = True

    @property
    def settled(self) -> bool:
        """Whether all that was noted is on the disk."""
        return self._wanted is self._written and (not self._wanted or self.journal.complete)

    def stop(self) -> None:
        with self._changed:
            self._stopping = True
            self._changed.notify()
        self._thread.join()

    def _serve(self) -> None:
        while state := self._next():
            heading, corpus = state
            try:
                if state is self._written:
                    if not self._giving_way:
                        self.journal.copy_some(heading)
                    self._giving_way = False
                    self._pause(state, _SECONDS_BETWEEN_COPIES)
                else:
                    self.journal.record(heading, corpus)
                    self._written = state
            except OSError as error:
                if heading.modified:
                    self._on_failure(error)
                self._pause(state, _SECONDS_TO_RETRY)

    def _next(self) -> tuple[Heading, Corpus] | None:
        with self._changed:
            self._changed.wait_for(lambda: self._stopping or not self.settled)
            return None if self._stopping else self._wanted

    def _pause(self, state: tuple[Heading, Corpus], seconds: float) -> None:
        """Wait, unless there is or comes a newer state."""
        with self._changed:
            self._changed.wait_for(lambda: self._stopping or self._wanted is not state, seconds)
