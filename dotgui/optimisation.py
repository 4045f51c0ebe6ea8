"""Minimising a smooth loss under a Gaussian prior, by L-BFGS (Nocedal 1980).

It takes the steps that SciPy's L-BFGS-B takes. That one also handles bounds, and with some hundred
thousand weights its own sums cost more than our losses do.
"""

import math
from collections.abc import Callable

import numpy as np

from dotgui.kernel import Floats, Ints, vector_kernel

Loss = Callable[[Floats], tuple[float, Floats]]
"""Gives its value and its slope at a point."""

_MEMORY = 5
_SETTLED, _FLAT = 1e-4, 1e-5
"""The search ends when a step gains no more than this share, or no slope is steeper than this."""
_DECREASE, _CURVATURE = 1e-3, 0.9
"""Of the strong Wolfe conditions."""
_TRIES = 20


def minimise(
    loss: Loss,
    mean: Floats,
    penalty: Floats | float,
    steps: int = 60,
    step_done: Callable[[], None] | None = None,
) -> Floats:
    """The point with the least ``loss + penalty · |point - mean|² / 2``.

    >>> minimise(lambda x: (-x.sum(), -np.ones(2)), np.zeros(2), np.array([1.0, 2.0])).round(2)
    array([1. , 0.5])
    """
    point = mean = np.array(mean, float)
    penalties = np.full(len(mean), penalty, float)

    def penalised(at: Floats) -> tuple[float, Floats]:
        value, slope = loss(at)
        cost, slope = _with_prior(at, mean, penalties, np.ascontiguousarray(slope, float))
        return value + cost, slope

    value, slope = penalised(point)
    moves, changes = np.empty((2, _MEMORY, len(point)))
    known = 0
    for _ in range(steps):
        direction, descent, steepest = _direction(slope, moves, changes, known)
        if not steepest > _FLAT or not (
            found := _step(penalised, point, value, direction, descent)
        ):
            break
        known += _remember(moves, changes, known, point, found[0], slope, found[2])
        earlier, (point, value, slope) = value, found
        if step_done:
            step_done()
        if earlier - value <= _SETTLED * max(abs(earlier), abs(value), 1):
            break
    return point


def minimise_by_relevance(loss: Loss, variances: Floats, groups: Ints, rounds: int) -> Floats:
    """Minimise under a Gaussian prior around 0, which each round moves towards a group lasso.

    A group's variance is scaled by the length of its weights (Xu and others 2010), so that a few
    groups which explain everything take over from many which each explain a little.
    """
    scale, point = np.sqrt(variances), np.zeros(len(variances))
    for done in range(rounds + 1):
        if done:
            lengths = np.sqrt(np.bincount(groups, point**2 / variances))
            typical = (lengths**2).sum() / max(lengths.sum(), 1e-9)
            scale = np.sqrt(variances * (lengths / max(typical, 1e-9) + 1e-3)[groups])

        def scaled(unit: Floats, scale: Floats = scale) -> tuple[float, Floats]:
            value, slope = loss(unit * scale)
            return value, slope * scale

        point = scale * minimise(scaled, np.zeros(len(point)), 1.0)
    return point


def _step(
    loss: Loss, start: Floats, value: float, direction: Floats, descent: float
) -> tuple[Floats, float, Floats] | None:
    """A lower point on the line, with its value and slope. `descent` is the slope at `start`."""
    low, high = (0.0, value, descent), (math.inf, math.inf, 0.0)
    best, length = None, 1.0
    for _ in range(_TRIES):
        point = _moved(start, direction, length)
        own, slope = loss(point)
        here = length, own, _dot(slope, direction)
        if not own <= min(value + _DECREASE * length * descent, low[1]):
            high = here
        else:
            best = point, own, slope
            if abs(here[2]) <= -_CURVATURE * descent:
                break
            low, high = here, (low if here[2] * (high[0] - low[0]) > 0 else high)
        length = 5 * length if high[0] == math.inf else _between(*low, *high)
    return best


def _between(a: float, at_a: float, slope_a: float, b: float, at_b: float, slope_b: float) -> float:
    """The minimum of the cubic through two points, but not too near either."""
    share = 0.1
    if a != b and math.isfinite(at_b):
        bend = slope_a + slope_b - 3 * (at_b - at_a) / (b - a)
        root = math.copysign(math.sqrt(max(bend * bend - slope_a * slope_b, 0)), b - a)
        if span := slope_b - slope_a + 2 * root:
            share = min(0.9, max(0.02, 1 - (slope_b + root - bend) / span))
    return a + share * (b - a)


@vector_kernel
def _direction(
    slope: Floats, moves: Floats, changes: Floats, known: int
) -> tuple[Floats, float, float]:
    """The two-loop recursion. Also the slope along the result, and the steepest of all."""
    direction, steepest = np.empty(len(slope)), 0.0
    for place in range(len(slope)):
        direction[place], steepest = -slope[place], max(steepest, abs(slope[place]))
    shares, curvatures = np.empty(_MEMORY), np.empty(_MEMORY)
    oldest, latest = max(known - _MEMORY, 0), (known - 1) % _MEMORY
    for step in range(known - 1, oldest - 1, -1):
        row = step % _MEMORY
        curvatures[row] = _dot(moves[row], changes[row])
        shares[row] = _dot(moves[row], direction) / curvatures[row]
        _add(direction, changes[row], -shares[row])
    if known:
        scale = curvatures[latest] / _dot(changes[latest], changes[latest])
    else:
        scale = 1 / np.sqrt(_dot(slope, slope))
    for place in range(len(direction)):
        direction[place] *= scale
    for step in range(oldest, known):
        row = step % _MEMORY
        _add(direction, moves[row], shares[row] - _dot(changes[row], direction) / curvatures[row])
    return direction, _dot(slope, direction), steepest


@vector_kernel
def _remember(
    moves: Floats, changes: Floats, known: int, old: Floats, new: Floats, was: Floats, now: Floats
) -> bool:
    """Note a step and its change of slope, unless the loss curved downwards there."""
    curvature = 0.0
    for place in range(len(old)):
        curvature += (new[place] - old[place]) * (now[place] - was[place])
    move, change = moves[known % _MEMORY], changes[known % _MEMORY]
    for place in range(len(old) if curvature > 0 else 0):
        move[place], change[place] = new[place] - old[place], now[place] - was[place]
    return curvature > 0


@vector_kernel
def _with_prior(
    point: Floats, mean: Floats, penalty: Floats, slope: Floats
) -> tuple[float, Floats]:
    cost, total = 0.0, np.empty(len(point))
    for place in range(len(point)):
        gap = point[place] - mean[place]
        cost += penalty[place] * gap * gap / 2
        total[place] = slope[place] + penalty[place] * gap
    return cost, total


@vector_kernel
def _moved(point: Floats, direction: Floats, length: float) -> Floats:
    moved = point.copy()
    _add(moved, direction, length)
    return moved


@vector_kernel
def _add(sums: Floats, terms: Floats, factor: float) -> None:
    for place in range(len(sums)):
        sums[place] += factor * terms[place]


@vector_kernel
def _dot(one: Floats, other: Floats) -> float:
    total = 0.0
    for place in range(len(one)):
        total += one[place] * other[place]
    return total
