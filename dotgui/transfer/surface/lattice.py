"""The sum over all ways to cut sentences into the slots of some rules: a semi-Markov lattice.

    weight(cuts) = Π_k start[cut k, k] · end[cut k+1, k] · span[kind, k] · Π_words inside[word, k]

After Sarawagi and Cohen (2004). The slots of all rules share one numbering.
"""

from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel


class Factors(NamedTuple):
    """Each has a column for each slot."""

    start: Floats
    """A row for each gap of each sentence."""
    end: Floats
    inside: Floats
    """The same rows: that of a gap is for the word after it."""
    span: Floats
    """A row for each kind of stretch."""


@kernel
def expectations(
    factors: Factors,
    counts: Factors,
    first_gap: Ints,
    kinds: Ints,
    first_slot: Ints,
    weights: Floats,
) -> Floats:
    """The log of each sentence's total. `counts` gains each factor's expected use, by `weights`.

    `kinds` has, for each sentence in turn, the kind of each stretch as a square table of gaps.
    """
    start, end, inside, span = factors
    totals = np.empty(len(first_gap) - 1)
    table = 0
    for sentence in range(len(totals)):
        top, size = first_gap[sentence], first_gap[sentence + 1] - first_gap[sentence]
        # Row s + r of `forward` is for the start of slot s, in rule r; the next for its end.
        forward = np.zeros((start.shape[1] + len(first_slot), size))
        total = 1e-300
        for rule in range(len(first_slot) - 1):
            forward[first_slot[rule] + rule, 0] = 1.0
            for slot in range(first_slot[rule], first_slot[rule + 1]):
                for i in range(size):
                    mass = forward[slot + rule, i] * start[top + i, slot]
                    for j in range(i, size if mass else 0):
                        own = end[top + j, slot] * span[kinds[table + i * size + j], slot]
                        forward[slot + rule + 1, j] += mass * own
                        mass *= inside[top + j, slot]
            total += forward[first_slot[rule + 1] + rule, size - 1]
        totals[sentence] = np.log(total)
        for rule in range(len(first_slot) - 1):
            if forward[first_slot[rule + 1] + rule, size - 1] < 1e-9 * total:
                continue
            after = np.zeros(size)
            after[size - 1] = weights[sentence] / total
            for slot in range(first_slot[rule + 1] - 1, first_slot[rule] - 1, -1):
                before, ending = np.zeros(size), np.zeros(size)
                covering = 0.0
                for i in range(size):
                    mass, reached = start[top + i, slot], forward[slot + rule, i]
                    for j in range(i, size if reached else 0):
                        kind = kinds[table + i * size + j]
                        onward = mass * end[top + j, slot] * span[kind, slot] * after[j]
                        before[i] += onward
                        ending[j] += reached * onward
                        counts.span[kind, slot] += reached * onward
                        mass *= inside[top + j, slot]
                    covering += reached * before[i] - ending[i]
                    counts.start[top + i, slot] += reached * before[i]
                    counts.end[top + i, slot] += ending[i]
                    counts.inside[top + i, slot] += covering
                after = before
        table += size * size
    return totals
