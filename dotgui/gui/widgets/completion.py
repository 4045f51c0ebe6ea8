"""Completion from a list of values, for a field that holds one or several of them."""

from collections.abc import Sequence

from PyQt6.QtCore import QModelIndex, Qt
from PyQt6.QtWidgets import QCompleter, QLineEdit


class Completion(QCompleter):
    """It only offers: Down picks a value. With a `separator`, it completes the last item."""

    def __init__(self, field: QLineEdit, values: Sequence[str], separator: str = "") -> None:
        super().__init__(values, field)
        self._separator, self._before = separator, ""
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)

    def splitPath(self, path: str | None) -> list[str]:
        text = path or ""
        start = text.rfind(self._separator) + 1 if self._separator else 0
        self._before = text[:start]
        return [text[start:]]

    def pathFromIndex(self, index: QModelIndex) -> str:
        return self._before + super().pathFromIndex(index)
