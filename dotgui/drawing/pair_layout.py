"""Two trees side by side or facing, with their bands and links."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from dotgui.corpus import Ends, Link, Pair, Side, Tree, Word
from dotgui.corpus.selection import select_links
from dotgui.drawing.arranging import facing, side_by_side
from dotgui.drawing.bands import Band, find_bands
from dotgui.drawing.differences import differing_words
from dotgui.drawing.geometry import Box, Point, Route, enclosing
from dotgui.drawing.labels import underline
from dotgui.drawing.link_routes import Router, arc, bundle, level_curve, spread_feet
from dotgui.drawing.text import Measure
from dotgui.drawing.tree_layout import ROW_HEIGHT, TreeLayout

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
    level: tuple[Ends, ...] | None = None
    """The links that facing sentences are spaced by, if not the pair's own. While these stay
    as they are, an edit to the links moves no word."""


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
    arrangement: Arrangement = Arrangement.SIDE_BY_SIDE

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
        """The node whose label, folded words or link number lie under `point`."""
        for side, tree in self.trees.items():
            for node_id, label in tree.labels.items():
                fold = tree.folds.get(node_id)
                if label.box.contains(point) or (fold and fold.words.box.contains(point)):
                    return Place(side, node_id)
        for ends, link in self.links.items():
            for place, badge in zip(places(ends), link.badges, strict=False):
                if badge.contains(point):
                    return place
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
    trees = {Side.SOURCE: source, Side.TARGET: target}
    drawn_bands = {band.ends: _layout_band(pair, band, source, target) for band in bands}
    is_facing = framing.arrangement is Arrangement.FACING
    links = _layout_links(pair, source, target, drawn_bands, left_out, is_facing)
    routes = [link.route.bounds for link in links.values() if not link.inner]
    underlines = (
        underline(trees[side].labels[word_id], measure)
        for side in Side
        for word_id in sorted(differing_words(pair, side) & trees[side].labels.keys())
    )
    bounds = enclosing([source.bounds, target.bounds, *routes]).grown(MARGIN)
    return PairLayout(
        trees, links, tuple(drawn_bands.values()), bounds, tuple(underlines), framing.arrangement
    )


def layout_trees(
    pair: Pair, measure: Measure, bands: Iterable[Band], framing: Framing
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree, and the target tree to the right of it."""
    tops = [band.ends for band in bands if band.foldable and band.ends in framing.folded]
    if framing.arrangement is Arrangement.FACING:
        level = [link.ends for link in pair.links] if framing.level is None else framing.level
        return facing(pair, measure, tops, level)
    return side_by_side(pair, measure, tops, framing.row_height)


def _layout_links(
    pair: Pair,
    source: TreeLayout,
    target: TreeLayout,
    bands: Mapping[Ends, BandLayout],
    left_out: Mapping[Ends, str],
    is_facing: bool,
) -> dict[Ends, LinkLayout]:
    """Between facing trees or over arcs, a line between phrases would be lost: it gets a number."""
    shown = [k for k in pair.links if k.source in source.labels and k.target in target.labels]
    shown.sort(key=lambda k: (_reading_order(pair.source, k.source), k.target))
    tops = {ends: top for top, band in bands.items() for ends in band.band.links}
    wordwise = [
        link.ends
        for link in shown
        if isinstance(pair.source.nodes[link.source], Word)
        and isinstance(pair.target.nodes[link.target], Word)
    ]
    bundles = bundle(wordwise)
    sizes = Counter(bundles.values())
    obstacles = [box for tree in (source, target) for box in _boxes(tree, tree.labels)]
    router = Router(obstacles)
    feet = spread_feet({(s, t): (source.labels[s].box, target.labels[t].box) for s, t in wordwise})
    links, numbers = {}, count(1)
    for link in shown:
        ends, index = link.ends, 0
        boxes = source.labels[link.source].box, target.labels[link.target].box
        badges = source.badges.get(link.source), target.badges.get(link.target)
        inner = ends in tops and ends not in bands
        if inner:
            route = level_curve(*boxes) if is_facing else arc(*boxes)
        elif ends in bands:
            route = (level_curve if is_facing else router.under)(*bands[ends].boxes)
        elif ends in bundles:
            route = level_curve(*boxes) if is_facing else router.under(*feet[ends])
        elif all(badges) and ends not in left_out:
            route, inner, index = arc(*boxes), True, next(numbers)
        else:
            route = router.over(*boxes)
        first = tops.get(ends, bundles.get(ends, ends))
        numbered = tuple(box for box in badges if box and index)
        reason = left_out.get(ends, "")
        links[ends] = LinkLayout(
            link, route, inner, reason, first, sizes[first] > 1, index, numbered
        )
    return links


def _reading_order(tree: Tree, node_id: int) -> tuple[int, int]:
    """By first word, and of nodes that start together the larger first."""
    cover = tree.covers[node_id]
    return cover & -cover, -cover


def _layout_band(pair: Pair, band: Band, source: TreeLayout, target: TreeLayout) -> BandLayout:
    def box(tree: Tree, layout: TreeLayout, ids: Iterable[int]) -> Box:
        # A relation's label lies among other words' arcs, so only the words are tinted there.
        inside = (i for i in ids if not tree.dependency or isinstance(tree.nodes[i], Word))
        return enclosing(_boxes(layout, inside)).grown(_BAND_MARGIN)

    source_ids, target_ids = zip(*band.links, strict=True)
    boxes = box(pair.source, source, source_ids), box(pair.target, target, target_ids)
    return BandLayout(band, boxes, band.ends[0] in source.folds)


def _boxes(tree: TreeLayout, node_ids: Iterable[int]) -> Iterable[Box]:
    for node_id in node_ids:
        if node_id in tree.labels:
            yield tree.labels[node_id].box
        if node_id in tree.folds:
            yield tree.folds[node_id].words.box
