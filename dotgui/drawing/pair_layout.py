"""Two trees side by side, with their bands and links."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import NamedTuple

from dotgui.corpus import Ends, Link, Pair, Side
from dotgui.corpus.selection import select_links
from dotgui.drawing.bands import Band, find_bands
from dotgui.drawing.geometry import Box, Curve, Point, enclosing
from dotgui.drawing.link_routes import Router, arc
from dotgui.drawing.text import Measure
from dotgui.drawing.tree_layout import TreeLayout, layout_tree

TREE_GAP = 56.0
MARGIN = 14.0
_BAND_MARGIN = 2.5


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
    curve: Curve
    inner: bool
    """True inside a band, whose own link stands for this one until it is asked for."""
    left_out: str
    """Why the grammar cannot use the link, or "" if it can."""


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

    def box(self, place: Place) -> Box:
        return self.trees[place.side].labels[place.node].box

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
        distances = [
            (curve.distance(point), ends)
            for ends in among
            if (curve := self.links[ends].curve).start.x - reach <= point.x <= curve.end.x + reach
        ]
        return min(distances)[1] if distances and min(distances)[0] <= reach else None


def layout_pair(pair: Pair, measure: Measure, folded: Set[Ends] = frozenset()) -> PairLayout:
    """Lay `pair` out. A band whose link is in `folded` is drawn as two triangles."""
    left_out = select_links(pair).left_out
    bands = find_bands(pair, left_out)
    source, target = _layout_trees(pair, measure, bands, folded)
    inner = {ends for band in bands for ends in band.links[1:]}
    router = Router(box for tree in (source, target) for box in _boxes(tree, tree.labels))
    ranks = {node_id: rank for rank, node_id in enumerate(pair.source.nodes)}
    links = {}
    for link in sorted(pair.links, key=lambda link: (ranks[link.source], link.target)):
        if link.source in source.labels and link.target in target.labels:
            route = arc if link.ends in inner else router.route
            curve = route(source.labels[link.source].box, target.labels[link.target].box)
            reason = left_out.get(link.ends, "")
            links[link.ends] = LinkLayout(link, curve, link.ends in inner, reason)
    curves = [link.curve.bounds for link in links.values() if not link.inner]
    return PairLayout(
        {Side.SOURCE: source, Side.TARGET: target},
        links,
        tuple(_layout_band(band, source, target) for band in bands),
        enclosing([source.bounds, target.bounds, *curves]).grown(MARGIN),
    )


def folds_to_fit(pair: Pair, measure: Measure, width: float, height: float) -> frozenset[Ends]:
    """Which bands to fold, the longest first, for the trees to fit the room as far as they can.

    Their inner links are included, so the parts of a band stay folded if an edit breaks it up.
    """
    bands = find_bands(pair, select_links(pair).left_out)
    folded: frozenset[Ends] = frozenset()
    for band in sorted(bands, key=lambda band: -band.word_count):
        trees = _layout_trees(pair, measure, bands, folded)
        bounds = enclosing(tree.bounds for tree in trees).grown(MARGIN)
        if not band.foldable or (bounds.width <= width and bounds.height <= height):
            break
        folded = folded.union(band.links)
    return folded


def _layout_trees(
    pair: Pair, measure: Measure, bands: Iterable[Band], folded: Set[Ends]
) -> tuple[TreeLayout, TreeLayout]:
    tops = [band.ends for band in bands if band.foldable and band.ends in folded]
    source = layout_tree(pair.source, measure, {ends[0] for ends in tops})
    left = source.bounds.right + TREE_GAP
    return source, layout_tree(pair.target, measure, {ends[1] for ends in tops}, left)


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
