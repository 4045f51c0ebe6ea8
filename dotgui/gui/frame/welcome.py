"""The page in the middle of an empty window, and the hint that comes with a sample."""

import re
from collections.abc import Callable
from functools import partial

from PyQt6.QtCore import QEvent, QObject, QSize, Qt
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from dotgui.formats import samples
from dotgui.gui.files.opening import open_files, open_one, open_two
from dotgui.gui.files.recent_files import folder_of, names_of
from dotgui.gui.induction import from_sentences, typed_pairs
from dotgui.gui.widgets.plain_text import menu_text, plain_label
from dotgui.gui.workbench import Workbench

_HINT_SEEN = "sample hint dismissed"
_INTRODUCTION = (
    "Give pairs of sentences or trees, correct their links, and try what they teach.\n"
    "If you are new here, type a few pairs of your own or open a sample."
)
_HINT = (
    "Point at a node to see its partner. Drag it to the other tree to make a link. "
    "Under Try, pick one of the Examples or type a sentence of your own."
)
_SAMPLES = "Point at a sample to see what it shows. Each comes with examples to try."
_PAGE_WIDTH = 760
_SAMPLE_COLUMNS = 2
_ABOUT_LINES = 3


def install(bench: Workbench) -> None:
    """Goes after the feature that fills the middle of the window."""
    shell, session = bench.shell, bench.session
    welcome, hint, work = Welcome(bench), SampleHint(), QWidget()
    column = QVBoxLayout(work)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    column.addWidget(hint)
    column.addWidget(shell.takeCentralWidget(), 1)
    pages = QStackedWidget()
    pages.addWidget(welcome)
    pages.addWidget(work)
    shell.setCentralWidget(pages)

    def turn_page() -> None:
        if pages.currentWidget() is welcome and (session.document.title or session.pair):
            pages.setCurrentWidget(work)
            bench.view.setFocus()

    def offer_hint() -> None:
        hint.setVisible(bool(session.document.example) and not bench.memory.recall(_HINT_SEEN))
        turn_page()
        # The pair is about to be fitted to the view, which must have its size by then.
        column.activate()

    def dismiss() -> None:
        bench.memory.keep(_HINT_SEEN, True)
        hint.hide()

    hint.hide()
    hint.button.clicked.connect(dismiss)
    session.opened.connect(offer_hint)
    session.edited.connect(turn_page)


class SampleHint(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(QPalette.ColorRole.AlternateBase)
        self.setAutoFillBackground(True)
        self.button = QPushButton("Got It")
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 4, 2)
        row.addWidget(plain_label(_HINT, wrap=True), 1)
        row.addWidget(self.button)


class SampleButtons(QWidget):
    """A button for each sample, over a line about the one that is pointed at or has the focus."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.about = plain_label(_SAMPLES, wrap=True)
        self.about.setAlignment(Qt.AlignmentFlag.AlignTop)
        # A height that followed the text would move the buttons under the pointer.
        self.about.setFixedHeight(_ABOUT_LINES * self.fontMetrics().lineSpacing())
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for place, name in enumerate(samples.sample_names()):
            sample = samples.about(name)
            button = _button(sample.title, partial(open_files, bench, [samples.PREFIX + name]))
            button.setAccessibleDescription(_first_sentence(sample.description))
            QObject.installEventFilter(button, self)
            grid.addWidget(button, *divmod(place, _SAMPLE_COLUMNS))
        grid.addWidget(self.about, grid.rowCount(), 0, 1, _SAMPLE_COLUMNS)

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        noticed = event is not None and event.type() in (QEvent.Type.Enter, QEvent.Type.FocusIn)
        if noticed and isinstance(watched, QPushButton):
            self.about.setText(watched.accessibleDescription())
        return False


class Welcome(QScrollArea):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent files")
        self.recent.setFrameShape(QFrame.Shape.NoFrame)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setCursor(Qt.CursorShape.PointingHandCursor)
        self.recent.setMaximumHeight(9 * self.fontMetrics().lineSpacing())
        self.recent.itemClicked.connect(self._open_recent)
        self.recent.itemActivated.connect(self._open_recent)
        self._recent_title = _heading("Recent")
        page = QWidget()
        page.setMaximumWidth(_PAGE_WIDTH)
        grid = QGridLayout(page)
        grid.setContentsMargins(20, 8, 20, 4)
        grid.setHorizontalSpacing(36)
        grid.setVerticalSpacing(10)
        grid.addLayout(self._banner(), 1, 0, 1, 2)
        grid.addLayout(self._samples(), 2, 0)
        grid.addLayout(self._own_files(), 2, 1)
        for stretched in (0, 3):
            grid.setRowStretch(stretched, 1)
        for stretched in (0, 1):
            grid.setColumnStretch(stretched, 1)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        bench.recent.changed.connect(self._list_recent)
        self._list_recent()

    def _banner(self) -> QGridLayout:
        emblem = QLabel()
        emblem.setPixmap(self._bench.shell.windowIcon().pixmap(QSize(56, 56)))
        grid = QGridLayout()
        grid.setHorizontalSpacing(14)
        grid.setVerticalSpacing(2)
        grid.addWidget(emblem, 0, 0, 2, 1)
        grid.addWidget(_heading("A workbench for parallel treebanks", 1.5), 0, 1)
        grid.addWidget(plain_label(_INTRODUCTION, wrap=True), 1, 1)
        grid.setColumnStretch(1, 1)
        return grid

    def _samples(self) -> QVBoxLayout:
        column = _section("Samples")
        column.addWidget(SampleButtons(self._bench))
        column.addStretch()
        return column

    def _own_files(self) -> QVBoxLayout:
        column = _section("Your sentences")
        column.addWidget(_button(typed_pairs.TITLE, partial(typed_pairs.type_pairs, self._bench)))
        start = partial(from_sentences.from_sentences, self._bench)
        column.addWidget(_button(from_sentences.TITLE, start))
        column.addWidget(_heading("Your trees"))
        column.addWidget(_button("Open a Corpus…", partial(open_one, self._bench)))
        column.addWidget(_button("Open Two Treebanks…", partial(open_two, self._bench)))
        column.addWidget(plain_label("Or drop the files on this window.", wrap=True))
        column.addWidget(self._recent_title)
        column.addWidget(self.recent)
        column.addStretch()
        return column

    def _list_recent(self) -> None:
        entries = self._bench.recent.entries
        self.recent.clear()
        for files in entries:
            item = QListWidgetItem(f"{names_of(files)}  ·  {folder_of(files)}", self.recent)
            item.setData(Qt.ItemDataRole.UserRole, files)
        self.recent.setVisible(bool(entries))
        self._recent_title.setVisible(bool(entries))

    def _open_recent(self, item: QListWidgetItem) -> None:
        open_files(self._bench, item.data(Qt.ItemDataRole.UserRole))


def _first_sentence(text: str) -> str:
    return re.split(r'(?<=\.) |(?<=[.?]") (?=[A-Z])', text, maxsplit=1)[0]


def _section(title: str) -> QVBoxLayout:
    column = QVBoxLayout()
    column.setSpacing(6)
    column.addWidget(_heading(title))
    return column


def _heading(text: str, scale: float = 1.0) -> QLabel:
    label = plain_label(text)
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def _button(text: str, run: Callable[[], object]) -> QPushButton:
    button = QPushButton(menu_text(text))
    button.setAutoDefault(True)
    button.clicked.connect(lambda: run())
    return button
