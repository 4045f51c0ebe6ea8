"""Holding a rule forest to one output, so that an inside pass gives that output's probability.

The output is a string of tokens: words, or the words and brackets of a tree. Each node splits by
the *bounds* that it has fixed in that string. A rule with k slots has k + 1 bounds, in target
order. A bound between two slots that are both filled is forgotten, which keeps the forest packed.
"""

from collections.abc import Sequence

import numpy as np

from dotgui.dop.addresses import Spellings
from dotgui.dop.reduction import Tables
from dotgui.dop.rule_forest import CATEGORY, ROOT, WORD
from dotgui.kernel import Ints, kernel
from dotgui.parsing.forest import NONE, Forest, pack

_OPEN = -1
"""A bound that is not fixed yet, or no longer matters."""


def held(
    rules: Forest, tables: Tables, targets: Spellings, output: Sequence[int], limit: int
) -> Forest | None:
    """The part of `rules` whose `targets` spell `output`, or None if it has over `limit` edges."""
    first, symbols = np.array(targets.first), np.array(targets.symbols)
    items = rules.label[rules.label >= 0]
    width = max(int(tables.item_symbol[items].max()), 0) + 2
    room = 2 * len(rules.left) + 64
    while True:
        bounds, origin = np.empty((room, width), np.int16), np.empty(room, np.int32)
        edges = np.empty((room, 4), np.int32)
        nodes, size = _hold(rules, tables, first, symbols, np.array(output), bounds, origin, edges)
        if max(nodes, size) < room:
            head, left, right, source = edges[:size].T
            label = rules.label[origin[:nodes]]
            return pack(label, head, left, right, rules.weight[source], nodes - 1)
        if room > limit:
            return None
        room *= 4


@kernel
def _hold(
    rules: Forest,
    tables: Tables,
    first: Ints,
    symbols: Ints,
    output: Ints,
    bounds: Ints,
    origin: Ints,
    edges: Ints,
) -> tuple[int, int]:
    """Fill in each new node's bounds and origin, and the edges (head, left, right, origin).

    Returns the numbers of nodes and edges. It gives up when either fills its array.
    """
    room, width = bounds.shape
    # The new nodes of an old one form a chain that starts at newest[old].
    newest = np.full(len(rules.label), NONE, np.int32)
    older = np.empty(room, np.int32)
    row = np.empty(width, np.int16)
    counts = np.zeros(2, np.int64)

    def emit(node: int, edge: int, left: int, right: int) -> None:
        """Add an edge into the copy of `node` that has the bounds in `row`."""
        if counts[0] == room or counts[1] == room:
            return
        copy = newest[node]
        while copy != NONE:
            same = 0
            while same < width and bounds[copy, same] == row[same]:
                same += 1
            if same == width:
                break
            copy = older[copy]
        if copy == NONE:
            copy = counts[0]
            counts[0] += 1
            for bound in range(width):
                bounds[copy, bound] = row[bound]
            origin[copy], older[copy], newest[node] = node, newest[node], copy
        size = counts[1]
        edges[size, 0], edges[size, 1], edges[size, 2], edges[size, 3] = copy, left, right, edge
        counts[1] += 1

    for block in range(len(rules.cyclic)):
        edges_before, nodes_before = counts[1], -1
        # Go round a cycle until it gives no new node. The last round's edges are complete.
        while counts[0] != nodes_before:
            counts[1], nodes_before = edges_before, counts[0]
            for node in range(rules.first_in_block[block], rules.first_in_block[block + 1]):
                item = rules.label[node]
                rule = tables.item_rule[max(item, 0)]
                target = symbols[first[rule] : first[rule + 1]]
                for edge in range(rules.first_edge[node], rules.first_edge[node + 1]):
                    before, read = rules.left[edge], rules.right[edge]
                    if item == WORD:
                        row[:] = _OPEN
                        emit(node, edge, NONE, NONE)
                        continue
                    right = newest[read]
                    while right != NONE:
                        start, end = bounds[right, 0], bounds[right, 1]
                        if item in (CATEGORY, ROOT):
                            row[:] = _OPEN
                            row[0], row[1] = start, bounds[right].max()
                            if item == CATEGORY or (start == 0 and end == len(output)):
                                emit(node, edge, NONE, right)
                        elif before == NONE and target.max() < 0:
                            # A rule without slots may stand wherever its tokens do.
                            for place in range(len(output)):
                                if _matches(target, 0, len(target), output, place):
                                    row[:] = _OPEN
                                    row[0], row[1] = place, place + len(target)
                                    emit(node, edge, NONE, right)
                        else:
                            left = NONE if before == NONE else newest[before]
                            while left != NONE or before == NONE:
                                for bound in range(width):
                                    row[bound] = _OPEN if left == NONE else bounds[left, bound]
                                slot = tables.item_symbol[item]
                                if slot < 0 or _place(row, target, slot, output, start, end):
                                    emit(node, edge, left, right)
                                if before == NONE:
                                    break
                                left = older[left]
                        right = older[right]
            if counts[0] == room or counts[1] == room:
                return room, room
            if not rules.cyclic[block]:
                break
    return counts[0], counts[1]


@kernel
def _matches(target: Ints, start: int, end: int, output: Ints, place: int) -> bool:
    """Whether the tokens `target[start:end]` stand in `output` at `place`."""
    if place < 0 or place + end - start > len(output):
        return False
    while start < end and ~target[start] == output[place]:
        start += 1
        place += 1
    return start == end


@kernel
def _place(row: Ints, target: Ints, slot: int, output: Ints, start: int, end: int) -> bool:
    """Fix in `row` the bounds of `slot` over `output[start:end]`, if they fit.

    A slot takes along the rule's own tokens after it. The first also takes those before it.
    """
    here = rank = 0
    while target[here] != slot:
        rank += target[here] >= 0
        here += 1
    after = here + 1
    while after < len(target) and target[after] < 0:
        after += 1
    if not _matches(target, here + 1, after, output, end):
        return False
    end += after - here - 1
    if rank == 0:
        start -= here
        if not _matches(target, 0, here, output, start):
            return False
    for bound, position in ((rank, start), (rank + 1, end)):
        if row[bound] != _OPEN and row[bound] != position:
            return False
        row[bound] = position if row[bound] == _OPEN else _OPEN
    return True
