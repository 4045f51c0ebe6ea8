"""The empty frame of the window, into which features put their actions and panels."""

from collections.abc import Callable, Sequence

from PyQt6.QtCore import QByteArray, QEvent, QSize, Qt, pyqtSignal
from PyQt6.QtGui import (
    QAction,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeySequence,
    QResizeEvent,
)
from PyQt6.QtWidgets import (
    QAbstractButton,
    QDockWidget,
    QMainWindow,
    QMenu,
    QMenuBar,
    QStatusBar,
    QToolBar,
    QWidget,
)

from dotgui.gui.widgets.icons import icon
from dotgui.gui.widgets.keys import key_text, let_fields_compose

Shortcut = str | QKeySequence.StandardKey

_MENUS = ("&File", "&Edit", "&Links", "T&ree", "&Pair", "&Transform", "&View", "&Help")
_SUBMENUS = {
    "Edit/cursor": "&Cursor",
    "Edit/words": "&Go To",
    "Links/decide": "&Suggestions",
    "Links/suggest": "&Automatic Links",
    "Links/compare": "&Compare",
    "Tree/node": "&Node",
    "Tree/words": "&Words",
    "Pair/go": "&Go To",
    "Pair/problems": "&Go To",
    "Pair/list": "L&ist",
    "Transform/derivation": "De&rivation",
    "Transform/pins": "Pi&ns",
    "View/zoom": "&Zoom and Fold",
    "View/fold": "&Zoom and Fold",
    "View/details": "S&how",
    "View/panels": "&Panels",
    "View/layout": "&Layout",
}
"""These groups stand in submenus, so that the menus stay short."""
_WORDLESS_TOOLS = {
    *("open", "save", "undo", "redo", "unlink"),
    *("zoom-in", "zoom-out", "fit", "fold", "unfold"),
}
"""These icons stand without their names, so that the toolbar fits a small screen."""
_MESSAGE_MS = 12_000


class Shell(QMainWindow):
    """An action's place is "Menu/group". Menus and groups are made when first named."""

    closed = pyqtSignal(arguments=[])
    resized = pyqtSignal(arguments=[])
    files_dropped = pyqtSignal(list, arguments=["files"])

    def __init__(self) -> None:
        super().__init__()
        self.close_guards: list[Callable[[], bool]] = []
        """The window closes only if each of these returns True."""
        self.docks: dict[str, QDockWidget] = {}
        self.status_bar = QStatusBar(self)
        self.setStatusBar(self.status_bar)
        self._menu_bar = QMenuBar(self)
        self.setMenuBar(self._menu_bar)
        self.menus: dict[str, QMenu] = {}
        for title in _MENUS:
            self._menu(title)
        self._group_ends: dict[tuple[QWidget, str], QAction] = {}
        self._submenus: dict[tuple[str, str], QMenu] = {}
        self._icon_names: dict[QAction, str] = {}
        self.toolbar = QToolBar("Toolbar", self)
        self.toolbar.setObjectName("toolbar")
        self.toolbar.setMovable(False)
        self.toolbar.setIconSize(QSize(18, 18))
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addToolBar(self.toolbar)
        self.setAcceptDrops(True)
        let_fields_compose(self)
        self.setWindowIcon(icon("dotgui", self.palette()))

    def add_action(
        self,
        place: str,
        text: str,
        run: Callable[[], object],
        shortcuts: Sequence[Shortcut] = (),
        tool: str = "",
    ) -> QAction:
        """List an action in a menu. With `tool`, the name of an icon, it is on the toolbar too."""
        action = QAction(text, self)
        action.setObjectName(text.replace("&", "").rstrip("…"))
        action.triggered.connect(lambda: run())
        keys = [key for shortcut in shortcuts for key in _keys(shortcut)]
        # A key that is given twice would be ambiguous, and so do nothing.
        action.setShortcuts(dict.fromkeys(keys))
        self._place(action, place)
        if tool:
            self._icon_names[action] = tool
            action.setIcon(icon(tool, self.palette()))
            action.setIconText(action.objectName())
            if tool in _WORDLESS_TOOLS:
                action.setPriority(QAction.Priority.LowPriority)
            action.setToolTip(action.objectName() + (f" ({key_text(keys[0])})" if keys else ""))
            self._insert(action, self.toolbar, place.partition("/")[0])
        return action

    def add_submenu(self, place: str, title: str) -> QMenu:
        menu = QMenu(title, self)
        if action := menu.menuAction():
            self._place(action, place)
        return menu

    def add_dock(
        self, title: str, panel: QWidget, area: Qt.DockWidgetArea, behind: str = ""
    ) -> QDockWidget:
        """Dock `panel` and list it in the View menu. It may be a tab `behind` another, by title."""
        dock = self.docks[title] = QDockWidget(title, self)
        dock.setObjectName(title)
        dock.setWidget(panel)
        self.addDockWidget(area, dock)
        if behind:
            front = self.docks[behind]
            self.tabifyDockWidget(front, dock)
            front.raise_()
        dock.topLevelChanged.connect(lambda: self._paint_buttons(dock))
        self._paint_buttons(dock)
        if toggle := dock.toggleViewAction():
            self._place(toggle, "View/panels")
        return dock

    def reveal(self, title: str) -> None:
        """Bring a panel into sight, whether it is closed or behind another."""
        self.docks[title].show()
        self.docks[title].raise_()

    def restore_layout(self, state: QByteArray) -> None:
        """`restoreState` alone would give the panels' buttons the style's icons again."""
        self.restoreState(state)
        for dock in self.docks.values():
            self._paint_buttons(dock)

    def say(self, message: str) -> None:
        """Show `message` in the status bar for a while."""
        self.status_bar.showMessage(message, _MESSAGE_MS)

    def closeEvent(self, event: QCloseEvent | None) -> None:
        if event:
            event.setAccepted(all(guard() for guard in self.close_guards))
            if event.isAccepted():
                self.closed.emit()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self.resized.emit()

    def dragEnterEvent(self, event: QDragEnterEvent | None) -> None:
        if event and _local_files(event):
            # Agreeing to a move would tell a file manager to delete the files.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent | None) -> None:
        if event and (files := _local_files(event)):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self.files_dropped.emit(files)

    def changeEvent(self, event: QEvent | None) -> None:
        if event and event.type() == QEvent.Type.PaletteChange:
            for action, name in self._icon_names.items():
                action.setIcon(icon(name, self.palette()))
            for dock in self.docks.values():
                self._paint_buttons(dock)
        super().changeEvent(event)

    def _paint_buttons(self, dock: QDockWidget) -> None:
        """The style's own icons are dark whatever the palette."""
        for name in ("close", "float"):
            if button := dock.findChild(QAbstractButton, f"qt_dockwidget_{name}button"):
                button.setIcon(icon(name, self.palette()))

    def _menu(self, title: str) -> QMenu:
        name = title.replace("&", "")
        if name not in self.menus:
            self.menus[name] = QMenu(title, self)
            self._menu_bar.addMenu(self.menus[name])
        return self.menus[name]

    def _place(self, action: QAction, place: str) -> None:
        title, _, group = place.partition("/")
        menu = self._menu(title)
        if name := _SUBMENUS.get(place):
            if (title, name) not in self._submenus:
                submenu = self._submenus[title, name] = QMenu(name, self)
                if entry := submenu.menuAction():
                    self._insert(entry, menu, "submenus")
            menu = self._submenus[title, name]
        self._insert(action, menu, group)

    def _insert(self, action: QAction, holder: QWidget, group: str) -> None:
        if (holder, group) not in self._group_ends:
            separator = self._group_ends[holder, group] = QAction(holder)
            separator.setSeparator(True)
            holder.addAction(separator)
        holder.insertAction(self._group_ends[holder, group], action)


def _local_files(event: QDropEvent) -> list[str]:
    data = event.mimeData()
    return [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []


def _keys(shortcut: Shortcut) -> list[QKeySequence]:
    if isinstance(shortcut, str):
        return [QKeySequence(shortcut)]
    return QKeySequence.keyBindings(shortcut)
