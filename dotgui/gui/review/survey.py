"""Keeps one finding for each pair up to date, in the background."""

import time
from collections.abc import Callable
from typing import Any

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Pair
from dotgui.gui.session import Session
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

_SECONDS_A_TURN = 0.2


class Survey(QObject):
    """Only pairs whose trees or links have changed are looked at again.

    The worker takes jobs in turn, so a long survey is cut into short ones that let others pass.
    """

    finished = pyqtSignal(arguments=[])
    """`findings` is now true of the session's corpus."""
    failed = pyqtSignal(Exception, arguments=["error"])
    interrupted = pyqtSignal(arguments=[])

    def __init__(self, session: Session, worker: Worker, activity: str) -> None:
        QObject.__init__(self, session)
        self.findings: dict[str, Any] = {}
        """By pair id. Those of deleted pairs stay, since an undo may want them."""
        self._session, self._worker, self._activity = session, worker, activity
        self._look: Callable[[Pair], object] | None = None
        self._seen: dict[str, Pair] = {}
        session.opened.connect(lambda: self.start(self._look))
        session.edited.connect(self._catch_up)
        worker.interrupted.connect(self._note_interruption)

    @property
    def active(self) -> bool:
        return self._look is not None

    def start(self, look: Callable[[Pair], object] | None) -> None:
        """Forget all findings, and apply `look` to each pair from now on. None only forgets."""
        self._look, self._seen, self.findings = look, {}, {}
        self._catch_up()

    def is_current(self, pair: Pair) -> bool:
        seen = self._seen.get(pair.id)
        return seen is pair or (seen is not None and same_annotation(seen, pair))

    def _catch_up(self) -> None:
        self._worker.cancel(self._activity)
        if self._look:
            self._take_turn([pair for pair in self._session.corpus if not self.is_current(pair)], 0)

    def _take_turn(self, stale: list[Pair], start: int) -> None:
        look, activity = self._look, self._activity
        if look is None or start == len(stale):
            self.finished.emit()
            return

        def job(progress: Progress) -> list[object]:
            found: list[object] = []
            end = time.monotonic() + _SECONDS_A_TURN
            for done in range(start, len(stale)):
                progress(activity, done, len(stale))
                found.append(look(stale[done]))
                if time.monotonic() > end:
                    break
            return found

        def keep(found: list[object]) -> None:
            for pair, finding in zip(stale[start:], found, strict=False):
                self._seen[pair.id], self.findings[pair.id] = pair, finding
            self._take_turn(stale, start + len(found))

        self._worker.submit(activity, activity, job, keep, self._fail)

    def _fail(self, error: Exception) -> None:
        self.start(None)
        self.failed.emit(error)

    def _note_interruption(self, topic: str) -> None:
        if topic == self._activity:
            self.start(None)
            self.interrupted.emit()


def same_annotation(one: Pair, other: Pair) -> bool:
    return (
        one.source is other.source
        and one.target is other.target
        and one.links is other.links
        and one.removed is other.removed
    )
