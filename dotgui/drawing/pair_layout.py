"""Two trees in one of the arrangements, with their bands and links."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from dotgui.corpus import Ends, Link, Pair, Side, Tree, Word
from dotgui.corpus.link_edits import joins_words
from dotgui.corpus.selection import select_links
from dotgui.drawing.arranging import facing, side_by_side, stacked
from dotgui.drawing.bands import Band, find_bands
from dotgui.drawing.details import USUAL_DETAILS, Details
from dotgui.drawing.differences import copies, differing_words
from dotgui.drawing.geometry import Box, Point, Route, enclosing, polyline
from dotgui.drawing.labels import Label, Lettering, underline
from dotgui.drawing.link_routes import Router, arc, bundle, level_curve, spread_feet, upright_curve
from dotgui.drawing.matrix import Matrix, layout_matrix, outer_words
from dotgui.drawing.text import Measure
from dotgui.drawing.tree_layout import ROW_HEIGHT, TreeLayout

MARGIN = 14.0
_BAND_MARGIN = 2.5


class Arrangement(StrEnum):
    SIDE_BY_SIDE = "side-by-side"
    FACING = "facing"
    """Roots outward, with the two sentences running down the middle."""
    STACKED = "stacked"
    """One tree above the other, with the two sentences running across the middle."""
    MATRIX = "matrix"
    """No trees: a grid of the source words against the target words."""


DIRECT_ROUTES = {Arrangement.FACING: level_curve, Arrangement.STACKED: upright_curve}
"""How a link runs where the sentences face each other."""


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
    details: Details = USUAL_DETAILS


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
    index: int = 0
    """If not 0, the number that stands in `badges`, one beside each node, in place of the line."""
    badges: tuple[Box, ...] = ()
    dimmed: bool = False
    """True if the grammar's layer is on, and the grammar cannot use it."""
    bare: bool = False
    """True if it is to show its type only, and not its origin or confidence."""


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
    details: Details = USUAL_DETAILS
    matrix: Matrix | None = None
    blocks: tuple[tuple[Link, Box], ...] = ()
    """In a matrix, each link of a phrase with the cells that it spans. They are not in `links`."""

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
        """The node whose label, edge label, folded words or link number lie under `point`."""
        if found := self.label_at(point):
            return found[0]
        for side, tree in self.trees.items():
            for node_id, fold in tree.folds.items():
                if fold.words.box.contains(point):
                    return Place(side, node_id)
        for ends, link in self.links.items():
            for place, badge in zip(places(ends), link.badges, strict=False):
                if badge.contains(point):
                    return place
        return None

    def label_at(self, point: Point) -> tuple[Place, Label] | None:
        """The label or edge label under `point`, with its node."""
        if self.matrix:
            word = self.matrix.word_at(point)
            return (Place(*word), self.trees[word[0]].labels[word[1]]) if word else None
        for side, tree in self.trees.items():
            for node_id, label in (*tree.labels.items(), *tree.relations.items()):
                if label.box.contains(point):
                    return Place(side, node_id), label
        return None

    def band_at(self, point: Point) -> BandLayout | None:
        return next((b for b in self.bands if any(box.contains(point) for box in b.boxes)), None)

    def link_near(self, point: Point, reach: float, among: Iterable[Ends]) -> Ends | None:
        """The nearest link `among` the given ones, if it passes within `reach` of `point`."""
        distances = [(self.links[ends].route.distance(point, reach), ends) for ends in among]
        return min(distances)[1] if distances and min(distances)[0] <= reach else None


def layout_pair(pair: Pair, measure: Measure, framing: Framing = UNFOLDED) -> PairLayout:
    left_out = select_links(pair).left_out
    if left_out and framing.details.copying:
        copied = copies(pair)
        left_out = {ends: reason for ends, reason in left_out.items() if ends not in copied}
    if framing.arrangement is Arrangement.MATRIX:
        return _as_matrix(pair, measure, framing.details, left_out)
    bands = find_bands(pair, left_out)
    source, target = layout_trees(pair, measure, bands, framing)
    trees = {Side.SOURCE: source, Side.TARGET: target}
    drawn_bands = {band.ends: _layout_band(pair, band, source, target) for band in bands}
    links = _layout_links(pair, source, target, drawn_bands, left_out, framing)
    routes = [link.route.bounds for link in links.values() if not link.inner]
    underlines = (
        underline(trees[side].labels[word_id], measure)
        for side in (Side if framing.details.editor_marks else ())
        for word_id in sorted(differing_words(pair, side) & trees[side].labels.keys())
    )
    bounds = enclosing([source.bounds, target.bounds, *routes]).grown(MARGIN)
    return PairLayout(
        trees,
        links,
        tuple(drawn_bands.values()),
        bounds,
        tuple(underlines),
        framing.arrangement,
        framing.details,
    )


def layout_trees(
    pair: Pair, measure: Measure, bands: Iterable[Band], framing: Framing
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree, and the target tree to the right of it or below it."""
    lettering = Lettering(measure, framing.details)
    tops = [band.ends for band in bands if band.foldable and band.ends in framing.folded]
    if framing.arrangement is Arrangement.FACING:
        level = [link.ends for link in pair.links] if framing.level is None else framing.level
        return facing(pair, lettering, tops, level)
    if framing.arrangement is Arrangement.STACKED:
        return stacked(pair, lettering, tops)
    return side_by_side(pair, lettering, tops, framing.row_height)


def _as_matrix(
    pair: Pair, measure: Measure, details: Details, left_out: Mapping[Ends, str]
) -> PairLayout:
    matrix, source, target = layout_matrix(pair, measure)
    links, blocks = {}, []
    for link in _in_reading_order(pair):
        if joins_words(pair, link.ends):
            cell = matrix.box(link.ends)
            route = polyline(Point(cell.left, cell.centre.y), Point(cell.right, cell.centre.y))
            links[link.ends] = _drawn(link, route, left_out, details)
        else:
            spans = outer_words(pair.source, link.source), outer_words(pair.target, link.target)
            blocks.append((link, matrix.around(zip(*spans, strict=True))))
    return PairLayout(
        {Side.SOURCE: source, Side.TARGET: target},
        links,
        bands=(),
        bounds=matrix.bounds.grown(MARGIN / 2),
        arrangement=Arrangement.MATRIX,
        details=details,
        matrix=matrix,
        blocks=tuple(blocks),
    )


def _layout_links(
    pair: Pair,
    source: TreeLayout,
    target: TreeLayout,
    bands: Mapping[Ends, BandLayout],
    left_out: Mapping[Ends, str],
    framing: Framing,
) -> dict[Ends, LinkLayout]:
    """Between facing trees or over arcs, a line between phrases would be lost: it gets a number.

    A phrase has room for one number, so its further links are lines after all.
    """
    shown = [
        k
        for k in _in_reading_order(pair)
        if k.source in source.labels and k.target in target.labels
    ]
    tops = {ends: top for top, band in bands.items() for ends in band.band.links}
    wordwise = [link.ends for link in shown if joins_words(pair, link.ends)]
    bundles = bundle(wordwise)
    router = Router(box for tree in (source, target) for box in _boxes(tree, tree.labels))
    feet = spread_feet({(s, t): (source.labels[s].box, target.labels[t].box) for s, t in wordwise})
    direct, is_stacked = (
        DIRECT_ROUTES.get(framing.arrangement),
        framing.arrangement is Arrangement.STACKED,
    )
    free = dict(source.badges), dict(target.badges)
    links, numbers = {}, count(1)
    for link in shown:
        ends, index = link.ends, 0
        boxes = source.labels[link.source].box, target.labels[link.target].box
        badges: tuple[Box, ...] = ()
        inner = ends in tops and ends not in bands
        if inner:
            route = (direct or arc)(*boxes)
        elif ends in bands:
            route = (direct or router.under)(*bands[ends].boxes)
        elif ends in bundles:
            route = direct(*boxes) if direct else router.under(*feet[ends])
        elif link.source in free[0] and link.target in free[1]:
            route, inner, index = (
                (upright_curve if is_stacked else arc)(*boxes),
                True,
                next(numbers),
            )
            badges = free[0].pop(link.source), free[1].pop(link.target)
        else:
            route = (upright_curve if is_stacked else router.over)(*boxes)
        first = tops.get(ends, bundles.get(ends, ends))
        drawn = _drawn(link, route, left_out, framing.details)
        links[ends] = replace(drawn, inner=inner, bundle=first, index=index, badges=badges)
    return links


def _drawn(link: Link, route: Route, left_out: Mapping[Ends, str], details: Details) -> LinkLayout:
    reason = left_out.get(link.ends, "")
    dimmed = bool(reason) and details.grammar_layer
    return LinkLayout(
        link, route, False, reason, link.ends, dimmed=dimmed, bare=not details.editor_marks
    )


def _in_reading_order(pair: Pair) -> list[Link]:
    """Of two links between the same nodes, such as a link and a remark on it, the surer."""
    links = {link.ends: link for link in sorted(pair.links, key=lambda link: link.confidence)}
    return sorted(links.values(), key=lambda k: (_reading_order(pair.source, k.source), k.target))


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
