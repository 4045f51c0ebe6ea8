"""The corpora that were last opened or saved. Each is the list of its files."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.gui.settings import Memory

_NAME = "recent"
_MOST = 8

Files = tuple[str, ...]


class RecentFiles(QObject):
    changed = pyqtSignal(arguments=[])

    def __init__(self, parent: QObject, memory: Memory) -> None:
        QObject.__init__(self, parent)
        self._memory = memory

    @property
    def entries(self) -> list[Files]:
        """The latest first."""
        kept = self._memory.recall(_NAME)
        return [
            tuple(files)
            for files in (kept if isinstance(kept, list) else [])
            if files and isinstance(files, list) and all(isinstance(file, str) for file in files)
        ]

    def add(self, files: Sequence[str | Path]) -> None:
        latest = tuple(str(Path(file).absolute()) for file in files)
        self._keep([latest, *(entry for entry in self.entries if entry != latest)][:_MOST])

    def clear(self) -> None:
        self._keep([])

    def _keep(self, entries: list[Files]) -> None:
        if entries != self.entries:
            self._memory.keep(_NAME, entries)
            self.changed.emit()


def names_of(files: Files) -> str:
    return " + ".join(Path(file).name for file in files)


def folder_of(files: Files) -> str:
    return str(Path(files[0]).parent)
