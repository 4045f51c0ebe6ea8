"""Places the two trees of a pair: side by side, facing each other, or one above the other."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set

from dotgui.corpus import Ends, Pair, Tree
from dotgui.drawing.arc_layout import arc_lengths, has_arcs, layout_arcs
from dotgui.drawing.baseline import Baseline
from dotgui.drawing.bracket_layout import layout_brackets
from dotgui.drawing.labels import Label, Lettering
from dotgui.drawing.secondary_edges import with_secondary_edges
from dotgui.drawing.text import runs_right_to_left
from dotgui.drawing.tree_layout import ROW_HEIGHT, TreeLayout, layout_tree

_TREE_GAP = 56.0
_GUTTER = 130.0
_STACK_GUTTER = 90.0
_WIDEST_SPREAD = 1.6
_WORD_GAP = 6.0
_ROW_GAP = 7.0
_ARC_ROW_GAP = 13.0


def side_by_side(
    pair: Pair, lettering: Lettering, folded: Collection[Ends], row_height: float
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree, and the target tree to the right of it, with their roots at the top.

    If either has arcs or crossing branches, both stand on one line of words.
    """
    trees = pair.source, pair.target
    tops = {ends[0] for ends in folded}, {ends[1] for ends in folded}
    on_a_line = any(tree.order or has_arcs(tree) for tree in trees)

    def place(side: int, left: float) -> TreeLayout:
        if on_a_line:
            return _across(trees[side], lettering, tops[side], left, Baseline())
        return _in_columns(trees[side], lettering, tops[side], left, row_height)

    source = place(0, 0)
    return source, place(1, source.bounds.right + _TREE_GAP)


def facing(
    pair: Pair, lettering: Lettering, folded: Collection[Ends], level: Iterable[Ends]
) -> tuple[TreeLayout, TreeLayout]:
    """The sentences run down the middle, spaced so that most `level` links are just that."""
    left, right = Baseline(0, -1), Baseline(_GUTTER, 1)
    sources = left.leaves(pair.source, lettering, {ends[0] for ends in folded})
    targets = right.leaves(pair.target, lettering, {ends[1] for ends in folded})
    gap = _ARC_ROW_GAP if pair.source.dependency or pair.target.dependency else _ROW_GAP
    rows = _level_rows((sources, targets), level, gap)
    return (
        _over(pair.source, lettering, left, sources, rows[0]),
        _over(pair.target, lettering, right, targets, rows[1]),
    )


def stacked(
    pair: Pair, lettering: Lettering, folded: Collection[Ends]
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree stands on its sentence, and the target tree hangs from its own below that.

    The shorter sentence is spread towards the length of the other, which keeps the links upright.
    """
    trees, lines = (pair.source, pair.target), (Baseline(), Baseline(_STACK_GUTTER, downward=True))
    leaves = [lines[s].leaves(trees[s], lettering, {ends[s] for ends in folded}) for s in (0, 1)]
    alongs = [_spaced(trees[s], lettering, leaves[s], 0) for s in (0, 1)]
    lengths = [max(own.values()) for own in alongs]

    def place(side: int) -> TreeLayout:
        spread = min(_WIDEST_SPREAD, max(lengths) / lengths[side])
        left = (max(lengths) - spread * lengths[side]) / 2
        spaced = {leaf: left + spread * along for leaf, along in alongs[side].items()}
        return _over(trees[side], lettering, lines[side], leaves[side], spaced)

    return place(0), place(1)


def alone(tree: Tree, lettering: Lettering) -> TreeLayout:
    """One tree with its root at the top."""
    if tree.order or has_arcs(tree):
        return _across(tree, lettering, frozenset(), 0, Baseline(numbered=False))
    return _in_columns(tree, lettering, frozenset(), 0, ROW_HEIGHT)


def _in_columns(
    tree: Tree, lettering: Lettering, folded: Set[int], left: float, row_height: float
) -> TreeLayout:
    return with_secondary_edges(
        tree, layout_tree(tree, lettering, folded, left, row_height), lettering
    )


def _over(
    tree: Tree,
    lettering: Lettering,
    baseline: Baseline,
    leaves: Mapping[int, Label],
    alongs: Mapping[int, float],
) -> TreeLayout:
    if has_arcs(tree):
        return layout_arcs(tree, lettering, baseline, leaves, alongs)
    brackets = layout_brackets(tree, lettering, baseline, leaves, alongs)
    return with_secondary_edges(tree, brackets, lettering)


def _spaced(
    tree: Tree, lettering: Lettering, leaves: Mapping[int, Label], left: float
) -> dict[int, float]:
    """The middle of each leaf across the page, as close together as the labels allow."""
    lengths, edges = (
        (arc_lengths(tree, lettering), {}) if has_arcs(tree) else ({}, lettering.edges(tree))
    )
    alongs: dict[int, float] = {}
    free = left
    for leaf in reversed(list(leaves)) if runs_right_to_left(tree.sentence) else leaves:
        half = max(leaves[leaf].box.width, edges.get(leaf, leaves[leaf]).box.width) / 2
        arcs = [along + lengths.get(frozenset((leaf, i)), 0) for i, along in alongs.items()]
        alongs[leaf] = max([free + half, *arcs])
        free = alongs[leaf] + half + _WORD_GAP
    return alongs


def _across(
    tree: Tree, lettering: Lettering, folded: Set[int], left: float, baseline: Baseline
) -> TreeLayout:
    leaves = baseline.leaves(tree, lettering, folded)
    alongs = _spaced(tree, lettering, leaves, left)
    layout = _over(tree, lettering, baseline, leaves, alongs)
    if (overhang := left - layout.bounds.left) > 1:
        shifted = {leaf: along + overhang for leaf, along in alongs.items()}
        return _over(tree, lettering, baseline, leaves, shifted)
    return layout


def _level_rows(
    columns: Sequence[Mapping[int, Label]], level: Iterable[Ends], gap: float
) -> list[dict[int, float]]:
    """The middle of each leaf's row, in either column."""
    sources, targets = ({leaf: rank for rank, leaf in enumerate(column)} for column in columns)
    ranks = sorted((sources[s], targets[t]) for s, t in level if s in sources and t in targets)
    ids = [list(column) for column in columns]
    rows: list[dict[int, float]] = [{}, {}]
    free = [0.0, 0.0]

    def put(side: int, rank: int, least: float = 0) -> float:
        half = columns[side][ids[side][rank]].box.height / 2
        middle = max(least, free[side] + half)
        rows[side][ids[side][rank]], free[side] = middle, middle + half + gap
        return middle

    for anchor in (*_longest_chain(ranks), None):
        for side in (0, 1):
            for rank in range(len(rows[side]), anchor[side] if anchor else len(ids[side])):
                put(side, rank)
        if anchor:
            least = max(free[s] + columns[s][ids[s][anchor[s]]].box.height / 2 for s in (0, 1))
            put(1, anchor[1], put(0, anchor[0], least))
    return rows


def _longest_chain(ranks: Sequence[Ends]) -> tuple[Ends, ...]:
    """The most of the sorted `ranks` that neither cross nor share an end."""
    chains: list[tuple[Ends, ...]] = []
    for source, target in ranks:
        before = (chain for chain in chains if chain[-1][0] < source and chain[-1][1] < target)
        chains.append((*max(before, key=len, default=()), (source, target)))
    return max(chains, key=len, default=())
