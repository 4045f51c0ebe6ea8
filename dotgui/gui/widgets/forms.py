"""Forms whose rows hold several fields."""

from PyQt6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QSpinBox, QWidget

_GAP = 12


def wide_form(holder: QWidget | None = None) -> QFormLayout:
    """A form whose fields take the whole width, which by default they do not on macOS."""
    form = QFormLayout(holder)
    form.setContentsMargins(0, 0, 0, 0)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form


def add_row(form: QFormLayout, text: str, *widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    form.addRow(_label(text, widgets[0]), row)
    return row


def extend_row(row: QHBoxLayout, text: str, *widgets: QWidget) -> None:
    row.addSpacing(_GAP)
    for widget in (_label(text, widgets[0]), *widgets):
        row.addWidget(widget)


def number_box(most: int, zero_text: str = "") -> QSpinBox:
    box = QSpinBox()
    box.setRange(0, most)
    box.setSpecialValueText(zero_text)
    return box


def _label(text: str, buddy: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(buddy)
    return label
