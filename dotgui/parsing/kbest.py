"""The k best derivations of a forest, found lazily.

A derivation is the best one with some edges swapped for worse ones. Each derivation that is taken
from the queue adds those that swap one more edge, no earlier in preorder than its own last swap
(Lawler 1972). So each is reached once, cycles need no care, and only nodes in use are sorted.
"""

import heapq
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel
from dotgui.parsing.forest import NONE, Forest, viterbi

_UNKNOWN = -2


class Derivations(NamedTuple):
    """Derivation *d*, best first, is ``nodes[first[d]:first[d + 1]]`` in preorder."""

    scores: Floats
    first: Ints
    nodes: Ints
    edges: Ints
    """The edge that is taken at each of the nodes."""


def best_derivations(forest: Forest, k: int) -> Derivations:
    """Up to `k` derivations of the root."""
    return Derivations(*_enumerate(forest, *viterbi(forest), k))


@kernel
def _enumerate(
    forest: Forest, best: Floats, best_edge: Ints, k: int
) -> tuple[Floats, Ints, Ints, Ints]:
    root = len(forest.label) - 1
    scores = np.empty(k)
    first = np.zeros(k + 1, np.int64)
    nodes, edges = [0][:0], [0][:0]
    following = np.full(len(forest.left), _UNKNOWN, np.int32)
    # (cost, the derivation to vary, the place in it, the edge to put there)
    queue = [(-best[root], 0, 0, int(best_edge[root]) + 0)]
    found = 0
    while queue and found < k and queue[0][0] < np.inf:
        cost, parent, swap, swapped_in = heapq.heappop(queue)
        stack = [root]
        place = 0
        while stack:
            node = stack.pop()
            if place < swap:
                edge = edges[first[parent] + place]
            else:
                edge = swapped_in if place == swap else best_edge[node]
                if following[edge] == _UNKNOWN:
                    following[edge] = _next_best(forest, best, best_edge[node], node, edge)
                worse = following[edge]
                if worse != NONE:
                    loss = _score(forest, best, edge) - _score(forest, best, worse)
                    heapq.heappush(queue, (cost + loss, found, place, worse + 0))
            nodes.append(node)
            edges.append(edge)
            place += 1
            if forest.right[edge] != NONE:
                stack.append(forest.right[edge])
            if forest.left[edge] != NONE:
                stack.append(forest.left[edge])
        scores[found] = -cost
        found += 1
        first[found] = len(nodes)
    return scores[:found], first[: found + 1], np.array(nodes), np.array(edges)


@kernel
def _score(forest: Forest, best: Floats, edge: int) -> float:
    return float(forest.weight[edge] + best[forest.left[edge]] + best[forest.right[edge]])


@kernel
def _next_best(forest: Forest, best: Floats, leader: int, node: int, edge: int) -> int:
    """The edge of `node` that comes after `edge`: `leader` first, then by score and number."""
    ceiling = _score(forest, best, edge)
    chosen, chosen_score = NONE, -np.inf
    for other in range(forest.first_edge[node], forest.first_edge[node + 1]):
        score = forest.weight[other] + best[forest.left[other]] + best[forest.right[other]]
        later = edge == leader or score < ceiling or (score == ceiling and other > edge)
        if later and other != leader and score > chosen_score:
            chosen, chosen_score = other, score
    return chosen
