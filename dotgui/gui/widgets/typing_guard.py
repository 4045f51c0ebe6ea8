"""Keeps the keys of an action from acting while the user types in a text field."""

from PyQt6.QtCore import QEvent, QObject
from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QPlainTextEdit, QTextEdit

_TEXT_FIELDS = (QAbstractSpinBox, QLineEdit, QPlainTextEdit, QTextEdit)


def unless_typing(action: QAction) -> QAction:
    """A text field claims letters by itself, but not keys such as F2 and Insert."""
    QObject.installEventFilter(action, _Guard(action))
    return action


class _Guard(QObject):
    def __init__(self, action: QAction) -> None:
        QObject.__init__(self, action)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        pressed = event is not None and event.type() == QEvent.Type.Shortcut
        return pressed and isinstance(QApplication.focusWidget(), _TEXT_FIELDS)
