"""Sets the right-to-left rows of a list or table from the right."""

from collections.abc import Iterable

from PyQt6.QtCore import QModelIndex, Qt
from PyQt6.QtWidgets import QAbstractItemView, QStyledItemDelegate, QStyleOptionViewItem

from dotgui.drawing.text import runs_right_to_left

_FIRST_RIGHT_TO_LEFT_LETTER = "\u0590"


def follow_direction(view: QAbstractItemView, texts: Iterable[str]) -> None:
    """Only a view that gets such `texts` has the delegate, whose painting waits for Python."""
    if isinstance(view.itemDelegate(), _DirectionDelegate):
        return
    late = (t for t in texts if not t.isascii() and max(t) >= _FIRST_RIGHT_TO_LEFT_LETTER)
    if any(map(runs_right_to_left, late)):
        view.setItemDelegate(_DirectionDelegate(view))


class _DirectionDelegate(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem | None, index: QModelIndex) -> None:
        super().initStyleOption(option, index)
        if option and runs_right_to_left((option.text or "").partition("\u2028")[0]):
            option.direction = Qt.LayoutDirection.RightToLeft
