"""The names of shortcuts, and the guards that keep them from acting while the user types."""

import sys

from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QAction, QKeyEvent, QKeySequence
from PyQt6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QLineEdit,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

_TEXT_FIELDS = (QAbstractSpinBox, QLineEdit, QPlainTextEdit, QTextEdit)
_COMPOSING = {
    "darwin": Qt.KeyboardModifier.AltModifier,
    "win32": Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier,
}
"""What Qt reports for the key that types further characters: Option, and AltGr."""


def key_text(keys: QKeySequence | str) -> str:
    """A shortcut as this system writes it, such as ⌘N for Ctrl+N on macOS."""
    return QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)


def let_fields_compose(window: QWidget) -> None:
    """In a text field, Option+[ is to type “ and AltGr+X to type ź, whatever else they do."""
    if modifiers := _COMPOSING.get(sys.platform):
        QObject.installEventFilter(window, _Composing(window, modifiers))


def unless_typing(action: QAction) -> QAction:
    """A text field claims letters by itself, but not keys such as F2 and Insert."""
    QObject.installEventFilter(action, _Guard(action))
    return action


class _Guard(QObject):
    def __init__(self, action: QAction) -> None:
        QObject.__init__(self, action)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        pressed = event is not None and event.type() == QEvent.Type.Shortcut
        return pressed and _is_typing()


class _Composing(QObject):
    def __init__(self, window: QWidget, modifiers: Qt.KeyboardModifier) -> None:
        QObject.__init__(self, window)
        self._modifiers = modifiers

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        held = event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
        if held == self._modifiers and event.text() and event.text().isprintable() and _is_typing():
            event.accept()
            return True
        return False


def _is_typing() -> bool:
    return isinstance(QApplication.focusWidget(), _TEXT_FIELDS)
