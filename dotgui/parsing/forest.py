"""Packed forests, with the two sums over them: the best derivation and all derivations.

Scores are natural logs throughout, since a long sentence's probability underflows a float.
"""

from typing import NamedTuple

import numpy as np

from dotgui.kernel import Flags, Floats, Ints, kernel

NONE = -1
"""In place of a tail that an edge does not have."""


class Forest(NamedTuple):
    """A hypergraph in which an edge has up to two tails. The root is the last node.

    Nodes are cut into blocks. Tails come before their heads, except within a cyclic block.
    """

    label: Ints
    first_edge: Ints
    left: Ints
    right: Ints
    weight: Floats
    first_in_block: Ints
    cyclic: Flags


def pack(label: Ints, head: Ints, left: Ints, right: Ints, weight: Floats, root: int) -> Forest:
    """The forest of edges given in any order. What `root` cannot reach is dropped."""
    label, head, left, right = (np.array(a, np.int32) for a in (label, head, left, right))
    return Forest(*_pack(label, head, left, right, np.array(weight, np.float64), root))


@kernel
def _pack(
    label: Ints, head: Ints, left: Ints, right: Ints, weight: Floats, root: int
) -> tuple[Ints, Ints, Ints, Ints, Floats, Ints, Flags]:
    # The edges of each node, as a chain that starts at newest[node].
    newest = np.full(len(label), NONE, np.int32)
    older = np.empty(len(head), np.int32)
    for edge in range(len(head)):
        older[edge] = newest[head[edge]]
        newest[head[edge]] = edge
    order, first_in_block = _components(newest, older, left, right, root)

    number = np.full(len(label) + 1, NONE, np.int32)  # the extra entry maps NONE to itself
    for place in range(len(order)):
        number[order[place]] = place
    first_edge = np.zeros(len(order) + 1, np.int32)
    kept = np.empty(len(head), np.int32)
    size = 0
    for place in range(len(order)):
        edge = newest[order[place]]
        while edge != NONE:
            kept[size] = edge
            size += 1
            edge = older[edge]
        first_edge[place + 1] = size
    kept = kept[:size]
    cyclic = first_in_block[1:] - first_in_block[:-1] > 1
    tails = number[left[kept]], number[right[kept]]
    return label[order], first_edge, tails[0], tails[1], weight[kept], first_in_block, cyclic


@kernel
def _components(newest: Ints, older: Ints, left: Ints, right: Ints, root: int) -> tuple[Ints, Ints]:
    """Tarjan's strongly connected components, tails first. No node may be its own tail."""
    size = len(newest)
    entered = np.zeros(size, np.int32)
    lowest = np.zeros(size, np.int32)
    next_edge = newest.copy()
    path = np.empty(size, np.int32)
    waiting = np.empty(size, np.int32)
    order = np.empty(size, np.int32)
    first_in_block = np.zeros(size + 1, np.int32)
    path[0] = waiting[0] = root
    entered[root] = lowest[root] = clock = depth = waiting_size = 1
    placed = blocks = 0
    while depth:
        node = path[depth - 1]
        edge = next_edge[node]
        if edge == NONE:
            depth -= 1
            if lowest[node] == entered[node]:
                while waiting_size and entered[waiting[waiting_size - 1]] >= entered[node]:
                    waiting_size -= 1
                    order[placed] = waiting[waiting_size]
                    lowest[order[placed]] = size + 1
                    placed += 1
                blocks += 1
                first_in_block[blocks] = placed
            continue
        for tail in (left[edge], right[edge]):
            if tail != NONE and not entered[tail]:
                clock += 1
                entered[tail] = lowest[tail] = clock
                path[depth] = waiting[waiting_size] = tail
                depth += 1
                waiting_size += 1
                break
            if tail != NONE:
                lowest[node] = min(lowest[node], lowest[tail])
        else:
            next_edge[node] = older[edge]
    return order[:placed], first_in_block[: blocks + 1]


@kernel
def viterbi(forest: Forest) -> tuple[Floats, Ints]:
    """Each node's best score and the edge that gives it. Index NONE has the score 0."""
    size = len(forest.label)
    best = np.full(size + 1, -np.inf)
    best[NONE] = 0.0
    best_edge = np.full(size, NONE, np.int32)
    first_edge, left, right, weight = forest.first_edge, forest.left, forest.right, forest.weight
    for block in range(len(forest.cyclic)):
        changed = True
        while changed:
            changed = False
            for node in range(forest.first_in_block[block], forest.first_in_block[block + 1]):
                for edge in range(first_edge[node], first_edge[node + 1]):
                    score = weight[edge] + best[left[edge]] + best[right[edge]]
                    if score > best[node]:
                        best[node] = score
                        best_edge[node] = edge
                        changed = forest.cyclic[block]
    return best, best_edge


_NEGLIGIBLE = 40.0
"""A term this many nats below a sum does not change a float."""
_SETTLED = 1e-14


@kernel
def inside(forest: Forest) -> Floats:
    """Each node's score, summed over all its derivations. Index NONE has the score 0.

    A unary cycle gives a geometric series, which is summed until it stops growing.
    """
    total = np.full(len(forest.label) + 1, -np.inf)
    total[NONE] = 0.0
    first_edge, left, right, weight = forest.first_edge, forest.left, forest.right, forest.weight
    for block in range(len(forest.cyclic)):
        changed = True
        while changed:
            changed = False
            for node in range(forest.first_in_block[block], forest.first_in_block[block + 1]):
                peak, scaled = -np.inf, 1.0
                for edge in range(first_edge[node], first_edge[node + 1]):
                    score = weight[edge] + total[left[edge]] + total[right[edge]]
                    if score > peak + _NEGLIGIBLE:
                        peak, scaled = score, 1.0
                    elif score > peak:
                        peak, scaled = score, scaled * np.exp(peak - score) + 1.0
                    elif score > peak - _NEGLIGIBLE:
                        scaled += np.exp(score - peak)
                if scaled != 1.0:
                    peak += np.log(scaled)
                if peak > total[node] + _SETTLED * (1.0 + abs(peak)):
                    changed = forest.cyclic[block]
                total[node] = peak
    return total
