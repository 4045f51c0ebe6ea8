"""The manual's window: the contents or a search's results, beside the page."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PyQt6.QtCore import QSize, Qt, QUrl
from PyQt6.QtGui import QAction, QKeySequence
from PyQt6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QSplitter,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from dotgui.gui.manual.page_view import PageView
from dotgui.gui.manual.pages import INDEX, read_pages, search

_PREFERRED_SIZE = QSize(1180, 860)
_LIST_WIDTH = 270
_ADDRESS = Qt.ItemDataRole.UserRole
_Key = QKeySequence.StandardKey


class ManualBrowser(QWidget):
    """It has no parent, which would keep it in front and let that window's dialogs block it."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._pages = read_pages(folder)
        self.view = PageView(folder, self._pages)
        self.search = QLineEdit()
        self.search.setPlaceholderText("Search the manual")
        self.search.setAccessibleName("Search the manual")
        self.search.setClearButtonEnabled(True)
        self.contents = QTreeWidget()
        self.contents.setAccessibleName("Contents")
        self.contents.setHeaderHidden(True)
        self.contents.setRootIsDecorated(False)
        self.contents.setItemsExpandable(False)
        self.contents.setIndentation(12)
        self.contents.setFrameShape(QFrame.Shape.NoFrame)
        self.back = self._button("‹ Back", self.view.backward, _Key.Back)
        self.forward = self._button("Forward ›", self.view.forward, _Key.Forward)
        self._action("Search", self._start_search, _Key.Find)
        self._action("Close", self.close, _Key.Close)
        self._arrange()
        self.view.backwardAvailable.connect(self.back.setEnabled)
        self.view.forwardAvailable.connect(self.forward.setEnabled)
        self.view.sourceChanged.connect(self._show_place)
        self.contents.currentItemChanged.connect(self._open)
        self.contents.itemClicked.connect(self._open)
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._open_next)
        self._list("")
        self.view.follow(QUrl(INDEX))
        self.view.setFocus()

    def _arrange(self) -> None:
        buttons, side, splitter = QHBoxLayout(), QWidget(), QSplitter()
        buttons.addWidget(self.back)
        buttons.addWidget(self.forward)
        buttons.addStretch()
        column = QVBoxLayout(side)
        column.setContentsMargins(8, 8, 4, 8)
        column.addLayout(buttons)
        column.addWidget(self.search)
        column.addWidget(self.contents)
        splitter.addWidget(side)
        splitter.addWidget(self.view)
        splitter.setChildrenCollapsible(False)
        splitter.setStretchFactor(1, 1)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(splitter)
        screen = self.screen()
        self.resize(_PREFERRED_SIZE.boundedTo(screen.availableSize() if screen else self.size()))
        splitter.setSizes([_LIST_WIDTH, self.width() - _LIST_WIDTH])

    def _action(self, text: str, run: Callable[[], object], key: _Key) -> QAction:
        action = QAction(text, self)
        action.setShortcuts(key)
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def _button(self, text: str, run: Callable[[], object], key: _Key) -> QToolButton:
        button = QToolButton()
        button.setDefaultAction(self._action(text, run, key))
        return button

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _list(self, query: str) -> None:
        self.contents.clear()
        self.view.mark(query.split())
        if query.strip():
            self._list_matches(query)
        elif index := self._pages.get(INDEX):
            self._add_group(index.title, (), INDEX)
            for section in index.sections[1:]:
                self._add_group(section.heading, section.links)
        self.contents.expandAll()
        self._show_place()

    def _list_matches(self, query: str) -> None:
        found: dict[str, list[tuple[str, str]]] = {}
        for section in search([page for page in self._pages.values() if page.name != INDEX], query):
            entry = section.heading, f"{section.page}#{section.anchor}"
            found.setdefault(section.page, []).append(entry)
        for name, entries in found.items():
            self._add_group(self._pages[name].title, entries)
        if not found:
            self._add_group("Nothing found", ())

    def _add_group(self, title: str, entries: Sequence[tuple[str, str]], address: str = "") -> None:
        group, bold = QTreeWidgetItem(self.contents, [title]), self.font()
        bold.setBold(True)
        group.setFont(0, bold)
        group.setSizeHint(0, QSize(0, int(1.7 * self.fontMetrics().height())))
        if address:
            group.setData(0, _ADDRESS, address)
        else:
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
        for text, target in entries:
            QTreeWidgetItem(group, [text]).setData(0, _ADDRESS, target)

    def _entries(self) -> list[QTreeWidgetItem]:
        everything = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
        return [item for item in self.contents.findItems("", everything) if item.data(0, _ADDRESS)]

    def _open(self, item: QTreeWidgetItem | None) -> None:
        if item and (address := item.data(0, _ADDRESS)):
            self.view.follow(QUrl(address))

    def _open_next(self) -> None:
        entries, current = self._entries(), self.contents.currentItem()
        if entries and self.search.text().strip():
            place = entries.index(current) + 1 if current and current in entries else 0
            self._open(entries[place % len(entries)])

    def _show_place(self) -> None:
        page, source = self.view.page, self.view.address
        self.setWindowTitle(f"{page.title} – dotgui" if page else "dotgui")
        here = source.fileName(), f"{source.fileName()}#{source.fragment()}"
        entry = next((item for item in self._entries() if item.data(0, _ADDRESS) in here), None)
        self.contents.blockSignals(True)
        self.contents.setCurrentItem(entry)
        self.contents.blockSignals(False)
