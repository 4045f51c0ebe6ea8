"""Reopens a corpus at the pair where it was left."""

from PyQt6.QtCore import QObject, QTimer

from dotgui.gui.document import Document
from dotgui.gui.files.reading import is_sample
from dotgui.gui.workbench import Workbench

_NAME = "last pairs"
_MOST_CORPORA = 50
_PAUSE_MS = 3000


class LastPlace(QObject):
    """The place is kept with the user's settings, as looking at a corpus must not change it."""

    def __init__(self, bench: Workbench) -> None:
        QObject.__init__(self, bench.shell)
        self._memory, self._session = bench.memory, bench.session
        self._document: Document = bench.session.document
        self._unwritten: dict[str, str] = {}
        # Writing the settings at every step through the pairs would hold the window up.
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._write)
        bench.shell.closed.connect(self._write)
        bench.session.pair_changed.connect(self._note)
        bench.session.state_changed.connect(self._follow_document)

    def _follow_document(self) -> None:
        session = self._session
        if session.document is not self._document:
            self._document = session.document
            wanted = self._places().get(_key(session.document))
            session.go_to(
                next((n for n, pair in enumerate(session.corpus) if pair.id == wanted), 0)
            )
        self._note()

    def _note(self) -> None:
        session = self._session
        if session.document is self._document and session.pair and (key := _key(self._document)):
            self._unwritten[key] = session.pair.id
            self._pause.start(_PAUSE_MS)

    def _places(self) -> dict[str, object]:
        """Pair ids by the names of their files, the latest last."""
        kept = self._memory.recall(_NAME)
        older = kept.items() if isinstance(kept, dict) else ()
        return {key: name for key, name in older if key not in self._unwritten} | self._unwritten

    def _write(self) -> None:
        if self._unwritten:
            self._memory.keep(_NAME, dict(list(self._places().items())[-_MOST_CORPORA:]))
            self._unwritten = {}


def _key(document: Document) -> str:
    files = document.provenance.files
    return "\n".join(files) if files and not is_sample(document.provenance) else ""
