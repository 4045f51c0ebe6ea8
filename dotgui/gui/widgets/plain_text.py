"""Labels, menus and editors that keep text as typed. Qt would take ``<b>`` for markup."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QFont
from PyQt6.QtWidgets import QLabel, QPlainTextEdit, QSizePolicy, QWidget

_LONGEST_NAME = 12


def plain_label(text: str = "", *, wrap: bool = False) -> QLabel:
    """A label that never asks for more width than it is given."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    label.setSizePolicy(policy)
    return label


def menu_text(text: str) -> str:
    """`text` for an action or a button, where a lone ampersand would mark a shortcut."""
    return text.replace("&", "&&")


def bold_font(widget: QWidget) -> QFont:
    font = widget.font()
    font.setBold(True)
    return font


def exact_text(editor: QPlainTextEdit) -> str:
    """`toPlainText` would turn the no-break spaces inside words into spaces between them."""
    document = editor.document()
    return document.toRawText().replace("\u2029", "\n") if document else ""


def direction_text(source: str, target: str) -> str:
    """The names of two sides, cut short so that they do not widen a panel."""
    most = max(_LONGEST_NAME, 2 * _LONGEST_NAME - min(len(source), len(target)))
    names = (name if len(name) <= most else f"{name[: most - 1]}…" for name in (source, target))
    return " → ".join(names)
