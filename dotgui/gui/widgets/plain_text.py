"""Labels and menus that show the user's text as typed. Qt would take ``<b>`` for markup."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QLabel, QSizePolicy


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
