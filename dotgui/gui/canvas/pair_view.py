"""Shows a pair at a readable size, with its folds, and what is pointed at or selected."""

from collections.abc import Iterable
from dataclasses import replace

from PyQt6.QtCore import QEvent, QPointF, QSize, Qt, pyqtSignal
from PyQt6.QtGui import QMouseEvent, QResizeEvent

from dotgui.corpus import Corpus, Ends, Pair, Side
from dotgui.corpus.lengths import DRAWING
from dotgui.drawing.bands import hiding
from dotgui.drawing.details import USUAL_DETAILS, Details
from dotgui.drawing.framing import frame_pair
from dotgui.drawing.geometry import Point
from dotgui.drawing.matrix import Matrix
from dotgui.drawing.pair_layout import DIRECT_ROUTES, Arrangement, Framing, PairLayout, layout_pair
from dotgui.drawing.primitives import Mark
from dotgui.gui.canvas.colours import drawing_palette
from dotgui.gui.canvas.fonts import Fonts
from dotgui.gui.canvas.scene import PairScene, Spot
from dotgui.gui.canvas.zoom_view import ZoomView

__all__ = ["READABLE_ZOOM", "PairView", "Spot"]

READABLE_ZOOM = 0.75
"""A pair that does not fit opens at this zoom."""
_LEAST_MATRIX_ZOOM = 0.58
_UNFOLDED_ZOOM = 0.85
_LARGEST_FIT = 1.35
_LINK_REACH = 6
_TREE_MARGIN = 6
_ACROSS = Arrangement.SIDE_BY_SIDE, Arrangement.STACKED
"""In these the sentences run across the view."""


class PairView(ZoomView):
    """It edits nothing. Until the user acts on a pair, folds and zoom follow the view's size."""

    spot_changed = pyqtSignal(arguments=[])
    """Something else is hovered or selected."""
    details_changed = pyqtSignal(arguments=[])

    def __init__(self, least_whole_zoom: float = READABLE_ZOOM, focus: Side | None = None) -> None:
        """A pair may open as small as `least_whole_zoom`, if all of it is then in sight.

        Of two trees that do not fit together, that of the side in `focus` is shown.
        """
        super().__init__()
        self._least_whole_zoom, self._focus = least_whole_zoom, focus
        self.pair: Pair | None = None
        self.pair_layout: PairLayout | None = None
        self.hovered = Spot()
        self.selected = Spot()
        self.arrangement = Arrangement.SIDE_BY_SIDE
        self.details = USUAL_DETAILS
        self.refusal = ""
        """Why the pair is not drawn, if it is not."""
        self._framing = Framing()
        self._following = True
        self._room = QSize()
        self._fonts = Fonts(self.font().family())
        self._scene = PairScene(self, self._fonts, drawing_palette(self.palette()))
        self.setScene(self._scene)
        self.pointed.connect(lambda point: self.hover(self.spot_at(point)))
        self.steered.connect(self._stop_following)

    @property
    def matrix(self) -> Matrix | None:
        return self.pair_layout.matrix if self.pair_layout else None

    def show_pair(self, pair: Pair | None) -> None:
        """Show another pair, folding as much as it takes to fit at a readable size."""
        self.pair = pair
        self.hovered = self.selected = Spot()
        self._scene.emphasised, self._scene.groups = ((), ()), ()
        self._following = True
        self._frame()

    def update_pair(self, pair: Pair) -> None:
        """Show a new state of the same pair, with the folds and the zoom as they are."""
        self.pair = pair
        self._stop_following()
        if self.refusal or DRAWING.note(Corpus((pair,))):
            self._frame()
        else:
            self._draw()

    def fit(self) -> None:
        """Show the whole pair as it is folded now, however small that makes it."""
        self._stop_following()
        self.set_zoom(min(_LARGEST_FIT, self.whole_zoom))

    def fold_all(self, folded: bool) -> None:
        if self.pair:
            self._stop_following()
            self._framing = replace(
                self._framing, folded=frozenset(link.ends for link in self.pair.links if folded)
            )
            self._draw()
            self._zoom_readably()

    def arrange(self, arrangement: Arrangement) -> None:
        self.arrangement = arrangement
        self._following = True
        self.selected = Spot(self.selected.node, self.selected.link)
        self._frame()

    def show_details(self, details: Details) -> None:
        if details != self.details:
            self.details, self._framing = details, replace(self._framing, details=details)
            if self._following:
                self._frame()
            else:
                self._draw()
            self.details_changed.emit()

    def emphasise(self, source_ids: Iterable[int], target_ids: Iterable[int]) -> None:
        """Light up these nodes, unfolding what hides them, until another pair is shown."""
        self._scene.emphasised = frozenset(source_ids), frozenset(target_ids)
        self._reveal()
        self._draw()
        if self.pair_layout and (box := self.pair_layout.extent(*self._scene.emphasised)):
            self.ensureVisible(box.left, box.top, box.width, box.height, 12, 12)

    def tint(self, groups: Iterable[tuple[Iterable[int], Iterable[int]]]) -> None:
        """Give each group of source and target ids a tint, until another pair is shown."""
        self._scene.groups = [(frozenset(source), frozenset(target)) for source, target in groups]
        self._draw()

    def select(self, spot: Spot) -> None:
        self._stop_following()
        self.selected = self._completed(spot)
        self._light()

    def hover(self, spot: Spot) -> None:
        if spot != self.hovered:
            self.hovered = spot
            self._light()

    def links_of(self, spot: Spot) -> list[Ends]:
        if self.pair_layout and spot.node:
            return self.pair_layout.links_at(spot.node)
        return [spot.link] if spot.link else []

    def spot_at(self, position: QPointF) -> Spot:
        """What shows at a point of the scene. Labels are in front of links."""
        layout, point = self.pair_layout, Point(position.x(), position.y())
        if layout is None:
            return Spot()
        if node := layout.node_at(point):
            return Spot(node=node)
        if layout.matrix:
            cell = layout.matrix.nearest_cell(point) if layout.matrix.grid.contains(point) else None
            return Spot(link=cell if cell in layout.links else None, cell=cell)
        showing = [ends for ends, link in layout.links.items() if not link.inner]
        showing += self.links_of(self.selected)
        return Spot(link=layout.link_near(point, _LINK_REACH / self.zoom, showing))

    def mouseDoubleClickEvent(self, event: QMouseEvent | None) -> None:
        """Fold or unfold the band under the pointer, which stays where it is if it can."""
        if event is None or self.pair_layout is None or event.button() != Qt.MouseButton.LeftButton:
            return
        position = self.mapToScene(event.pos())
        point = Point(position.x(), position.y())
        band = self.pair_layout.band_at(point)
        if band is None or not band.band.foldable:
            return
        side = 0 if band.boxes[0].contains(point) else 1
        before = self.mapFromScene(band.boxes[side].centre.x, band.boxes[side].top)
        links, folded = frozenset(band.band.links), self._framing.folded
        self._framing = replace(
            self._framing, folded=folded - links if band.folded else folded | links
        )
        self.selected = Spot()
        self._draw()
        box = next(b for b in self.pair_layout.bands if b.band == band.band).boxes[side]
        self.pan_by(before - self.mapFromScene(box.centre.x, box.top))

    def leaveEvent(self, event: QEvent | None) -> None:
        self.hover(Spot())

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # Scroll bars that come and go resize the viewport too, but leave the room as it was.
        if self._following and self.maximumViewportSize() != self._room:
            self._frame()

    def changeEvent(self, event: QEvent | None) -> None:
        super().changeEvent(event)
        if event and event.type() == QEvent.Type.PaletteChange and self.scene():
            self._scene.colours = drawing_palette(self.palette())
            self._draw()

    def _stop_following(self) -> None:
        self._following = False

    def _frame(self) -> None:
        self._room = self.maximumViewportSize()
        self.refusal = DRAWING.note(Corpus((self.pair,))) if self.pair else ""
        if self.pair and not self.refusal:
            room = self._room.width(), self._room.height()
            self._framing = frame_pair(
                self.pair,
                self._fonts.measure,
                *room,
                _UNFOLDED_ZOOM,
                self.arrangement,
                self.details,
            )
            self._reveal()
        self._draw()
        self._zoom_readably()

    def _reveal(self) -> None:
        if self.pair and any(self._scene.emphasised):
            folded = self._framing.folded - hiding(self.pair, *self._scene.emphasised)
            self._framing = replace(self._framing, folded=folded)

    def _zoom_readably(self) -> None:
        whole = min(_LARGEST_FIT, self.whole_zoom)
        least = _LEAST_MATRIX_ZOOM if self.matrix else self._least_whole_zoom
        self.set_zoom(whole if whole >= least else READABLE_ZOOM)
        self.centerOn(*self._opening_point())
        if whole < least and self._focus and self.arrangement in _ACROSS:
            self._show_tree(self._focus)

    def _show_tree(self, side: Side) -> None:
        """If even one tree is too large, the left end of its sentence is in sight."""
        if self.pair_layout:
            box, room = self.pair_layout.trees[side].bounds.grown(_TREE_MARGIN), self.viewport()
            width, height = (room.width(), room.height()) if room else (0, 0)
            zoom = min(READABLE_ZOOM, width / box.width, height / box.height)
            self.set_zoom(max(self._least_whole_zoom, zoom))
            across = max(0, box.width - width / self.zoom) / 2
            down = max(0, box.height - height / self.zoom) / 2
            hangs = self.arrangement is Arrangement.STACKED and side is Side.TARGET
            self.centerOn(box.centre.x - across, box.centre.y + (-down if hangs else down))

    def _opening_point(self) -> Point:
        """What to have in sight of a pair that does not fit: where its sentences start."""
        scene = self.sceneRect()
        if self.pair and self.pair_layout and self.arrangement in DIRECT_ROUTES:
            firsts = ([tree.words[0].id] for tree in (self.pair.source, self.pair.target))
            if start := self.pair_layout.extent(*firsts):
                return start.centre
        return Point(scene.left() if self.matrix else scene.center().x(), scene.top())

    def _draw(self) -> None:
        measure = self._fonts.measure
        pair = None if self.refusal else self.pair
        self.pair_layout = layout_pair(pair, measure, self._framing) if pair else None
        self._scene.draw(self.pair_layout, keep_hues=not self._following)
        self.hovered = Spot()
        self.selected = self._completed(self.selected) if self._is_drawn(self.selected) else Spot()
        self._light()

    def _is_drawn(self, spot: Spot) -> bool:
        if self.pair_layout and spot.node:
            return spot.node.node in self.pair_layout.trees[spot.node.side].labels
        return self.pair_layout is not None and spot.link in self.pair_layout.links

    def _completed(self, spot: Spot) -> Spot:
        """In a matrix, a selected word has a cell: that of a link, or else one near the last."""
        layout, matrix = self.pair_layout, self.matrix
        if layout is None or matrix is None or spot == Spot():
            return spot
        cell = spot.cell or spot.link or next(iter(self.links_of(spot)), None)
        row, column = cell or self.selected.cell or (matrix.rows[0], matrix.columns[0])
        if cell is None and spot.node:
            side, word = spot.node
            row, column = (word, column) if side is Side.SOURCE else (row, word)
        if row not in matrix.rows or column not in matrix.columns:
            return Spot()
        chosen = (spot.cell or spot.link) in layout.links
        return Spot(spot.node, cell if chosen else None, (row, column))

    def _light(self) -> None:
        spots = [
            s if s.node is None or self._is_drawn(s) else Spot()
            for s in (self.hovered, self.selected)
        ]
        links = {ends for spot in spots for ends in self.links_of(spot)}
        self._scene.light(spots, links, self._extra_marks())
        self.spot_changed.emit()

    def _extra_marks(self) -> Iterable[Mark]:
        """What a subclass draws over the lit nodes."""
        return ()
