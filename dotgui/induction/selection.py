"""Selection learning: of a sentence's overlapping hypotheses, keep those that make the best tree.

van Zaanen, "Alignment-Based Learning versus Data-Oriented Parsing", §20.2.3 and §20.2.4.
"""

from collections.abc import Sequence
from random import Random

import numpy as np

from dotgui.induction.hypotheses import Hypothesis
from dotgui.kernel import Flags, Floats, Ints, kernel

SELECTIONS = ("incr", "leaf", "branch")


def check_selection(selection: str) -> None:
    if selection not in SELECTIONS:
        raise ValueError(f"selection must be one of {', '.join(SELECTIONS)}, not {selection!r}")


def select(
    hypotheses: Sequence[Hypothesis], selection: str, random: Random, *, repeat: bool = True
) -> list[Hypothesis]:
    """Hypotheses of which no two overlap. They are given oldest first, one to a span.

    `incr` trusts the older of two. `leaf` and `branch` keep whatever overlaps nothing, and of the
    rest the combination with the highest geometric mean (∏ P(cᵢ))^(1/n); of equals the largest;
    of those a random one. The paper stops there. With `repeat`, the choice is made again among
    the hypotheses that still fit, until none does.
    """
    check_selection(selection)
    if not hypotheses:
        return []
    start = np.array([hypothesis.start for hypothesis in hypotheses])
    end = np.array([hypothesis.end for hypothesis in hypotheses])
    if selection == "incr":
        score, repeat = -np.arange(len(hypotheses), dtype=float), True
    else:
        score = np.array([h.leaf if selection == "leaf" else h.branch for h in hypotheses], float)
    # Together the random parts stay below 1, so they decide only between sets of one size.
    weight = 1 + np.array([random.random() for _ in hypotheses]) / len(hypotheses)
    kept = _select(start, end, score, weight, repeat)
    return [hypotheses[place] for place in np.flatnonzero(kept).tolist()]


@kernel
def _select(start: Ints, end: Ints, score: Floats, weight: Floats, repeat: bool) -> Flags:
    """No mean exceeds its largest term, so the best combination has only top-scoring members."""
    kept = np.ones(len(start), np.bool_)
    for one in range(len(start)):
        for other in range(len(start)):
            if _overlap(start, end, one, other):
                kept[one] = False
                break
    undecided = ~kept
    while undecided.any():
        best = np.flatnonzero(undecided & (score == score[undecided].max()))
        undecided[best] = False
        for one in best[_heaviest_nesting(start[best], end[best], weight[best])]:
            kept[one] = True
            for other in range(len(start)):
                if _overlap(start, end, one, other):
                    undecided[other] = False
        if not repeat:
            break
    return kept


@kernel
def _overlap(start: Ints, end: Ints, a: int, b: int) -> bool:
    return bool(start[a] < start[b] < end[a] < end[b] or start[b] < start[a] < end[b] < end[a])


@kernel
def _heaviest_nesting(start: Ints, end: Ints, weight: Floats) -> Flags:
    """The heaviest spans that do not cross: best(i, j) = w(i, j) + maxₖ best(i, k) + best(k, j)."""
    points = np.unique(np.concatenate((start, end)))
    size = len(points)
    span = np.full((size, size), -1)
    for one in range(len(start)):
        span[np.searchsorted(points, start[one]), np.searchsorted(points, end[one])] = one
    best = np.zeros((size, size))
    split = np.zeros((size, size), np.int64)
    for width in range(1, size):
        for i in range(size - width):
            j = i + width
            for k in range(i + 1, j):
                if best[i, k] + best[k, j] > best[i, j]:
                    best[i, j], split[i, j] = best[i, k] + best[k, j], k
            if span[i, j] >= 0:
                best[i, j] += weight[span[i, j]]
    chosen = np.zeros(len(start), np.bool_)
    stack = [(0, size - 1)]
    while stack:
        i, j = stack.pop()
        if span[i, j] >= 0:
            chosen[span[i, j]] = True
        if split[i, j]:
            stack.append((i, split[i, j]))
            stack.append((split[i, j], j))
    return chosen
