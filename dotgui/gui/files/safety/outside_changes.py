"""Notices that the document's files were changed by another program, or are open elsewhere."""

from pathlib import Path

from PyQt6.QtCore import QEvent, QLockFile, QObject, QTimer
from PyQt6.QtWidgets import QApplication

from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.files.opening import reopen
from dotgui.gui.files.safety.locks import lock_for, take
from dotgui.gui.files.safety.stamps import Stamps, changed_files, stamps_of
from dotgui.gui.workbench import Workbench


class OutsideChanges(QObject):
    """Without a `data_folder` there are no locks."""

    def __init__(self, bench: Workbench, data_folder: Path | None) -> None:
        QObject.__init__(self, bench.shell)
        self._bench, self._data_folder = bench, data_folder
        self._noticed: Stamps = {}
        self._locks: dict[str, QLockFile] = {}
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._check)
        QObject.installEventFilter(bench.shell, self)
        bench.shell.closed.connect(lambda: self._release(set(self._locks)))
        bench.session.state_changed.connect(self._lock)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if event and event.type() == QEvent.Type.WindowActivate:
            self._soon.start(0)
        return False

    def _check(self) -> None:
        shell, document = self._bench.shell, self._bench.session.document
        if QApplication.activeModalWidget() or not shell.isVisible():
            return
        changed = changed_files(document.provenance.stamps)
        if not changed or stamps_of(changed) == self._noticed:
            return
        self._noticed = stamps_of(changed)
        if gone := [path for path in changed if not path.exists()]:
            if document.path:
                document.mark_unsaved()
                self._bench.session.state_changed.emit()
            text = f"“{gone[0].name}” was moved or deleted. The corpus is still here: save it."
            dialogs.tell(shell, text)
            return
        question = f"“{changed[0].name}” has changed since it was opened. Read it again?"
        if document.modified:
            question += "\n\nThat would drop your unsaved changes."
        answers = {Button.Cancel: "&Keep This Version", Button.Open: "&Reload"}
        if dialogs.choose(shell, question, answers) == Button.Open:
            reopen(self._bench)

    def _lock(self) -> None:
        document = self._bench.session.document
        files = {str(document.path)} if document.path else set(document.provenance.files)
        files &= document.provenance.stamps.keys()
        self._release(self._locks.keys() - files)
        if self._data_folder is None:
            return
        new = {file: lock_for(Path(file), self._data_folder) for file in files - set(self._locks)}
        self._locks |= new
        if held := sorted(file for file, lock in new.items() if not take(lock)):
            dialogs.tell(
                self._bench.shell,
                f"“{Path(held[0]).name}” is also open in another dotgui window.\n\n"
                "The two do not share their edits. Each will ask before saving over the other’s.",
            )

    def _release(self, files: set[str]) -> None:
        for file in files:
            self._locks.pop(file).unlock()
