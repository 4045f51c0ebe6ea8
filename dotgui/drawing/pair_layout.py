"""Two trees side by side, with their bands and links."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from dotgui.corpus import Ends, Link, Pair, Side, Word
from dotgui.corpus.selection import select_links
from dotgui.drawing.bands import Band, find_bands
from dotgui.drawing.geometry import Box, Point, Route, enclosing
from dotgui.drawing.link_routes import Router, arc
from dotgui.drawing.text import Measure
from dotgui.drawing.tree_layout import ROW_HEIGHT, TreeLayout, layout_tree

TREE_GAP = 56.0
MARGIN = 14.0
_BAND_MARGIN = 2.5


class Arrangement(StrEnum):
    SIDE_BY_SIDE = "side-by-side"
    FACING = "facing"
    """Roots outward, with the two sentences running down the middle."""


@dataclass(frozen=True, slots=True)
class Framing:
    """How much of a pair is drawn, and how tall."""

    folded: frozenset[Ends] = frozenset()
    """A band whose link is among these is drawn as two triangles. With its inner links here
    too, its parts stay folded when an edit breaks it up."""
    row_height: float = ROW_HEIGHT
    arrangement: Arrangement = Arrangement.SIDE_BY_SIDE


UNFOLDED = Framing()


class Place(NamedTuple):
    """A node of a pair."""

    side: Side
    node: int


def places(ends: Ends) -> tuple[Place, Place]:
    """The two nodes that a link joins."""
    return Place(Side.SOURCE, ends[0]), Place(Side.TARGET, ends[1])


@dataclass(frozen=True, slots=True)
class LinkLayout:
    link: Link
    route: Route
    inner: bool
    """True if the line is drawn only when asked for: its band's link or its index stands for it."""
    left_out: str
    """Why the grammar cannot use the link, or "" if it can."""
    bundle: Ends = (0, 0)
    """The first of the links that share its colour: those of its band, or of its words."""
    many: bool = False
    """True if it is one of several links among the same words."""
    index: int = 0
    """If not 0, the number that stands in `badges`, one beside each node, in place of the line."""
    badges: tuple[Box, ...] = ()


@dataclass(frozen=True, slots=True)
class BandLayout:
    band: Band
    boxes: tuple[Box, Box]
    folded: bool


@dataclass(frozen=True)
class PairLayout:
    trees: Mapping[Side, TreeLayout]
    links: Mapping[Ends, LinkLayout]
    """In the order of their source nodes. Those inside a folded band are not among them."""
    bands: tuple[BandLayout, ...]
    bounds: Box
    underlines: tuple[Route, ...] = ()
    """One under each word that differs."""

    def box(self, place: Place) -> Box:
        return self.trees[place.side].labels[place.node].box

    def extent(self, source_ids: Iterable[int], target_ids: Iterable[int]) -> Box | None:
        """The box around those of the nodes that are drawn, if any are."""
        source, target = self.trees[Side.SOURCE], self.trees[Side.TARGET]
        boxes = [*_boxes(source, source_ids), *_boxes(target, target_ids)]
        return enclosing(boxes) if boxes else None

    def links_at(self, place: Place) -> list[Ends]:
        return [ends for ends in self.links if place in places(ends)]

    def node_at(self, point: Point) -> Place | None:
        """The node whose label, or whose folded words, lie under `point`."""
        for side, tree in self.trees.items():
            for node_id, label in tree.labels.items():
                fold = tree.folds.get(node_id)
                if label.box.contains(point) or (fold and fold.words.box.contains(point)):
                    return Place(side, node_id)
        return None

    def band_at(self, point: Point) -> BandLayout | None:
        return next((b for b in self.bands if any(box.contains(point) for box in b.boxes)), None)

    def link_near(self, point: Point, reach: float, among: Iterable[Ends]) -> Ends | None:
        """The nearest link `among` the given ones, if it passes within `reach` of `point`."""
        distances = [(self.links[ends].route.distance(point, reach), ends) for ends in among]
        return min(distances)[1] if distances and min(distances)[0] <= reach else None


def layout_pair(pair: Pair, measure: Measure, framing: Framing = UNFOLDED) -> PairLayout:
    left_out = select_links(pair).left_out
    bands = find_bands(pair, left_out)
    source, target = layout_trees(pair, measure, bands, framing)
    drawn_bands = {band.ends: _layout_band(band, source, target) for band in bands}
    inner = {ends for band in bands for ends in band.links[1:]}
    obstacles = [box for tree in (source, target) for box in _boxes(tree, tree.labels)]
    router = Router(obstacles)
    ranks = {node_id: rank for rank, node_id in enumerate(pair.source.nodes)}
    links = {}
    for link in sorted(pair.links, key=lambda link: (ranks[link.source], link.target)):
        if link.source not in source.labels or link.target not in target.labels:
            continue
        boxes = source.labels[link.source].box, target.labels[link.target].box
        nodes = pair.source.nodes[link.source], pair.target.nodes[link.target]
        if link.ends in inner:
            route = arc(*boxes)
        elif link.ends in drawn_bands:
            route = router.under(*drawn_bands[link.ends].boxes)
        elif all(isinstance(node, Word) for node in nodes):
            route = router.under(*boxes)
        else:
            route = router.over(*boxes)
        links[link.ends] = LinkLayout(
            link,
            route,
            link.ends in inner,
            left_out.get(link.ends, ""),
            next((b.ends for b in bands if link.ends in b.links), link.ends),
        )
    routes = [link.route.bounds for link in links.values() if not link.inner]
    return PairLayout(
        {Side.SOURCE: source, Side.TARGET: target},
        links,
        tuple(drawn_bands.values()),
        enclosing([source.bounds, target.bounds, *routes]).grown(MARGIN),
    )


def layout_trees(
    pair: Pair, measure: Measure, bands: Iterable[Band], framing: Framing
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree, and the target tree to the right of it."""
    tops = [band.ends for band in bands if band.foldable and band.ends in framing.folded]
    source = layout_tree(pair.source, measure, {ends[0] for ends in tops}, 0, framing.row_height)
    left = source.bounds.right + TREE_GAP
    target = layout_tree(pair.target, measure, {ends[1] for ends in tops}, left, framing.row_height)
    return source, target


def _layout_band(band: Band, source: TreeLayout, target: TreeLayout) -> BandLayout:
    source_ids, target_ids = zip(*band.links, strict=True)
    boxes = (
        enclosing(_boxes(source, source_ids)).grown(_BAND_MARGIN),
        enclosing(_boxes(target, target_ids)).grown(_BAND_MARGIN),
    )
    return BandLayout(band, boxes, band.ends[0] in source.folds)


def _boxes(tree: TreeLayout, node_ids: Iterable[int]) -> Iterable[Box]:
    for node_id in node_ids:
        if node_id in tree.labels:
            yield tree.labels[node_id].box
        if node_id in tree.folds:
            yield tree.folds[node_id].words.box
