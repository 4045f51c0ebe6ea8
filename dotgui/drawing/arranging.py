"""Places the two trees of a pair: side by side, or facing each other."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set

from dotgui.corpus import Ends, Pair, Tree
from dotgui.drawing.arc_layout import arc_lengths, has_arcs, layout_arcs
from dotgui.drawing.baseline import Baseline
from dotgui.drawing.bracket_layout import layout_brackets
from dotgui.drawing.labels import Label
from dotgui.drawing.text import Measure, runs_right_to_left
from dotgui.drawing.tree_layout import SISTER_GAP, TreeLayout, layout_tree

_TREE_GAP = 56.0
_GUTTER = 130.0
_ROW_GAP = 7.0
_ARC_ROW_GAP = 13.0


def side_by_side(
    pair: Pair, measure: Measure, folded: Collection[Ends], row_height: float
) -> tuple[TreeLayout, TreeLayout]:
    """The source tree, and the target tree to the right of it, with their roots at the top."""
    trees = pair.source, pair.target
    tops = {ends[0] for ends in folded}, {ends[1] for ends in folded}
    in_columns = [not (tree.order or has_arcs(tree)) for tree in trees]
    floor = 0.0
    if any(in_columns) and not all(in_columns):
        side = in_columns.index(True)
        floor = layout_tree(trees[side], measure, tops[side], 0, row_height).bounds.bottom

    def place(side: int, left: float) -> TreeLayout:
        if in_columns[side]:
            return layout_tree(trees[side], measure, tops[side], left, row_height)
        return _across(trees[side], measure, tops[side], left, Baseline(floor))

    source = place(0, 0)
    return source, place(1, source.bounds.right + _TREE_GAP)


def facing(
    pair: Pair, measure: Measure, folded: Collection[Ends], level: Iterable[Ends]
) -> tuple[TreeLayout, TreeLayout]:
    """The sentences run down the middle, spaced so that most `level` links are just that."""
    left, right = Baseline(0, -1), Baseline(_GUTTER, 1)
    sources = left.leaves(pair.source, measure, {ends[0] for ends in folded})
    targets = right.leaves(pair.target, measure, {ends[1] for ends in folded})
    gap = _ARC_ROW_GAP if pair.source.dependency or pair.target.dependency else _ROW_GAP
    rows = _level_rows((sources, targets), level, gap)
    return (
        _over(pair.source, measure, left, sources, rows[0]),
        _over(pair.target, measure, right, targets, rows[1]),
    )


def _over(
    tree: Tree,
    measure: Measure,
    baseline: Baseline,
    leaves: Mapping[int, Label],
    alongs: Mapping[int, float],
) -> TreeLayout:
    layout = layout_arcs if has_arcs(tree) else layout_brackets
    return layout(tree, measure, baseline, leaves, alongs)


def _across(
    tree: Tree, measure: Measure, folded: Set[int], left: float, baseline: Baseline
) -> TreeLayout:
    leaves = baseline.leaves(tree, measure, folded)
    lengths = arc_lengths(tree, measure) if has_arcs(tree) else {}
    alongs: dict[int, float] = {}
    free = left
    for leaf in reversed(list(leaves)) if runs_right_to_left(tree.sentence) else leaves:
        half = leaves[leaf].box.width / 2
        arcs = [along + lengths.get(frozenset((leaf, i)), 0) for i, along in alongs.items()]
        alongs[leaf] = max([free + half, *arcs])
        free = alongs[leaf] + half + SISTER_GAP
    layout = _over(tree, measure, baseline, leaves, alongs)
    if (overhang := left - layout.bounds.left) > 1:
        shifted = {leaf: along + overhang for leaf, along in alongs.items()}
        return _over(tree, measure, baseline, leaves, shifted)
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
