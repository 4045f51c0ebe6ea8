"""The drawing that the user works in: its current node, its context menu, and drags that link."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from PyQt6.QtCore import QEvent, QPoint, QPointF, Qt, pyqtSignal
from PyQt6.QtGui import QAction, QContextMenuEvent, QMouseEvent
from PyQt6.QtWidgets import QApplication, QMenu

from dotgui.corpus import Ends, Pair, Side
from dotgui.drawing.bands import hiding
from dotgui.drawing.geometry import Box, Point
from dotgui.drawing.pair_layout import Arrangement, Place, places
from dotgui.drawing.primitives import Mark
from dotgui.drawing.sentences import letter_marks
from dotgui.gui.canvas.pair_view import PairView, Spot
from dotgui.gui.canvas.rubber_band import RubberBand

_END_REACH = 40
"""How many pixels from its end a link can be dragged. Elsewhere, a drag pans."""
_SCROLL_MARGIN = 24


@dataclass(frozen=True, slots=True)
class Tether:
    """A link in the making, which is fixed at `anchor` and has a loose end."""

    anchor: Place
    replaces: Ends | None = None
    """The link whose other end is being moved, if this is not a new one."""

    def ends_at(self, place: Place | None) -> Ends | None:
        """The link that dropping the loose end on `place` would make, if any."""
        if place is None or place.side is self.anchor.side:
            return None
        source, target = sorted((self.anchor, place))
        return source.node, target.node


class EditingView(PairView):
    """It edits nothing itself. Features act on `current_node` and `selected`."""

    current_node_changed = pyqtSignal(arguments=[])
    """Another node is current, or none is."""
    tied = pyqtSignal(Tether, object, bool, arguments=["tether", "ends", "keep"])
    """A tether was taken to a node of the other tree, with Shift held if `keep`."""
    label_opened = pyqtSignal(Place, str, arguments=["place", "field"])
    """The text of this field of a node was double-clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.node_actions: list[QAction] = []
        """The context menu of a node. Disabled actions are left out of it."""
        self.link_actions: list[QAction] = []
        """The context menu of a link."""
        self.tether: Tether | None = None
        self.letters: Mapping[Place, str] = {}
        """What to type to end the tether at each of these words."""
        self._announced: tuple[str, Place] | None = None
        self._band = RubberBand(self)
        self._pressed: tuple[QPoint, Tether] | None = None
        self._pointer: QPointF | None = None
        """Where the loose end is in the scene, during a drag."""
        self.spot_changed.connect(self._follow_selection)
        self.pointed.connect(self._draw_tether)

    @property
    def current_node(self) -> Place | None:
        """The side and id of the node under the keyboard cursor, which a click also moves."""
        return self.selected.node

    def go_to(self, place: Place, link: Ends | None = None) -> None:
        """Make a node current, with its link or cell if given. Unfold and scroll to show it."""
        self._stop_following()
        if self.pair and not self._is_drawn(Spot(place)):
            ids = ({place.node}, set()) if place.side is Side.SOURCE else (set(), {place.node})
            folded = self._framing.folded - hiding(self.pair, *ids)
            self._framing = replace(self._framing, folded=folded)
            self._draw()
        if self.pair_layout and self._is_drawn(Spot(place)):
            matrix = self.matrix
            drawn = link if link in self.pair_layout.links else None
            self.select(Spot(place, drawn, link if matrix else None))
            cell, margin = self.selected.cell, 2 * _SCROLL_MARGIN
            box = matrix.box(cell) if matrix and cell else self.pair_layout.box(place)
            self.ensureVisible(box.left, box.top, box.width, box.height, margin, margin)

    def links_of(self, spot: Spot) -> list[Ends]:
        """With both a node and a link, the spot stands for that one of the node's links."""
        links = super().links_of(spot)
        return [spot.link] if spot.link and spot.link in links else links

    def hold(self, tether: Tether | None, letters: Mapping[Place, str] | None = None) -> None:
        """Start a link whose loose end follows the cursor, or with None give it up."""
        self.tether, self._pressed, self._pointer = tether, None, None
        self.letters = letters or {}
        self._light()

    def click_on(self, spot: Spot, held: Qt.KeyboardModifier, *, reveal: bool = False) -> None:
        """A plain click only selects, unless a link is in the making. Ctrl makes it link."""
        tether = self.tether
        if tether is None and self.current_node and held & Qt.KeyboardModifier.ControlModifier:
            tether = Tether(self.current_node)
        if tether and tether.ends_at(spot.node):
            self.drop(tether, spot.node, held)
            return
        self.hold(None)
        if spot.node and reveal:
            self.go_to(spot.node)
        else:
            self.select(spot)

    def drop(self, tether: Tether, place: Place | None, held: Qt.KeyboardModifier) -> None:
        """Let go of the loose end, over a node or over none."""
        self.hold(None)
        if ends := tether.ends_at(place):
            self.tied.emit(tether, ends, bool(held & Qt.KeyboardModifier.ShiftModifier))

    def bind(self, action: QAction) -> QAction:
        """Let the shortcuts of `action` work only while the drawing has the focus."""
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(action)
        return action

    def show_pair(self, pair: Pair | None) -> None:
        self._let_go()
        super().show_pair(pair)

    def update_pair(self, pair: Pair) -> None:
        self._let_go()
        if all(link.ends != self.selected.link for link in pair.links):
            self.selected = replace(self.selected, link=None)
        super().update_pair(pair)

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        left = event is not None and event.button() == Qt.MouseButton.LeftButton
        if event and left and (tether := self._tether_at(event.pos())):
            self._pressed = event.pos(), tether
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        if event is None or self._pressed is None:
            super().mouseMoveEvent(event)
            return
        start, tether = self._pressed
        far = (event.pos() - start).manhattanLength() >= QApplication.startDragDistance()
        if far or self._pointer is not None:
            self.tether, self._pointer = tether, self.mapToScene(event.pos())
            x, y = self._pointer.x(), self._pointer.y()
            self.ensureVisible(x, y, 0, 0, _SCROLL_MARGIN, _SCROLL_MARGIN)
            self.pointed.emit(self._pointer)
            self.spot_changed.emit()

    def mouseReleaseEvent(self, event: QMouseEvent | None) -> None:
        if event is None or self._pressed is None:
            clicking = event is not None and self._is_click(event)
            super().mouseReleaseEvent(event)
            if event and clicking:
                self.click_on(self.spot_at(self.mapToScene(event.pos())), event.modifiers())
            return
        (_, tether), self._pressed = self._pressed, None
        position = self.mapToScene(event.pos())
        if self._pointer is None:
            self.clicked.emit(position)
            self.click_on(self.spot_at(position), event.modifiers())
        else:
            self.drop(tether, self.spot_at(position).node, event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent | None) -> None:
        """A label is for editing. Elsewhere in a band, a double click folds or unfolds it."""
        if event and self.pair_layout and event.button() == Qt.MouseButton.LeftButton:
            position = self.mapToScene(event.pos())
            point = Point(position.x(), position.y())
            if found := self.pair_layout.label_at(point):
                self.label_opened.emit(found[0], found[1].line_at(point).field)
                return
        super().mouseDoubleClickEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent | None) -> None:
        if event is None or self.pair_layout is None:
            return
        position = event.globalPos()
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self.select(self.spot_at(self.mapToScene(event.pos())))
        elif self.current_node:
            box = self.pair_layout.box(self.current_node)
            position = self.mapToGlobal(self.mapFromScene(box.centre.x, box.bottom))
        if self.selected == Spot():
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for action in self.link_actions if self.selected.link else self.node_actions:
            if action.isEnabled():
                menu.addAction(action)
        menu.popup(position)

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        # A window that loses the pointer in mid-drag never hears of the release.
        changed = event is not None and event.type() == QEvent.Type.ActivationChange
        if changed and self._pointer is not None and not self.isActiveWindow():
            self.hold(None)

    def _let_go(self) -> None:
        self.tether = self._pressed = self._pointer = None
        self.letters = {}

    def _extra_marks(self) -> Iterator[Mark]:
        """Each word's letters stand where its links leave it."""
        layout = self.pair_layout
        for place, letters in self.letters.items():
            if layout is None or not self._is_drawn(Spot(place)):
                continue
            box, source = layout.box(place), place.side is Side.SOURCE
            if layout.matrix and (cell := self.selected.cell):
                row, column = cell
                centre = layout.matrix.box(
                    (place.node, column) if source else (row, place.node)
                ).centre
            elif self.arrangement is Arrangement.FACING:
                centre = Point(box.right + 12 if source else box.left - 12, box.centre.y)
            elif self.arrangement is Arrangement.STACKED and not source:
                centre = Point(box.centre.x, box.top - 8)
            else:
                centre = Point(box.centre.x, box.bottom + 8)
            yield from letter_marks(letters, centre, self._scene.colours)

    def _tether_at(self, pixel: QPoint) -> Tether | None:
        """What a drag from here would pull: a new link from a node, or the near end of a link."""
        position = self.mapToScene(pixel)
        spot = self.spot_at(position)
        if spot.node:
            return Tether(spot.node)
        if spot.link is None or self.pair_layout is None or self.matrix:
            return None
        route, point = self.pair_layout.links[spot.link].route, (position.x(), position.y())
        to_source, to_target = math.dist(point, route.start), math.dist(point, route.end)
        if spot.link != self.selected.link and min(to_source, to_target) * self.zoom > _END_REACH:
            return None
        source, target = places(spot.link)
        return Tether(target if to_source < to_target else source, spot.link)

    def _follow_selection(self) -> None:
        self._draw_tether()
        node = self.current_node
        current = (self.pair.id, node) if self.pair and node else None
        if current != self._announced:
            self._announced = current
            self.current_node_changed.emit()

    def _draw_tether(self, pointer: QPointF | None = None) -> None:
        layout, tether = self.pair_layout, self.tether
        if layout is None or tether is None or not self._is_drawn(Spot(tether.anchor)):
            self._band.hide()
            return
        loose: Box | QPointF | None = pointer if self._pointer is None else self._pointer
        node = self.hovered.node or self.current_node
        if loose is None and node and tether.ends_at(node) and self._is_drawn(Spot(node)):
            loose = layout.box(node)
        self._band.show(layout.box(tether.anchor), loose)
