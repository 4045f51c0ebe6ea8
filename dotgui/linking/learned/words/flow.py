"""The best set of word links, as a minimum-cost flow with fertility (Haulrich 2012, §3.3.2).

    maximise  Σ_{(i, j) ∈ A} score(i, j) - Σ_w cost(w) · max(0, fertility(w) - 1)

Flow runs from the source node through a source word, a link and a target word to the sink.
A word's first unit is free and each further one has its fertility cost. The sum is convex, so
successive shortest paths find the optimum (Ahuja, Magnanti and Orlin 1993).
"""

import numpy as np

from dotgui.kernel import Flags, Floats, Ints, kernel

FERTILITY = 5
"""The most links that a word gets."""
_TOLERANCE = 1e-9


@kernel
def best_links(sources: Ints, targets: Ints, scores: Floats, costs: Floats, given: Ints) -> Flags:
    """Which of the links from `sources[k]` to `targets[k]` to choose.

    The words of both sentences share one numbering. `costs`, none of them negative, and `given`,
    the number of links that a word has already, are indexed by it.
    """
    chosen = np.zeros(len(scores), np.bool_)
    useful = np.nonzero(scores > 0)[0]
    fertility = given.copy()
    while True:
        distance = np.full(len(costs), np.inf)
        through = np.full(len(costs), -1)
        for k in useful:
            if fertility[sources[k]] < FERTILITY:
                distance[sources[k]] = costs[sources[k]] if fertility[sources[k]] else 0.0
        # Bellman-Ford, since costs are negative. A chosen link may be walked back, which frees it.
        changed = True
        while changed:
            changed = False
            for k in useful:
                start, end, cost = sources[k], targets[k], -scores[k]
                if chosen[k]:
                    start, end, cost = end, start, -cost
                if distance[start] + cost < distance[end] - _TOLERANCE:
                    distance[end], through[end], changed = distance[start] + cost, k, True
        word, least = -1, -_TOLERANCE
        for k in useful:
            end = targets[k]
            cost = distance[end] + (costs[end] if fertility[end] else 0.0)
            if fertility[end] < FERTILITY and cost < least:
                word, least = end, cost
        if word < 0:
            return chosen
        fertility[word] += 1
        while through[word] >= 0:
            k = through[word]
            word = targets[k] if chosen[k] else sources[k]
            chosen[k] = not chosen[k]
        fertility[word] += 1
