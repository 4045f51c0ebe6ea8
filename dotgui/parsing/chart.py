"""A chart parser for a binarised grammar, which hands on its likeliest edges as a forest."""

from typing import NamedTuple

import numpy as np

from dotgui.kernel import Flags, Floats, Ints, kernel
from dotgui.parsing.forest import NONE, Forest, pack
from dotgui.progress import Progress

_BINS = 4096
_BINS_PER_NAT = 8


class Rules(NamedTuple):
    """Binary rules, which cost nothing, and weighted unary ones. Build it with `index_rules`."""

    head: Ints
    left: Ints
    right: Ints
    parent: Ints
    child: Ints
    weight: Floats
    column: Ints
    """Which of a span's scores a unary rule adds to its weight."""
    first_by_child: Ints
    by_parent: Ints
    first_by_parent: Ints


def index_rules(
    symbols: int,
    binary: tuple[Ints, Ints, Ints],
    unary: tuple[Ints, Ints, Floats],
    columns: Ints | None = None,
) -> Rules:
    """Index rules (head, left, right) and (parent, child, log weight) over `symbols` symbols."""
    head, left, right = (column.astype(np.int32) for column in binary)
    order = np.argsort(unary[1], kind="stable")
    parent, child = (column[order].astype(np.int32) for column in unary[:2])
    by_parent = np.argsort(parent, kind="stable")
    bounds = np.arange(symbols + 1)
    return Rules(
        head,
        left,
        right,
        parent,
        child,
        unary[2][order].astype(np.float32),
        np.zeros(len(order), np.int32) if columns is None else columns[order].astype(np.int32),
        np.searchsorted(child, bounds),
        by_parent,
        np.searchsorted(parent[by_parent], bounds),
    )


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
        self._best = np.full((length * (length + 1) // 2, symbols), -np.inf, np.float32)
        self._spans = np.asarray(
            np.zeros((len(self._best), 1)) if spans is None else spans, np.float32
        )
        self._best[:length, : words.shape[1]] = words
        started = np.zeros((length, len(rules.head)), np.bool_)
        for width in range(1, length + 1):
            progress("Parsing", width - 1, length)
            _fill(rules, self._best, self._spans, started, length, width)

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
        above = np.full_like(self._best, -np.inf)
        above[-1, root] = 0.0
        peak = float(self._best[-1, root])

        def descend(beam: float, room: int) -> tuple[Ints, Floats, Ints, int]:
            edges, weight = np.empty((room, 3), np.int64), np.empty(room)
            spent = np.zeros(_BINS, np.int64)
            chart = self._best, above, self._words, self._spans
            size = _descend(self._rules, *chart, cost, peak, beam, spent, edges, weight)
            return edges[:size], weight[:size], spent, size

        edges, weight, spent, size = descend(beam, budget)
        over_budget = bool(spent.sum() > budget)
        if over_budget:
            affordable = int(np.searchsorted(np.cumsum(spent), budget))
            beam = max(affordable, 1) / _BINS_PER_NAT
            edges, weight, spent, size = descend(beam, budget)
            if size > budget:
                edges, weight, _, _ = descend(beam, size)

        # The scores are no longer needed, and their table is the size that node numbers need.
        symbols = self._best.shape[1]
        items, nodes = _number(edges, above.reshape(-1).view(np.int32))
        top = int(np.flatnonzero(items == self._best.size - symbols + root)[0])
        return pack(items % symbols, nodes[0], nodes[1], nodes[2], weight, top), over_budget


@kernel
def _cell(length: int, start: int, width: int) -> int:
    """Spans are stored by width, so the words come first and the whole sentence last."""
    return (width - 1) * length - (width - 1) * (width - 2) // 2 + start


@kernel
def _fill(
    rules: Rules, best: Floats, spans: Floats, started: Flags, length: int, width: int
) -> None:
    """Fill the cells of one width. `started[i]` marks the rules whose left child can start at i."""
    head, left, right = rules.head, rules.left, rules.right
    symbols = best.shape[1]
    queue = np.empty(symbols + 1, np.int32)
    queued = np.zeros(symbols, np.bool_)
    for start in range(length - width + 1):
        cell, span = best[_cell(length, start, width)], spans[_cell(length, start, width)]
        live = np.flatnonzero(started[start])
        heads, lefts, rights = head[live], left[live], right[live]
        sums = np.full(len(live), -np.inf, np.float32)
        for split in range(1, width):
            before = best[_cell(length, start, split)]
            after = best[_cell(length, start + split, width - split)]
            for rule in range(len(live)):
                score = before[np.uint32(lefts[rule])] + after[np.uint32(rights[rule])]
                sums[rule] = max(sums[rule], score)
        for rule in range(len(live)):
            cell[heads[rule]] = max(cell[heads[rule]], sums[rule])

        # Unary rules, by relaxation over a ring buffer: weights are negative, so cycles end.
        front = back = 0
        for symbol in range(symbols):
            if cell[symbol] > -np.inf:
                queue[back] = symbol
                queued[symbol] = True
                back += 1
        while front != back:
            symbol = queue[front]
            queued[symbol] = False
            front = front + 1 if front < symbols else 0
            for rule in range(rules.first_by_child[symbol], rules.first_by_child[symbol + 1]):
                parent, score = rules.parent[rule], cell[symbol] + rules.weight[rule]
                score += span[rules.column[rule]]
                if score > cell[parent]:
                    cell[parent] = score
                    if not queued[parent]:
                        queue[back] = parent
                        queued[parent] = True
                        back = back + 1 if back < symbols else 0
        for rule in range(len(left)):
            started[start, rule] |= cell[left[rule]] > -np.inf


@kernel
def _descend(
    rules: Rules,
    best: Floats,
    above: Floats,
    words: Floats,
    spans: Floats,
    cost: Ints,
    peak: float,
    beam: float,
    spent: Ints,
    edges: Ints,
    weight: Floats,
) -> int:
    """Find the edges within `beam`, top down, filling in the best outside scores in `above`.

    Returns their number. They are written while there is room, as (head, left, right) places in
    the chart, and their costs are added up in `spent` by their distance from `peak`.
    """
    length, symbols = len(words), best.shape[1]
    floor = max(peak - beam, -1e30)
    stack = np.empty(symbols, np.int32)
    stacked = np.zeros(symbols, np.bool_)
    count = np.zeros(1, np.int64)

    def emit(here: int, head: int, left: int, right: int, own: float, score: float) -> None:
        spent[min(max(int((peak - score) * _BINS_PER_NAT), 0), _BINS - 1)] += cost[head]
        size = count[0]
        if size < len(weight):
            edges[size, 0], edges[size, 1], edges[size, 2] = here * symbols + head, left, right
            weight[size] = own
        count[0] += 1

    for width in range(length, 0, -1):
        for start in range(length - width + 1):
            here = _cell(length, start, width)
            inner, outer = best[here], above[here]
            depth = 0
            for symbol in range(symbols):
                if outer[symbol] > -np.inf:
                    stack[depth] = symbol
                    stacked[symbol] = True
                    depth += 1
            if depth == 0:
                continue
            while depth:
                depth -= 1
                symbol = stack[depth]
                stacked[symbol] = False
                for place in range(
                    rules.first_by_parent[symbol], rules.first_by_parent[symbol + 1]
                ):
                    rule = rules.by_parent[place]
                    child, score = rules.child[rule], outer[symbol] + rules.weight[rule]
                    score += spans[here, rules.column[rule]]
                    if score > outer[child] and score + inner[child] >= floor:
                        outer[child] = score
                        if not stacked[child]:
                            stack[depth] = child
                            stacked[child] = True
                            depth += 1

            for symbol in range(symbols):
                if outer[symbol] == -np.inf:
                    continue
                for place in range(
                    rules.first_by_parent[symbol], rules.first_by_parent[symbol + 1]
                ):
                    rule = rules.by_parent[place]
                    child = rules.child[rule]
                    own = rules.weight[rule] + spans[here, rules.column[rule]]
                    score = outer[symbol] + own + inner[child]
                    if score >= floor:
                        emit(here, symbol, NONE, here * symbols + child, own, score)
                if width == 1 and symbol < words.shape[1]:
                    score = outer[symbol] + words[start, symbol]
                    if score >= floor:
                        emit(here, symbol, NONE, NONE, words[start, symbol], score)

            for rule in range(len(rules.head)):
                head, left, right = rules.head[rule], rules.left[rule], rules.right[rule]
                if outer[head] == -np.inf:
                    continue
                for split in range(1, width):
                    before = _cell(length, start, split)
                    after = _cell(length, start + split, width - split)
                    score = outer[head] + best[before, left] + best[after, right]
                    if score >= floor:
                        above[before, left] = max(
                            above[before, left], outer[head] + best[after, right]
                        )
                        above[after, right] = max(
                            above[after, right], outer[head] + best[before, left]
                        )
                        emit(
                            here, head, before * symbols + left, after * symbols + right, 0.0, score
                        )
    return int(count[0])


@kernel
def _number(edges: Ints, numbers: Ints) -> tuple[Ints, Ints]:
    """Number the chart places in `edges` from 0. `numbers` is scratch space with room for all."""
    for edge in range(len(edges)):
        for end in range(3):
            numbers[edges[edge, end]] = NONE
    items = np.empty(3 * len(edges), np.int64)
    nodes = np.full((3, len(edges)), NONE, np.int32)
    size = 0
    for edge in range(len(edges)):
        for end in range(3):
            item = edges[edge, end]
            if item != NONE:
                if numbers[item] == NONE:
                    numbers[item] = size
                    items[size] = item
                    size += 1
                nodes[end, edge] = numbers[item]
    return items[:size], nodes
