"""Log-linear choice: among some options, P(option) ∝ exp(the sum of its features' weights).

Features come in *groups*. A group is a feature template with its arguments, ``(function,
*arguments)``, and stands for the features that the call gives. Options share most of their groups,
so each is spelled out and scored only once.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial
from itertools import accumulate, chain, count, repeat
from operator import mul
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dotgui.kernel import Flags, Floats, Ints, kernel
from dotgui.optimisation import Loss, minimise

if TYPE_CHECKING:
    from scipy import sparse

FeatureGroup = tuple[Any, ...]
Option = tuple[Sequence[FeatureGroup], Sequence[float]]
"""An option's groups, and the values of the real-valued features that all options have."""

_REMEMBERED = 200_000


def keyed_group(keys: bytes) -> FeatureGroup:
    """The group of features that a kernel has hashed to these 64-bit keys."""
    return array, "q", keys


NO_FEATURES = keyed_group(b"")


def numbering() -> defaultdict[Any, int]:
    """It gives each new key the next number, and does that without a call into Python."""
    return defaultdict(count().__next__)


class Lists(NamedTuple):
    """Lists of numbers, end to end. List *n* is ``members[first[n]:first[n + 1]]``."""

    first: Ints
    members: NDArray[np.uint32]

    @classmethod
    def of(cls, lists: Sequence[Sequence[int]]) -> Lists:
        first = np.array([0, *accumulate(map(len, lists))])
        return cls(first, np.fromiter(chain.from_iterable(lists), np.uint32, first[-1]))

    @classmethod
    def sized(cls, sizes: Ints, members: Ints) -> Lists:
        return cls(np.r_[0, np.cumsum(sizes)], members.astype(np.uint32))


@kernel
def gathered(lists: Lists, values: Floats) -> Floats:
    """For each list, the sum of its members' values."""
    first, members = lists
    sums = np.empty(len(first) - 1)
    for row in range(len(sums)):
        total = 0.0
        for member in members[first[row] : first[row + 1]]:
            total += values[member]
        sums[row] = total
    return sums


@kernel
def scattered(lists: Lists, values: Floats, size: int) -> Floats:
    """For each of `size` numbers, the sum of the values of the lists that have it."""
    first, members = lists
    sums = np.zeros(size)
    for row, value in enumerate(values):
        if value:
            for member in members[first[row] : first[row + 1]]:
                sums[member] += value
    return sums


def spelled(groups: Iterable[FeatureGroup]) -> tuple[list[Hashable], Lists]:
    """The distinct features of some groups, and the numbers of those that each group has."""
    numbers, columns, first = numbering(), array("I"), [0]
    for group in groups:
        columns.extend(map(numbers.__getitem__, group[0](*group[1:])))
        first.append(len(columns))
    return list(numbers), Lists(np.array(first), np.array(columns))


class Design(NamedTuple):
    """The groups of each option, and for each group its features, of which there are `width`."""

    options: Lists
    groups: Lists
    width: int

    def fit(
        self,
        choice: Loss,
        penalty: float,
        values: Floats | None = None,
        prior: Sequence[float] = (),
        dense_penalty: float = 1.0,
    ) -> Floats:
        """The weights of the features, and then those of the columns of `values`."""
        options, groups, width = self

        def loss(point: Floats) -> tuple[float, Floats]:
            scores = gathered(options, gathered(groups, point))
            value, excess = choice(scores if values is None else scores + values @ point[width:])
            by_group = scattered(options, excess, len(groups.first) - 1)
            slope = scattered(groups, by_group, len(point))
            if values is not None:
                slope[width:] = excess @ values
            return value, slope

        penalties = np.r_[np.full(width, penalty), np.full(len(prior), dense_penalty)]
        return minimise(loss, np.r_[np.zeros(width), prior], penalties)


class _GroupScores(dict[FeatureGroup, float]):
    def __init__(self, features: Mapping[Hashable, float]) -> None:
        self._weight = features.get

    def __missing__(self, group: FeatureGroup) -> float:
        if len(self) > _REMEMBERED:
            self.clear()
        self[group] = total = sum(map(self._weight, group[0](*group[1:]), repeat(0.0)))
        return total


class Weights:
    UNSAVED: ClassVar = {"_groups": None}

    def __init__(self, features: Mapping[Hashable, float], dense: Sequence[float] = ()) -> None:
        self.features = features
        self.dense = dense
        self.reindex()

    def reindex(self) -> None:
        self._groups = _GroupScores(self.features)

    def score(self, groups: Iterable[FeatureGroup], values: Sequence[float] = ()) -> float:
        total: float = sum(map(self._groups.__getitem__, groups), 0.0)
        return total + sum(map(mul, self.dense, values)) if values else total


class Decisions:
    """Training examples: each is a list of options, of which some are right."""

    def __init__(self) -> None:
        self._groups: dict[FeatureGroup, int] = numbering()
        self._option_groups = array("I")
        self._first_group = array("q", [0])
        self._values: list[Sequence[float]] = []
        self._right: list[bool] = []
        self._sizes: list[int] = []
        self._spelled: tuple[list[Hashable], Lists] | None = None
        self.owners: list[int] = []
        """For each decision, the index of its weight in `fit`."""

    def add(self, options: Sequence[Option], right: Sequence[bool], owner: int) -> None:
        """A decision in which all options are right, or none is, teaches nothing and is skipped."""
        if all(right) or not any(right):
            return
        number = self._groups.__getitem__
        for groups, values in options:
            self._option_groups.extend(map(number, groups))
            self._first_group.append(len(self._option_groups))
            self._values.append(values)
        self._right += right
        self._sizes.append(len(options))
        self.owners.append(owner)
        self._spelled = None

    def fit(
        self,
        owner_weights: Sequence[float],
        penalty: float,
        prior: Sequence[float] = (),
        dense_penalty: float = 1.0,
    ) -> Weights:
        """Maximise the weighted likelihood of the right options, with a Gaussian prior.

        Group features are drawn towards 0 by `penalty`, and real-valued ones towards `prior`.
        """
        if not self._sizes:
            return Weights({}, prior)
        names, groups = self._spelled = self._spelled or spelled(self._groups)
        options = Lists(np.array(self._first_group), np.array(self._option_groups))
        sizes, right = np.array(self._sizes), np.array(self._right)
        values = np.array(self._values, float).reshape(len(right), len(prior))
        values -= np.repeat(values[np.cumsum(sizes) - sizes], sizes, axis=0)
        choice = choice_loss(sizes, right, np.array(owner_weights)[self.owners])
        design = Design(options, groups, len(names))
        point = design.fit(choice, penalty, values, prior, dense_penalty).tolist()
        return Weights(dict(zip(names, point, strict=False)), point[len(names) :])


def choice_loss(sizes: Ints, right: Flags, weights: Floats) -> Loss:
    """-log P(a right option), weighted and summed over decisions, as a function of the scores.

    The options of all decisions stand in one array; `sizes` says how many each decision has.
    """
    return partial(_choice_loss, sizes, right, weights.astype(float))


@kernel
def _choice_loss(
    sizes: Ints, right: Flags, weights: Floats, scores: Floats
) -> tuple[float, Floats]:
    loss, excess, start = 0.0, np.zeros(len(scores)), 0
    for decision, size in enumerate(sizes):
        options, weight = range(start, start + size), weights[decision]
        start += size
        if not weight:
            continue
        peak = right_peak = -np.inf
        for option in options:
            peak = max(peak, scores[option])
            right_peak = max(right_peak, scores[option] if right[option] else -np.inf)
        total = right_total = 0.0
        for option in options:
            excess[option] = np.exp(scores[option] - peak)
            total += excess[option]
            right_total += np.exp(scores[option] - right_peak) if right[option] else 0.0
        for option in options:
            observed = np.exp(scores[option] - right_peak) / right_total if right[option] else 0.0
            excess[option] = weight * (excess[option] / total - observed)
        loss += weight * (peak + np.log(total) - right_peak - np.log(right_total))
    return loss, excess


def incidence(rows: Sequence[Sequence[int]], width: int) -> sparse.csr_array:
    """The matrix that has a 1 in each row at the columns listed for it."""
    from scipy import sparse  # It is slow to import, and many models never need it.

    first, columns = Lists.of(rows)
    return sparse.csr_array((np.ones(len(columns)), columns, first), shape=(len(rows), width))
