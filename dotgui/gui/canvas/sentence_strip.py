"""The two sentences above the drawing. Their words are pointed at, clicked and dragged as nodes."""

import math
from collections.abc import Iterator, Sequence

from PyQt6.QtCore import QEvent, QPoint, Qt
from PyQt6.QtGui import QContextMenuEvent, QGuiApplication, QMouseEvent, QPainter, QResizeEvent
from PyQt6.QtWidgets import QFrame, QGraphicsItem, QGraphicsScene, QGraphicsView, QMenu

from dotgui.corpus import Pair, Side
from dotgui.drawing.geometry import Point
from dotgui.drawing.pair_layout import Place, places
from dotgui.drawing.primitives import BoxMark, Layer, Mark, Stroke
from dotgui.drawing.sentences import (
    LINE_PITCH,
    SentenceLayout,
    layout_sentences,
    letter_marks,
    sentence_marks,
)
from dotgui.gui.canvas.colours import drawing_palette
from dotgui.gui.canvas.editing_view import EditingView, Tether
from dotgui.gui.canvas.fonts import Fonts
from dotgui.gui.canvas.pair_view import Spot
from dotgui.gui.canvas.rubber_band import RubberBand
from dotgui.gui.canvas.scene import add_marks, rectangle

_MOST_LINES = 7
_MOST_SPARE_LINES = 1


class SentenceStrip(QGraphicsView):
    """It has no selection of its own, and never takes the keys from the drawing."""

    def __init__(self, view: EditingView) -> None:
        super().__init__()
        self.sentences: SentenceLayout | None = None
        self._view, self._fonts = view, Fonts(self.font().family())
        self._pair: Pair | None = None
        self._names: Sequence[str] = ()
        self._drawn_width = 0
        self._lights: list[QGraphicsItem] = []
        self._pressed: Place | None = None
        self._pointer: QPoint | None = None
        self._band = RubberBand(self)
        self._scene = QGraphicsScene(self)
        self._scene.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.setScene(self._scene)
        self.setAccessibleName("Sentences")
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseTracking(True)
        self.setFixedHeight(0)
        view.spot_changed.connect(self._light)
        view.current_node_changed.connect(self._show_cursor)

    def show_pair(self, pair: Pair | None, names: Sequence[str]) -> None:
        self._pair, self._names = pair, names
        self.setAccessibleDescription(
            f"{pair.source.sentence}\n{pair.target.sentence}" if pair else ""
        )
        self._draw()

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        self._view.setFocus()
        if event and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = self._word_at(event.pos())

    def mouseDoubleClickEvent(self, event: QMouseEvent | None) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        if event is None:
            return
        self._pointer, word = event.pos(), self._word_at(event.pos())
        if self._pressed and word != self._pressed and self._view.tether is None:
            self._view.hold(Tether(self._pressed))
        self._view.hover(Spot(word))
        self._draw_tether()

    def mouseReleaseEvent(self, event: QMouseEvent | None) -> None:
        if event is None or event.button() != Qt.MouseButton.LeftButton:
            return
        pressed, word, self._pressed = self._pressed, self._word_at(event.pos()), None
        if pressed and pressed != word:
            self._view.drop(self._view.tether or Tether(pressed), word, event.modifiers())
        else:
            self._view.click_on(Spot(word), event.modifiers(), reveal=True)

    def leaveEvent(self, event: QEvent | None) -> None:
        self._pointer = None
        self._view.hover(Spot())

    def contextMenuEvent(self, event: QContextMenuEvent | None) -> None:
        clipboard = QGuiApplication.clipboard()
        if event and clipboard and (pair := self._pair):
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for side in Side:
                text = pair.tree(side).sentence
                menu.addAction(
                    f"Copy the {side.title()} Sentence", lambda t=text: clipboard.setText(t)
                )
            menu.popup(event.globalPos())

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # A scroll bar that comes or goes resizes the viewport, but its room is always kept free.
        if self.width() != self._drawn_width:
            self._draw()

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange and self.scene():
            self._draw()

    def _word_at(self, pixel: QPoint) -> Place | None:
        point = self.mapToScene(pixel)
        return self.sentences.word_at(Point(point.x(), point.y())) if self.sentences else None

    def _draw(self) -> None:
        self._lights, self.sentences, self._drawn_width = [], None, self.width()
        self._scene.clear()
        if self._pair is None:
            self.setFixedHeight(0)
            return
        bar = self.verticalScrollBar()
        width = self.width() - (bar.sizeHint().width() if bar else 0)
        layout = self.sentences = layout_sentences(
            self._pair, self._names, width, self._fonts.measure
        )
        marks = sentence_marks(layout, self._pair, drawing_palette(self.palette()))
        add_marks(self._scene, marks, self._fonts)
        self._scene.setSceneRect(0, 0, width, layout.height)
        needed = math.ceil(min(layout.height, _MOST_LINES * LINE_PITCH)) + 1
        # With a line to spare, the drawing below need not jump at every pair.
        if not 0 <= self.height() - needed <= _MOST_SPARE_LINES * LINE_PITCH:
            self.setFixedHeight(needed)
        self._light()

    def _light(self) -> None:
        for item in self._lights:
            self._scene.removeItem(item)
        self._lights = add_marks(self._scene, self._lit_marks(), self._fonts)
        self._draw_tether()

    def _lit_marks(self) -> Iterator[Mark]:
        view, pair, palette = self._view, self._pair, drawing_palette(self.palette())
        if self.sentences is None or pair is None or view.pair is not pair:
            return
        words = self.sentences.words
        tints = palette.paper.towards(palette.highlight, 0.35), palette.emphasis
        for spot, tint in zip((view.selected, view.hovered), tints, strict=True):
            for place in _words_meant(pair, spot) & words.keys():
                yield BoxMark(words[place][1], 3, Layer.PLATE, fill=tint)
        if view.current_node and view.current_node in words:
            yield BoxMark(words[view.current_node][1], 3, Layer.LIT_PLATE, Stroke(palette.ink, 1.6))
        for place, letters in view.letters.items():
            box = words[place][1]
            yield from letter_marks(letters, Point(box.centre.x, box.top - 3), palette)

    def _draw_tether(self) -> None:
        tether, words = self._view.tether, self.sentences.words if self.sentences else {}
        if tether and tether.anchor in words:
            loose = None if self._pointer is None else self.mapToScene(self._pointer)
            self._band.show(words[tether.anchor][1].grown(-2), loose)
        else:
            self._band.hide()

    def _show_cursor(self) -> None:
        node = self._view.current_node
        if self.sentences and node and node in self.sentences.words:
            self.ensureVisible(rectangle(self.sentences.words[node][1]), 0, 8)


def _words_meant(pair: Pair, spot: Spot) -> set[Place]:
    """The words of a link, or else of a node and of its partners, or else of a cell."""
    if ends := spot.link or (None if spot.node else spot.cell):
        nodes = list(places(ends))
    else:
        nodes = [spot.node] if spot.node else []
        nodes += (end for k in pair.links if spot.node in places(k.ends) for end in places(k.ends))
    return {
        Place(side, word.id)
        for side, node in nodes
        if node in pair.tree(side).nodes
        for word in pair.tree(side).words_under(node)
    }
