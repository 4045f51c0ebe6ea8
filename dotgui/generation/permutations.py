"""Sums and searches over the orders of a head, which is member 0, and its n − 1 dependents.

    score(order) = Σ before[i, j] over all i before j  +  Σ beside[side, i, j] over neighbours

`side` is 1 once the head has been placed. In `beside`, member n is the phrase's edge. What is left
to gain depends only on the set placed and its last member, as in Held and Karp (1962).
"""

import heapq
from collections.abc import Sequence

import numpy as np

from dotgui.kernel import Floats, Ints, kernel

_BEAM = 48

Order = tuple[int, ...]


def best_orders(before: Floats, beside: Floats, hints: Sequence[int]) -> list[tuple[float, Order]]:
    """The best orders by beam search, best first. Members with a hint stand in the hints' order."""
    size = len(hints)
    hinted = [member for member in range(size) if hints[member] or not member]
    waits_for = [0] * size
    for member in hinted:
        waits_for[member] = sum(1 << other for other in hinted if hints[other] < hints[member])
    joins = beside.tolist()
    # Each pair is charged what it loses against its better order, so that prefixes compare fairly.
    regret = before - np.maximum(before, before.T)
    beam: list[tuple[float, Order, int, Floats]] = [(0.0, (), 0, regret.sum(axis=1))]
    for _ in range(size):
        steps = []
        for score, order, placed, losses in beam:
            after = joins[placed & 1][order[-1] if order else size]
            for member, loss in enumerate(losses.tolist()):
                if not placed >> member & 1 and not waits_for[member] & ~placed:
                    steps.append((score + loss + after[member], order, member, placed, losses))
        beam = [
            (score, (*order, member), placed | 1 << member, losses - regret[:, member])
            for score, order, member, placed, losses in heapq.nlargest(
                _BEAM, steps, key=lambda step: step[0]
            )
        ]
    finished = [(score + joins[1][order[-1]][size], order) for score, order, _, _ in beam]
    return sorted(finished, key=lambda entry: -entry[0])


@kernel
def expectations(
    sizes: Ints, before: Floats, beside: Floats, in_order: Floats, adjacent: Floats
) -> float:
    """The sum of log Σ exp score(order) over phrases, whose tables stand flat, one after another.

    `in_order` and `adjacent` come as zeros, and get the probability of each cell's event.
    """
    total, pairs, joins = 0.0, 0, 0
    for size in sizes:
        square, cube = size * size, 2 * (size + 1) ** 2
        total += _forward_backward(
            np.exp(before[pairs : pairs + square]).reshape(size, size),
            np.exp(beside[joins : joins + cube]).reshape(2, size + 1, size + 1),
            in_order[pairs : pairs + square].reshape(size, size),
            adjacent[joins : joins + cube].reshape(2, size + 1, size + 1),
        )
        pairs, joins = pairs + square, joins + cube
    return total


@kernel
def _forward_backward(before: Floats, beside: Floats, in_order: Floats, adjacent: Floats) -> float:
    size = len(before)
    full = (1 << size) - 1
    forward, backward = np.zeros((full + 1, size + 1)), np.zeros((full + 1, size + 1))
    leading = np.ones((full + 1, size))
    forward[0, size] = 1.0
    for placed in range(full):
        for new in range(size):
            if not placed >> new & 1:
                for later in range(size):
                    if later != new and not placed >> later & 1:
                        leading[placed, new] *= before[new, later]
                reaching = 0.0
                for last in range(size + 1):
                    reaching += forward[placed, last] * beside[placed & 1, last, new]
                forward[placed | 1 << new, new] = reaching * leading[placed, new]
    mass = (forward[full] * beside[1, :, size]).sum()
    backward[full] = beside[1, :, size] / mass
    adjacent[1, :, size] = forward[full] * backward[full]
    for placed in range(full - 1, -1, -1):
        for new in range(size):
            if not placed >> new & 1:
                onward = leading[placed, new] * backward[placed | 1 << new, new]
                through = 0.0
                for last in range(size + 1):
                    step = beside[placed & 1, last, new] * onward
                    backward[placed, last] += step
                    adjacent[placed & 1, last, new] += forward[placed, last] * step
                    through += forward[placed, last] * step
                for later in range(size):
                    if later != new and not placed >> later & 1:
                        in_order[new, later] += through
    return float(np.log(mass))
