"""Shows one page of the manual at a readable width, and remembers the way there."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from PyQt6.QtCore import QEvent, QPoint, Qt, QUrl
from PyQt6.QtGui import (
    QColor,
    QDesktopServices,
    QFontDatabase,
    QImage,
    QResizeEvent,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
)
from PyQt6.QtWidgets import QFrame, QTextBrowser, QTextEdit

from dotgui.gui.canvas.colours import drawing_palette
from dotgui.gui.manual.pages import Page
from dotgui.gui.manual.rich_text import html_of, style_sheet

_MARGIN = 28
_TEXT_SCALE = 1.1
_PICTURE = QTextDocument.ResourceType.ImageResource.value


class PageView(QTextBrowser):
    """Loads nothing but the pages that it is given and the pictures in their folder."""

    def __init__(self, folder: Path, pages: Mapping[str, Page]) -> None:
        super().__init__()
        self._folder, self._pages = folder, pages
        self._pictures: dict[str, QImage] = {}
        self._words: Sequence[str] = ()
        self.address = QUrl()
        """What is on show. `source` still gives the previous address while it signals a change."""
        self._text = QTextDocument(self)
        self._text.setDocumentMargin(_MARGIN)
        self._text.setUndoRedoEnabled(False)
        self.setDocument(self._text)
        self.setAccessibleName("Page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        # A bar that came and went would change the width, and with it the pictures' height.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * _TEXT_SCALE)
        self.setFont(font)
        self.setOpenLinks(False)
        self.anchorClicked.connect(self.follow)
        self.sourceChanged.connect(self._arrive)
        self._set_style()

    @property
    def page(self) -> Page | None:
        return self._pages.get(self.address.fileName())

    def follow(self, link: QUrl) -> None:
        """Go to a page or a section. A web address is left to the user's browser."""
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
            return
        address = QUrl(link.path() or self.address.fileName())
        if link.fragment():
            address.setFragment(link.fragment())
        self.setSource(address, QTextDocument.ResourceType.HtmlResource)

    def mark(self, words: Sequence[str]) -> None:
        """Light up `words`, on this page and those that follow."""
        self._words = words
        self._mark_words()

    def loadResource(self, type: int, name: QUrl) -> object:
        if type == _PICTURE:
            return self._fitted(name.path())
        if page := self._pages.get(name.fileName()):
            return html_of(page.tokens)
        return "<h1>Not found</h1><p>This page is missing from the installed manual.</p>"

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        with self._keeping_place():
            if event and event.size().width() != event.oldSize().width():
                for name in self._pictures:
                    self._text.addResource(_PICTURE, QUrl(name), self._fitted(name))
            super().resizeEvent(event)

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange and self.page:
            self._set_style()
            with self._keeping_place():
                self.reload()

    @contextmanager
    def _keeping_place(self) -> Iterator[None]:
        """Leave the same line at the top, though the text is laid out anew."""
        bar, top = self.verticalScrollBar(), self.cursorForPosition(QPoint(_MARGIN, 0))
        position, offset = top.position(), self.cursorRect(top).top()
        scrolled = bar and bar.value()
        yield
        if bar and scrolled:
            top = QTextCursor(self._text)
            top.setPosition(position)
            # Asking for the size completes the layout, which gives the bar its range.
            self._text.size()
            bar.setValue(bar.value() + self.cursorRect(top).top() - offset)

    def _arrive(self, address: QUrl) -> None:
        self.address = address
        self._mark_words()

    def _set_style(self) -> None:
        code_font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self._text.setDefaultStyleSheet(style_sheet(drawing_palette(self.palette()), code_font))

    def _fitted(self, name: str) -> QImage:
        """The picture, no wider than the text. Qt's own scaling would drop pixels."""
        if name not in self._pictures:
            self._pictures[name] = _read_picture(self._folder / name)
        picture, density = self._pictures[name], self.devicePixelRatioF()
        if picture.isNull():
            return picture
        room = max(self.maximumViewportSize().width() - 2 * _MARGIN, _MARGIN)
        width = int(min(picture.width(), room) * density)
        fitted = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        fitted.setDevicePixelRatio(density)
        return fitted

    def _mark_words(self) -> None:
        marker = QTextCharFormat()
        marker.setBackground(QColor(*drawing_palette(self.palette()).emphasis))
        marks = []
        for cursor in self._matches():
            mark = QTextEdit.ExtraSelection()
            mark.cursor, mark.format = cursor, marker
            marks.append(mark)
        self.setExtraSelections(marks)

    def _matches(self) -> Iterator[QTextCursor]:
        for word in self._words:
            cursor = QTextCursor(self._text)
            while not (cursor := self._text.find(word, cursor)).isNull():
                yield cursor


def _read_picture(path: Path) -> QImage:
    # Qt cannot open a path that the locale cannot spell.
    try:
        return QImage.fromData(path.read_bytes())
    except OSError:
        return QImage()
