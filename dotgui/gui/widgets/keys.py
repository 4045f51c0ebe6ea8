"""The names of shortcuts, and the guards that share the keys between them and text fields."""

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
_EDITING = (
    QKeySequence.StandardKey.Copy,
    QKeySequence.StandardKey.Cut,
    QKeySequence.StandardKey.Paste,
    QKeySequence.StandardKey.Redo,
    QKeySequence.StandardKey.SelectAll,
    QKeySequence.StandardKey.Undo,
)


def key_text(keys: QKeySequence | str) -> str:
    """A shortcut as this system writes it, such as ⌘N for Ctrl+N on macOS."""
    return QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)


def let_fields_compose(window: QWidget) -> None:
    """In a text field, Option+[ is to type “ and AltGr+X to type ź, whatever else they do."""
    if modifiers := _COMPOSING.get(sys.platform):
        QObject.installEventFilter(window, _Composing(window, modifiers))


def let_commands_through(window: QWidget) -> None:
    """On X11 a text field takes Ctrl+E, Ctrl+K and others for editing. The menus come first."""
    commands = _Commands(window)
    for field in window.findChildren(QWidget):
        if isinstance(field, _TEXT_FIELDS):
            QObject.installEventFilter(field, commands)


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


class _Commands(QObject):
    """A key that is no menu's shortcut still reaches the field."""

    def __init__(self, window: QWidget) -> None:
        QObject.__init__(self, window)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        held = event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
        return (
            held == Qt.KeyboardModifier.ControlModifier
            and Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
            and not any(map(event.matches, _EDITING))
        )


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
