"""A chart parser for a binarised grammar, which hands on its likeliest edges as a forest."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dotgui.hashing import numbered, row_keys
from dotgui.kernel import Flags, Floats, Ints, kernel
from dotgui.parsing.forest import NONE, Forest, pack
from dotgui.progress import Progress

Numbers = NDArray[np.uint32]

_WORK_A_REPORT = 20_000_000
"""In symbols times splits: some hundredths of a second."""
_BINS = 4096
_BINS_PER_NAT = 8


class Rules(NamedTuple):
    """Binary rules, which cost nothing, and weighted unary ones. Build it with `index_rules`.

    The numbers are unsigned, which spares the kernels a test at each look-up.
    """

    head: Numbers
    left: Numbers
    right: Numbers
    first_by_left: Numbers
    by_head: Numbers
    first_by_head: Numbers
    parent: Numbers
    child: Numbers
    weight: Floats
    column: Numbers
    """Which of a span's scores a unary rule adds to its weight."""
    first_by_child: Numbers
    by_parent: Numbers
    first_by_parent: Numbers
    is_dense: Flags
    """Whether a symbol's parents follow each other, earn no span score, and start no rule."""


def index_rules(
    symbols: int,
    binary: tuple[Ints, Ints, Ints],
    unary: tuple[Ints, Ints, Floats],
    columns: Ints | None = None,
) -> Rules:
    """Index rules (head, left, right) and (parent, child, log weight) over `symbols` symbols."""
    order, first_by_left = _grouped(binary[1].astype(np.uint32), symbols)
    head, left, right = (column[order].astype(np.uint32) for column in binary)
    order, first_by_child = _grouped(unary[1].astype(np.uint32), symbols)
    parent, child = (column[order].astype(np.uint32) for column in unary[:2])
    column = (
        np.zeros(len(order), np.uint32) if columns is None else columns[order].astype(np.uint32)
    )
    return Rules(
        head,
        left,
        right,
        first_by_left,
        *_grouped(head, symbols),
        parent,
        child,
        unary[2][order].astype(np.float32),
        column,
        first_by_child,
        *_grouped(parent, symbols),
        _dense(parent, column, first_by_child, first_by_left),
    )


@kernel
def _dense(parent: Numbers, column: Numbers, first: Numbers, first_by_left: Numbers) -> Flags:
    is_dense = np.zeros(len(first) - 1, np.bool_)
    for symbol in range(len(is_dense)):
        start, end = np.int64(first[symbol]), np.int64(first[symbol + 1])
        is_dense[symbol] = start < end
        for rule in range(start, end):
            above = np.int64(parent[rule])
            is_dense[symbol] &= above - parent[start] == rule - start and not column[rule]
            is_dense[symbol] &= first[above] == first[above + 1]
            is_dense[symbol] &= first_by_left[above] == first_by_left[above + 1]
    return is_dense


@kernel
def _grouped(keys: Numbers, size: int) -> tuple[Numbers, Numbers]:
    """The places of `keys` in stable order, and where each of `size` values starts among those."""
    first, order = np.zeros(size + 2, np.uint32), np.empty(len(keys), np.uint32)
    for key in keys:
        first[key + 2] += 1
    for key in range(size):
        first[key + 2] += first[key + 1]
    for place, key in enumerate(keys):
        order[first[key + 1]] = place
        first[key + 1] += 1
    return order, first[:-1]


class Chart:
    """The best score of every symbol over every span of a sentence."""

    def __init__(
        self, rules: Rules, words: Floats, progress: Progress, spans: Floats | None = None
    ) -> None:
        """`words[i, s]` is the log weight of word *i* as symbol *s*, for the first few symbols.

        `spans` has a row of scores for each span, by width and then by start. With them, every
        cycle of unary rules must still lose weight.
        """
        self._rules = rules
        self._words = np.asarray(words, np.float32)
        self._length = length = len(words)
        symbols = len(rules.first_by_child) - 1
        self._best = np.empty((length * (length + 1) // 2, symbols), np.float32)
        self._spans = np.asarray(
            np.zeros((len(self._best), 1)) if spans is None else spans, np.float32
        )
        # Only the start of each row is ever touched.
        room = np.count_nonzero(np.diff(rules.first_by_left)) + 1
        lefts = np.empty((len(self._best), room), np.uint32)
        step = 1 + 4 * _WORK_A_REPORT // (symbols * length**2 + 1)
        for done in range(0, length, step):
            progress("Parsing", done, length)
            for_now = min(done + step, length)
            _fill(rules, self._words, self._best, self._spans, lefts, done, for_now)

    def scores(self, start: int, end: int) -> Floats:
        """The best score of each symbol over the words from `start` up to `end`."""
        scores: Floats = self._best[_cell(self._length, start, end - start)]
        return scores

    def forest(
        self, root: int, cost: Ints, budget: int, beam: float = np.inf
    ) -> tuple[Forest, bool]:
        """The parses of the sentence as `root`, labelled by symbol, and whether any were pruned.

        An edge stays if its best parse is within `beam` nats of the best of all. The beam narrows
        until the edges, each at the `cost` of its head, fit into `budget`.
        """
        above = np.empty_like(self._best)

        def descend(beam: float, room: int) -> tuple[Ints, Floats, Ints, int]:
            edges, weight = np.empty((room, 3), np.int64), np.empty(room)
            spent = np.zeros(_BINS, np.int64)
            chart = self._best, above, self._words, self._spans
            size = _descend(self._rules, *chart, cost, root, beam, spent, edges, weight)
            return edges[:size], weight[:size], spent, size

        edges, weight, spent, size = descend(beam, budget)
        over_budget = bool(spent.sum() > budget)
        if over_budget:
            affordable = int(np.searchsorted(np.cumsum(spent), budget))
            beam = max(affordable, 1) / _BINS_PER_NAT
            edges, weight, spent, size = descend(beam, budget)
            if size > budget:
                edges, weight, _, _ = descend(beam, size)

        # NONE is numbered first, so that it keeps its value when 1 is taken off.
        symbols = self._best.shape[1]
        places = np.concatenate([[NONE, self._best.size - symbols + root], edges.ravel()])
        index, numbers = numbered(row_keys(places.reshape(-1, 1)))
        labels = np.empty(len(index.keys), np.int64)
        labels[numbers] = places % symbols
        head, left, right = (numbers[2:] - 1).reshape(-1, 3).T
        return pack(labels[1:], head, left, right, weight, 0), over_budget


@kernel
def _cell(length: int, start: int, width: int) -> int:
    """Spans are stored by width, so the words come first and the whole sentence last."""
    return (width - 1) * length - (width - 1) * (width - 2) // 2 + start


@kernel
def _fill(
    rules: Rules, words: Floats, best: Floats, spans: Floats, lefts: Numbers, done: int, last: int
) -> None:
    """Fill the cells that are wider than `done` words, up to the `last` width.

    `lefts` has for each cell a count, and then so many of its symbols: those that start a rule.
    """
    head, _, right, first_by_left = rules[:4]
    length, symbols = len(words), best.shape[1]
    found, queue = np.empty(symbols + 1, np.uint32), np.empty(symbols + 1, np.uint32)
    queued = np.zeros(symbols, np.bool_)
    for width in range(done + 1, last + 1):
        for start in range(length - width + 1):
            here, count = _cell(length, start, width), 0
            cell = best[here]
            cell[:] = -np.inf
            for symbol in range(words.shape[1] if width == 1 else 0):
                if words[start, symbol] > -np.inf:
                    cell[symbol], found[count] = words[start, symbol], symbol
                    count += 1
            for split in range(1, width):
                before = _cell(length, start, split)
                after = _cell(length, start + split, width - split)
                for place in range(1, lefts[before, 0] + 1):
                    symbol = lefts[before, place]
                    for rule in range(first_by_left[symbol], first_by_left[symbol + 1]):
                        score = best[before, symbol] + best[after, right[rule]]
                        if score > cell[head[rule]]:
                            found[count] = head[rule]
                            count += cell[head[rule]] == -np.inf
                            cell[head[rule]] = score
            size = 0
            for symbol in found[: _close(rules, cell, spans[here], found, count, queue, queued)]:
                if first_by_left[symbol] < first_by_left[symbol + 1]:
                    size += 1
                    lefts[here, size] = symbol
            lefts[here, 0] = size


@kernel
def _close(
    rules: Rules,
    cell: Floats,
    span: Floats,
    found: Numbers,
    count: int,
    queue: Numbers,
    queued: Flags,
) -> int:
    """Apply the unary rules to a cell's `count` symbols, add to those, and give the new count.

    It relaxes over a ring buffer. The weights are negative, so cycles end.
    """
    parent, weight, column, first = rules.parent, rules.weight, rules.column, rules.first_by_child
    is_dense, front, back = rules.is_dense, 0, count
    for place in range(count):
        queue[place], queued[found[place]] = found[place], True
    while front != back:
        symbol = queue[front]
        queued[symbol], own = False, cell[symbol]
        front = front + 1 if front < len(cell) else 0
        for rule in range(first[symbol], first[symbol] if is_dense[symbol] else first[symbol + 1]):
            above, score = parent[rule], own + weight[rule] + span[column[rule]]
            if score > cell[above]:
                if cell[above] == -np.inf:
                    found[count] = above
                    count += 1
                cell[above] = score
                if not queued[above]:
                    queue[back], queued[above] = above, True
                    back = back + 1 if back < len(cell) else 0
    for symbol in found[:count]:
        if is_dense[symbol]:
            own, parents = cell[symbol], cell[parent[first[symbol]] :]
            weights = weight[first[symbol] : first[symbol + 1]]
            for place in range(len(weights)):
                score = own + weights[place]
                parents[place] = score if score > parents[place] else parents[place]
    return count


@kernel
def _descend(
    rules: Rules,
    best: Floats,
    above: Floats,
    words: Floats,
    spans: Floats,
    cost: Ints,
    root: int,
    beam: float,
    spent: Ints,
    edges: Ints,
    weight: Floats,
) -> int:
    """Find the edges within `beam`, top down, filling in the best outside scores in `above`.

    Returns their number. They are written while there is room, as (head, left, right) places in
    the chart, and their costs are added up in `spent` by their distance from the best.
    """
    length, symbols = len(words), best.shape[1]
    peak = np.float64(best[-1, root])
    floor = max(peak - beam, -1e30)
    stack = np.empty(symbols, np.int32)
    stacked = np.zeros(symbols, np.bool_)
    # Few cells are reached. They take the first rows of `above`, and the rest stays untouched.
    count, rows, row_of = np.zeros(1, np.int64), np.zeros(1, np.int64), np.full(len(best), NONE)

    def reach(cell: int, symbol: int, score: float) -> None:
        if row_of[cell] == NONE:
            above[rows[0]], row_of[cell] = -np.inf, rows[0]
            rows[0] += 1
        above[row_of[cell], symbol] = max(above[row_of[cell], symbol], score)

    reach(len(best) - 1, root, 0.0)

    def emit(here: int, head: int, left: int, right: int, own: float, score: float) -> None:
        spent[min(max(int((peak - score) * _BINS_PER_NAT), 0), _BINS - 1)] += cost[head]
        size = count[0]
        if size < len(weight):
            edges[size, 0], edges[size, 1], edges[size, 2] = here * symbols + head, left, right
            weight[size] = own
        count[0] += 1

    _, lefts, rights, _, by_head, first_by_head, _, children, weights, column = rules[:10]
    by_parent, first = rules.by_parent, rules.first_by_parent
    for width in range(length, 0, -1):
        for start in range(length - width + 1):
            here = _cell(length, start, width)
            if row_of[here] == NONE:
                continue
            inner, outer, span = best[here], above[row_of[here]], spans[here]
            depth = 0
            for symbol in range(symbols):
                if outer[symbol] > -np.inf:
                    stack[depth] = symbol
                    stacked[symbol] = True
                    depth += 1
            while depth:
                depth -= 1
                symbol = stack[depth]
                stacked[symbol] = False
                for place in range(first[symbol], first[symbol + 1]):
                    rule = by_parent[place]
                    child, score = children[rule], outer[symbol] + weights[rule]
                    score += span[column[rule]]
                    if score > outer[child] and score + inner[child] >= floor:
                        outer[child] = score
                        if not stacked[child]:
                            stack[depth] = child
                            stacked[child] = True
                            depth += 1

            for head in range(symbols):
                if outer[head] == -np.inf:
                    continue
                for place in range(first[head], first[head + 1]):
                    rule = by_parent[place]
                    child, own = children[rule], weights[rule] + span[column[rule]]
                    score = outer[head] + own + inner[child]
                    if score >= floor:
                        emit(here, head, NONE, here * symbols + child, own, score)
                if width == 1 and head < words.shape[1]:
                    score = outer[head] + words[start, head]
                    if score >= floor:
                        emit(here, head, NONE, NONE, words[start, head], score)
                for place in range(first_by_head[head], first_by_head[head + 1]):
                    left, right = lefts[by_head[place]], rights[by_head[place]]
                    for split in range(1, width):
                        before = _cell(length, start, split)
                        after = _cell(length, start + split, width - split)
                        score = outer[head] + best[before, left] + best[after, right]
                        if score >= floor:
                            reach(before, left, outer[head] + best[after, right])
                            reach(after, right, outer[head] + best[before, left])
                            tails = before * symbols + left, after * symbols + right
                            emit(here, head, tails[0], tails[1], 0.0, score)
    return int(count[0])
