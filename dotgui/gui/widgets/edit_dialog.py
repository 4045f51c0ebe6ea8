"""A small form for one edit. It says why the edit is refused while the user is still typing."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut
from PyQt6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from dotgui.gui.widgets.forms import wide_form
from dotgui.gui.widgets.plain_text import plain_label

T = TypeVar("T")


class EditDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, subject: str = "", width: int = 400) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(width)
        self.form = wide_form()
        self.message = plain_label(wrap=True)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.message.setAlignment(Qt.AlignmentFlag.AlignTop)
        kinds = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        ok = self.buttons.button(kinds.Ok)
        assert ok is not None
        self.ok = ok
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self.ok.click)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.column = QVBoxLayout(self)
        if subject:
            self.column.addWidget(plain_label(subject, wrap=True))
        self.column.addLayout(self.form)
        self.column.addWidget(self.message)
        self.column.addWidget(self.buttons)
        self.cautions: list[Callable[[], str]] = []
        """Each gives a warning or "". A warning is shown, but refuses nothing."""
        self._trial: Callable[[], str] = str

    def text(self, label: str, value: str = "", known: Sequence[str] = ()) -> QLineEdit:
        """Add a text field, in which the Down key offers the `known` values."""
        field = QLineEdit(value)
        field.selectAll()
        if known:
            box = QComboBox()
            box.addItems(known)
            box.setLineEdit(field)
            box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            # Completing as one types would turn a new label N into a known NP.
            box.setCompleter(None)
            box.setCurrentIndex(box.findText(value))
            field.setText(value)
            field.selectAll()
        self.form.addRow(label, box if known else field)
        field.textChanged.connect(self.check)
        return field

    def choice(self, label: str, options: Sequence[str], current: int = 0) -> QComboBox:
        box = QComboBox()
        box.addItems(options)
        box.setCurrentIndex(current)
        box.setMaxVisibleItems(24)
        self.form.addRow(label, box)
        box.currentIndexChanged.connect(self.check)
        return box

    def ask(self, make: Callable[[], T], remark: Callable[[T], str] = lambda _: "") -> T | None:
        """What `make` makes of the fields, or None if cancelled. It refuses with ValueError."""
        self._trial = lambda: remark(make())
        self.check()
        item = self.form.itemAt(0, QFormLayout.ItemRole.FieldRole)
        if item and (first := item.widget()):
            first.setFocus()
        result = make() if self.exec() else None
        self.deleteLater()
        return result

    def check(self) -> None:
        try:
            remarks = (self._trial(), *(caution() for caution in self.cautions))
            self.message.setText(" ".join(filter(None, remarks)))
        except ValueError as refusal:
            self.message.setText(str(refusal))
            self.ok.setEnabled(False)
        else:
            self.ok.setEnabled(True)


def links_dropped(before: int, after: int) -> str:
    """A remark on an edit that takes a pair from `before` links to `after`."""
    lost = before - after
    return f"This drops {lost} link{'s' * (lost > 1)}." if lost > 0 else ""
