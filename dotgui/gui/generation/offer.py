"""Points from the Try panel to Realise, for a corpus whose source trees are unordered."""

from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from dotgui.gui.widgets.action_button import action_button
from dotgui.gui.widgets.plain_text import plain_label

_ADVICE = "The source trees seem to be deep ones, which cannot be typed. Realise them instead."


class RealiseOffer(QWidget):
    def __init__(self, captions: dict[QAction, str]) -> None:
        """A button is in sight only while its action is."""
        super().__init__()
        self._buttons = {action: action_button(action, text) for action, text in captions.items()}
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for button in self._buttons.values():
            row.addWidget(button)
        row.addStretch()
        column.setContentsMargins(0, 0, 0, 2)
        column.setSpacing(3)
        column.addWidget(plain_label(_ADVICE, wrap=True))
        column.addLayout(row)
        self.hide()

    def offer(self, wanted: bool) -> None:
        self.setVisible(wanted)
        for action, button in self._buttons.items():
            button.setVisible(action.isVisible())
