"""Puts the panels under the drawing away together, to give a long pair the window's height."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDockWidget

from dotgui.gui.shell import Shell


class LowerPanels:
    """When one of them is asked for, they all come back."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self._hidden: list[QDockWidget] = []
        self._widths: dict[QDockWidget, int] = {}
        """Of those that were in front of their tabs."""
        self._action = shell.add_action(
            "View/layout", "&Hide Lower Panels", self._switch, ["Ctrl+J"]
        )
        self._action.setCheckable(True)
        for dock in shell.docks.values():
            if toggle := dock.toggleViewAction():
                toggle.toggled.connect(lambda shown, dock=dock: self._notice(dock, shown))

    def _switch(self) -> None:
        if self._hidden:
            self.bring_back()
            return
        lower = [dock for dock in self._shell.docks.values() if self._is_lower(dock)]
        lower = [dock for dock in lower if not dock.isHidden()]
        self._widths = {dock: dock.width() for dock in lower if not dock.visibleRegion().isEmpty()}
        for dock in lower:
            dock.hide()
        self._hidden = lower
        self._action.setChecked(bool(lower))

    def bring_back(self) -> None:
        hidden, widths = self._hidden, self._widths
        self._hidden, self._widths = [], {}
        for dock in hidden:
            dock.show()
        for dock in widths:
            dock.raise_()
        self._shell.resizeDocks(widths, widths.values(), Qt.Orientation.Horizontal)
        self._action.setChecked(False)

    def _notice(self, dock: QDockWidget, shown: bool) -> None:
        if shown and self._hidden and self._is_lower(dock):
            self.bring_back()
            dock.raise_()

    def _is_lower(self, dock: QDockWidget) -> bool:
        area = self._shell.dockWidgetArea(dock)
        return area == Qt.DockWidgetArea.BottomDockWidgetArea and not dock.isFloating()
