"""A drop-down list that fits a narrow panel."""

from collections.abc import Iterable

from PyQt6.QtWidgets import QComboBox


def choice(name: str, texts: Iterable[str] = (), letters: int = 4) -> QComboBox:
    """However long its entries are, it asks for the room of so many `letters`."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setToolTip(name)
    box.addItems(text.capitalize() for text in texts)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(letters)
    return box
