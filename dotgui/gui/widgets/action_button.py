"""A panel's button for an action of the menus."""

from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QToolButton

from dotgui.gui.widgets.keys import key_text


def action_button(action: QAction, caption: str) -> QToolButton:
    """It shows the short `caption`. Its tip gives the action's full name and shortcut."""
    action.setIconText(caption)
    keys = key_text(action.shortcut())
    action.setToolTip(action.objectName() + (f" ({keys})" if keys else ""))
    button = QToolButton()
    button.setAccessibleName(action.objectName())
    button.setDefaultAction(action)
    return button
