"""Keeps the journal of the open document, and offers the journals that a crash left behind."""

import secrets
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QLockFile, QObject, pyqtSignal

from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.document import Document
from dotgui.gui.files.reading import read_document
from dotgui.gui.files.safety import journal
from dotgui.gui.files.safety.journal import Heading, Journal, Replay
from dotgui.gui.files.safety.journal_writer import JournalWriter
from dotgui.gui.files.safety.locks import lock_for, take
from dotgui.gui.files.safety.stamps import changed_files
from dotgui.gui.files.saving import may_discard
from dotgui.gui.files.waiting import wait_for
from dotgui.gui.workbench import Workbench
from dotgui.progress import silent


class Recovery(QObject):
    _failed = pyqtSignal(str, arguments=["reason"])

    def __init__(self, bench: Workbench, data_folder: Path) -> None:
        QObject.__init__(self, bench.shell)
        self._bench, self._data_folder = bench, data_folder
        self._folder = data_folder / "recovery"
        self.writer: JournalWriter | None = None
        self._lock: QLockFile | None = None
        self._document: Document | None = None
        self._warned = False
        self._failed.connect(self._warn)
        bench.session.state_changed.connect(self._note)
        bench.session.pair_changed.connect(self._give_way)
        bench.shell.closed.connect(self._discard)
        bench.shell.add_action("File/open", "Recover &Unsaved Work…", self._offer_on_request)

    def offer(self) -> int:
        """Ask about each journal left behind, latest first, until one is recovered. Counts them."""
        found = 0
        for path, time in self._journals():
            lock = lock_for(path, self._data_folder)
            if not take(lock):
                continue
            try:
                heading = journal.last_heading(path)
                if heading and heading.modified:
                    found += 1
                    if self._ask(path, time, heading, lock):
                        break
                else:
                    _remove(path)
            except FormatError as error:
                found += 1
                question = f"{error}\n\nKeep this recovery journal?"
                if dialogs.choose(self._bench.shell, question, _KEEP) == Button.Discard:
                    _remove(path)
            lock.unlock()
        return found

    def _offer_on_request(self) -> None:
        if not self.offer():
            dialogs.tell(self._bench.shell, "There is no unsaved work to recover.")

    def _journals(self) -> list[tuple[Path, datetime]]:
        found = []
        for path in self._folder.glob(f"*{journal.EXTENSION}"):
            with suppress(OSError):
                found.append((path, datetime.fromtimestamp(path.stat().st_mtime)))
        return sorted(found, key=lambda entry: entry[1], reverse=True)

    def _ask(self, path: Path, time: datetime, heading: Heading, lock: QLockFile) -> bool:
        shell = self._bench.shell
        question = (
            f"dotgui ended with unsaved changes to “{heading.title}”, "
            f"last edited on {time:%Y-%m-%d at %H:%M}.\n\nRecover them?"
        )
        answer = dialogs.choose(shell, question, _RECOVER)
        if answer == Button.Discard:
            _remove(path)
        if answer != Button.Open or not may_discard(self._bench):
            return False
        document, replayed = wait_for(shell, "Recovering", partial(_recover, path, heading))
        # The old journal goes on, so there is no moment at which the work is in memory only.
        self._start(document, Journal(path, document.corpus, replayed), lock)
        self._bench.session.open(document)
        shell.say(f"Recovered “{heading.title}”. It is not saved yet.")
        if missing := len(replayed.order) - len(document.corpus):
            dialogs.tell(
                shell,
                f"Your edits are recovered, but {missing:,} pairs that you had not touched are "
                "missing: they were not in the journal yet, and their files have changed or gone.",
            )
        return True

    def _note(self) -> None:
        document = self._bench.session.document
        if document is not self._document:
            path = self._folder / f"{secrets.token_hex(8)}{journal.EXTENSION}"
            lock = lock_for(path, self._data_folder)
            take(lock)
            self._start(document, Journal(path, document.corpus), lock)
        if self.writer:
            state = document.title, str(document.path or ""), document.modified
            self.writer.note(Heading(journal.VERSION, *state, document.provenance), document.corpus)

    def _give_way(self) -> None:
        if self.writer:
            self.writer.give_way()

    def _start(self, document: Document, kept: Journal, lock: QLockFile) -> None:
        self._discard()
        self._document, self._lock = document, lock
        self.writer = JournalWriter(kept, lambda e: self._failed.emit(e.strerror or str(e)))

    def _discard(self) -> None:
        """A document goes only once it is saved or given up, and its journal goes with it."""
        if self.writer and self._lock:
            self.writer.stop()
            _remove(self.writer.journal.path)
            self._lock.unlock()
        self.writer = self._lock = None

    def _warn(self, reason: str) -> None:
        if not self._warned:
            self._warned = True
            dialogs.tell(
                self._bench.shell,
                f"The recovery journal in {self._folder} cannot be written: {reason.lower()}.\n\n"
                "Your work is unharmed, but a crash would lose what is not saved. Save often.",
            )


_RECOVER = {Button.Open: "&Recover", Button.Discard: "&Delete Them", Button.Cancel: "&Not Now"}
_KEEP = {Button.Cancel: "&Keep", Button.Discard: "&Delete"}


def _recover(path: Path, heading: Heading) -> tuple[Document, Replay]:
    replayed, provenance = journal.replay(path), heading.provenance
    pairs = {pair.id: pair for pair in replayed.corpus}
    incomplete = len(pairs) < len(replayed.order)
    if incomplete and provenance.files and not changed_files(provenance.stamps):
        with suppress(FormatError):
            pairs = {pair.id: pair for pair in read_document(provenance, silent).corpus} | pairs
    corpus = replace(replayed.corpus, pairs=tuple(pairs[n] for n in replayed.order if n in pairs))
    whole = len(corpus) == len(replayed.order)
    file = Path(heading.path) if heading.path and whole else None
    folder = next((Path(name).parent for name in provenance.stamps), None)
    document = Document(corpus, heading.title, file, folder, provenance=provenance)
    document.mark_unsaved()
    return document, replayed


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
