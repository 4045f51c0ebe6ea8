"""A drop-down list that fits a narrow panel."""

from collections.abc import Iterable

from PyQt6.QtWidgets import QComboBox


def choice(name: str, texts: Iterable[str]) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.setToolTip(name)
    box.addItems(text.capitalize() for text in texts)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(4)
    return box
