"""Keeps a comparison with another annotation up to date as the corpus is edited."""

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.comparison import Comparison, compare
from dotgui.corpus import Corpus
from dotgui.gui.session import Session
from dotgui.gui.worker import Worker

_TOPIC = "comparison"
_MOST_PAIRS_AT_ONCE = 5


class LiveComparison(QObject):
    """A small edit is followed at once, so that no key press finds stale differences."""

    changed = pyqtSignal(arguments=[])

    def __init__(self, parent: QObject, session: Session, worker: Worker) -> None:
        QObject.__init__(self, parent)
        self._session, self._worker = session, worker
        self.theirs: Corpus | None = None
        self._last: Comparison | None = None
        session.edited.connect(self._update)
        session.opened.connect(lambda: self.start(None))
        worker.interrupted.connect(self._give_up)

    @property
    def current(self) -> Comparison | None:
        """The comparison, if it is that of the corpus as it is now."""
        return self._last if self._last and self._last.mine is self._session.corpus else None

    def start(self, theirs: Corpus | None) -> None:
        """Compare with `theirs` from now on, or with None stop."""
        self.theirs, self._last = theirs, None
        self._update()

    def _update(self) -> None:
        mine, theirs, last = self._session.corpus, self.theirs, self._last
        if theirs is None:
            self._worker.cancel(_TOPIC)
        elif last and _few_changes(last.mine, mine):
            self._worker.cancel(_TOPIC)
            self._last = compare(mine, theirs, earlier=last)
        else:
            self._worker.submit(
                _TOPIC,
                "Comparing",
                lambda progress: compare(mine, theirs, progress, last),
                self._arrive,
            )
        self.changed.emit()

    def _arrive(self, comparison: Comparison) -> None:
        self._last = comparison
        self.changed.emit()

    def _give_up(self, topic: str) -> None:
        if topic == _TOPIC:
            self.start(None)


def _few_changes(before: Corpus, after: Corpus) -> bool:
    return len(set(map(id, after)) - set(map(id, before))) <= _MOST_PAIRS_AT_ONCE
