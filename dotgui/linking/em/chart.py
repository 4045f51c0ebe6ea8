"""Inside, outside and Viterbi over the derivations of one tree pair (Eisner §3.1.5–6).

    β(c, d) = Σ_t p(t) · Π_{(x, y) matched in t} β(x, y) · Π_{x unmatched in t} β(x, null)

where t runs over the elementary tree pairs that fit (c, d), with every matching of their frontiers.
A subtree paired with null has one derivation, so the chart holds log β(c, d) − log β(c, null)
− log β(null, d), and unmatched frontier nodes drop out of the product.

With `best`, each sum is a maximum, and the outside pass follows the one best derivation.
"""

from math import exp, inf, log1p
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel
from dotgui.linking.em.elementary import Fits

MAX_PAIR = 4
"""The most internal nodes in the two trees of an elementary pair together."""
WINDOW = 7
"""How many target frontier nodes, around its own relative place, a source one may match."""


class Events(NamedTuple):
    """A number for all that can happen in a derivation: a log weight, or an expected count.

    A node's weight is relative to that of pairing it with null.
    """

    paired: Floats
    """[c, d]: c and d are the roots of an elementary pair."""
    source_inner: Floats
    """[x, d]: x is a further internal node of a pair whose target root is d."""
    target_inner: Floats
    """[c, y]: y is a further internal node of a pair whose source root is c."""
    source_skipped: Floats
    """[c]: c stands against an empty tree, whose frontier node one of c's children matches."""
    target_skipped: Floats
    sizes: Floats
    """[i, j]: an elementary pair has i inner nodes in the source and j in the target."""
    order: Floats
    """[crosses, switches]: a match crosses an earlier one; it changes sides of the root."""


def inside(source: Fits, target: Fits, weights: Events, *, best: bool = False) -> Floats:
    """The chart by [source node, target node]. Its last cell is that of the whole pair."""
    return _inside(source, target, weights, best)


def expectations(
    source: Fits, target: Fits, weights: Events, *, best: bool = False
) -> tuple[float, Events]:
    """The log weight of all derivations, and how often each event is expected in them."""
    chart = inside(source, target, weights, best=best)
    counts = Events(*map(np.zeros_like, weights))
    _outside(source, target, weights, best, chart, counts)
    return float(chart[-1, -1]), counts


@kernel
def _inside(source: Fits, target: Fits, weights: Events, best: bool) -> Floats:
    chart = np.full(weights.paired.shape, -inf)
    table = _table(source)
    for c in range(len(chart)):
        for d in range(len(chart[c])):
            total = -inf
            for x in _frontier(source, source.start[c]):
                total = _plus(total, weights.source_skipped[c] + chart[x, d], best)
            for y in _frontier(target, target.start[d]):
                total = _plus(total, weights.target_skipped[d] + chart[c, y], best)
            if weights.paired[c, d] > -inf:
                for s in range(source.start[c], source.start[c + 1]):
                    for t in range(target.start[d], target.start[d + 1]):
                        own = _own(source, target, weights, c, d, s, t)
                        if own > -inf:
                            below = _match(source, target, weights, best, chart, c, d, s, t, table)
                            total = _plus(total, own + below, best)
            chart[c, d] = total
    return chart


@kernel
def _outside(
    source: Fits, target: Fits, weights: Events, best: bool, chart: Floats, counts: Events
) -> None:
    """Hand each cell's posterior, α·β / β(roots), down to the terms of its sum."""
    flow = np.zeros(chart.shape)
    flow[-1, -1] = 1.0
    table, table_flow = _table(source), _table(source)
    for c in range(chart.shape[0] - 1, -1, -1):
        for d in range(chart.shape[1] - 1, -1, -1):
            if flow[c, d] == 0:
                continue
            for x in _frontier(source, source.start[c]):
                share = _take(flow, chart, c, d, weights.source_skipped[c] + chart[x, d], best)
                counts.source_skipped[c] += share
                flow[x, d] += share
            for y in _frontier(target, target.start[d]):
                share = _take(flow, chart, c, d, weights.target_skipped[d] + chart[c, y], best)
                counts.target_skipped[d] += share
                flow[c, y] += share
            if weights.paired[c, d] == -inf:
                continue
            for s in range(source.start[c], source.start[c + 1]):
                for t in range(target.start[d], target.start[d + 1]):
                    own = _own(source, target, weights, c, d, s, t)
                    if own == -inf:
                        continue
                    below = _match(source, target, weights, best, chart, c, d, s, t, table)
                    share = _take(flow, chart, c, d, own + below, best)
                    if share == 0:
                        continue
                    counts.paired[c, d] += share
                    counts.sizes[len(_inner(source, s)), len(_inner(target, t))] += share
                    for x in _inner(source, s):
                        counts.source_inner[x, d] += share
                    for y in _inner(target, t):
                        counts.target_inner[c, y] += share

                    # The steps of `_match`, backwards.
                    xs, ys = _frontier(source, s), _frontier(target, t)
                    width = min(len(ys), WINDOW)
                    table_flow[: len(xs) + 2, : 1 << width] = 0.0
                    table_flow[len(xs) + 1, 0] = share
                    for i in range(len(xs), -1, -1):
                        first, shift = _window(i, len(xs), len(ys))
                        for used in range(1 << width):
                            before = table[i, used]
                            if before == -inf:
                                continue
                            share = _take(table_flow, table, i + 1, used >> shift, before, best)
                            table_flow[i, used] += share
                            for j in range(width if i < len(xs) else 0):
                                x, y = xs[i], ys[first + j]
                                if used >> j & 1 or chart[x, y] == -inf:
                                    continue
                                order, after = _step(source, target, c, d, x, y, used, j, shift)
                                term = before + chart[x, y] + weights.order[order]
                                share = _take(table_flow, table, i + 1, after, term, best)
                                table_flow[i, used] += share
                                counts.order[order] += share
                                flow[x, y] += share


@kernel
def _match(
    source: Fits,
    target: Fits,
    weights: Events,
    best: bool,
    chart: Floats,
    c: int,
    d: int,
    s: int,
    t: int,
    table: Floats,
) -> float:
    """Sum over the matchings of the frontiers of trees s and t, in O(|s| · WINDOW · 2^WINDOW).

    `table[i, used]` covers the first i source nodes; `used` has a bit for each node in the window.
    """
    xs, ys = _frontier(source, s), _frontier(target, t)
    width = min(len(ys), WINDOW)
    table[: len(xs) + 2, : 1 << width] = -inf
    table[0, 0] = 0.0
    for i in range(len(xs) + 1):
        first, shift = _window(i, len(xs), len(ys))
        for used in range(1 << width):
            before = table[i, used]
            if before == -inf:
                continue
            table[i + 1, used >> shift] = _plus(table[i + 1, used >> shift], before, best)
            for j in range(width if i < len(xs) else 0):
                x, y = xs[i], ys[first + j]
                if used >> j & 1 or chart[x, y] == -inf:
                    continue
                order, after = _step(source, target, c, d, x, y, used, j, shift)
                term = before + chart[x, y] + weights.order[order]
                table[i + 1, after] = _plus(table[i + 1, after], term, best)
    return float(table[len(xs) + 1, 0])


@kernel
def _window(i: int, rows: int, columns: int) -> tuple[int, int]:
    """Where the window of source node i starts, and how far it then moves.

    The step after the last node moves it clear, which gathers all matchings in state 0.
    """
    if i == rows:
        return 0, WINDOW
    if columns <= WINDOW:
        return 0, 0
    first = max(0, min((2 * i + 1) * columns // (2 * rows) - WINDOW // 2, columns - WINDOW))
    later = max(0, min((2 * i + 3) * columns // (2 * rows) - WINDOW // 2, columns - WINDOW))
    return first, min(later - first, WINDOW)


@kernel
def _own(source: Fits, target: Fits, weights: Events, c: int, d: int, s: int, t: int) -> float:
    """The log weight of the elementary pair (s, t), its matching aside."""
    xs, ys = _inner(source, s), _inner(target, t)
    if 2 + len(xs) + len(ys) > MAX_PAIR:
        return -inf
    own: float = weights.paired[c, d] + weights.sizes[len(xs), len(ys)]
    for x in xs:
        own += weights.source_inner[x, d]
    for y in ys:
        own += weights.target_inner[c, y]
    return own


@kernel
def _step(
    source: Fits, target: Fits, c: int, d: int, x: int, y: int, used: int, j: int, shift: int
) -> tuple[tuple[int, int], int]:
    """For matching x with y, the jth of its window: the index into `order`, and the next `used`."""
    crosses = used >> j > 0
    switches = (source.place[x] < source.place[c]) != (target.place[y] < target.place[d])
    return (int(crosses), int(switches)), (used | 1 << j) >> shift


@kernel
def _plus(a: float, b: float, best: bool) -> float:
    high, low = max(a, b), min(a, b)
    return high if best or low == -inf else high + log1p(exp(low - high))


@kernel
def _take(flow: Floats, totals: Floats, i: int, j: int, term: float, best: bool) -> float:
    """The part of a cell's flow that is due to one term. With `best`, the first maximum has all."""
    share: float = flow[i, j]
    if share == 0:
        return 0.0
    if not best:
        return share * exp(term - totals[i, j])
    if term < totals[i, j]:
        return 0.0
    flow[i, j] = 0.0
    return share


@kernel
def _table(source: Fits) -> Floats:
    widest = 0
    for tree in range(source.start[-1]):
        widest = max(widest, len(_frontier(source, tree)))
    return np.empty((widest + 2, 1 << WINDOW))


@kernel
def _frontier(fits: Fits, tree: int) -> Ints:
    return fits.frontier[fits.frontier_start[tree] : fits.frontier_start[tree + 1]]


@kernel
def _inner(fits: Fits, tree: int) -> Ints:
    return fits.inner[fits.inner_start[tree] : fits.inner_start[tree + 1]]
