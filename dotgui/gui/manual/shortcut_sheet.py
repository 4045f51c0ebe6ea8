"""A sheet of all the keys, read from the menus each time that it opens."""

from collections.abc import Iterator

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence
from PyQt6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from dotgui.gui.shell import Shell
from dotgui.gui.widgets.keys import key_text
from dotgui.gui.widgets.plain_text import bold_font
from dotgui.gui.workbench import Workbench

_TITLE = "Keyboard Shortcuts"


def install(bench: Workbench) -> None:
    shell = bench.shell
    shell.add_action("Help/keys", f"&{_TITLE}", lambda: ShortcutSheet(shell).open(), ["Ctrl+/"])


class ShortcutSheet(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.setWindowTitle(_TITLE)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._menus = {name: list(_entries(menu)) for name, menu in shell.menus.items()}
        self.search = QLineEdit()
        self.search.setPlaceholderText("Find a command or a key")
        self.search.textChanged.connect(self._list)
        self.table = QTreeWidget()
        self.table.setAccessibleName(_TITLE)
        self.table.setHeaderLabels(["Command", "Keys"])
        self.table.setAlternatingRowColors(True)
        if header := self.table.header():
            header.setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (self.search, self.table, buttons):
            column.addWidget(widget)
        self.resize(560, int(shell.height() * 0.85))
        self._list("")

    def _list(self, wanted: str) -> None:
        self.table.clear()
        bold = bold_font(self)
        for name, entries in self._menus.items():
            if rows := [row for row in entries if wanted.lower() in " ".join((name, *row)).lower()]:
                heading = QTreeWidgetItem(self.table, [name])
                heading.setFont(0, bold)
                heading.addChildren(QTreeWidgetItem(row) for row in rows)
        self.table.expandAll()


def _entries(menu: QMenu, path: str = "") -> Iterator[tuple[str, str]]:
    """The name and the keys of each action that has any, in submenus too."""
    for action in menu.actions():
        name = path + "&".join(part.replace("&", "") for part in action.text().split("&&"))
        keys = [key_text(key) for key in action.shortcuts() if _is_common(key)]
        if submenu := action.menu():
            yield from _entries(submenu, f"{name} › ")
        elif keys:
            yield name.rstrip("…"), "  or  ".join(keys)


def _is_common(keys: QKeySequence) -> bool:
    """Qt's standard shortcuts include keys such as F14 and Open, which few keyboards have."""
    return keys[0].key() <= Qt.Key.Key_F12
