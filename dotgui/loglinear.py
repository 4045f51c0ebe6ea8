"""Log-linear choice: among some options, P(option) ∝ exp(the sum of its features' weights).

Features come in *groups*. A group is a feature template with its arguments, ``(function,
*arguments)``, and stands for the features that the call gives. Options share most of their groups,
so each is spelled out and scored only once.
"""

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np
from scipy import sparse

from dotgui.kernel import Flags, Floats, Ints

FeatureGroup = tuple[Any, ...]
Option = tuple[Sequence[FeatureGroup], Sequence[float]]
"""An option's groups, and the values of the real-valued features that all options have."""
Loss = Callable[[Floats], tuple[float, Floats]]
"""Gives its value and its slope at a point."""

_REMEMBERED = 200_000


class Weights:
    UNSAVED: ClassVar = {"_groups": dict}

    def __init__(self, features: Mapping[Hashable, float], dense: Sequence[float] = ()) -> None:
        self.features = features
        self.dense = dense
        self._groups: dict[FeatureGroup, float] = {}

    def score(self, groups: Iterable[FeatureGroup], values: Sequence[float] = ()) -> float:
        total = 0.0
        for group in groups:
            known = self._groups.get(group)
            if known is None:
                if len(self._groups) > _REMEMBERED:
                    self._groups.clear()
                weight = self.features.get
                known = self._groups[group] = sum(
                    [weight(name, 0.0) for name in group[0](*group[1:])]
                )
            total += known
        for weight_of_value, value in zip(self.dense, values, strict=True):
            total += weight_of_value * value
        return total


class Decisions:
    """Training examples: each is a list of options, of which some are right."""

    def __init__(self) -> None:
        self._groups: dict[FeatureGroup, int] = {}
        self._option_groups = array("i")
        self._first_group = array("i", [0])
        self._values: list[Sequence[float]] = []
        self._right: list[bool] = []
        self._sizes: list[int] = []
        self._spelled: tuple[list[Hashable], sparse.csr_array] | None = None
        self.owners: list[int] = []
        """For each decision, the index of its weight in `fit`."""

    def add(self, options: Sequence[Option], right: Sequence[bool], owner: int) -> None:
        """A decision in which all options are right, or none is, teaches nothing and is skipped."""
        if all(right) or not any(right):
            return
        numbers = self._groups
        for groups, values in options:
            self._option_groups.extend(
                [numbers.setdefault(group, len(numbers)) for group in groups]
            )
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
        names, group_features = self._spell()
        option_groups = _incidence(self._option_groups, self._first_group, len(self._groups))
        sizes, right = np.array(self._sizes), np.array(self._right)
        first = np.cumsum(sizes) - sizes
        values = np.array(self._values).reshape(len(right), len(prior))
        values -= np.repeat(values[first], sizes, axis=0)

        choice = choice_loss(sizes, right, np.array(owner_weights)[self.owners])

        def loss(point: Floats) -> tuple[float, Floats]:
            scores = option_groups @ (group_features @ point[: len(names)])
            value, excess = choice(scores + values @ point[len(names) :])
            return value, np.r_[group_features.T @ (option_groups.T @ excess), excess @ values]

        mean = np.r_[np.zeros(len(names)), prior]
        penalties = np.r_[np.full(len(names), penalty), np.full(len(prior), dense_penalty)]
        point = minimise(loss, mean, penalties).tolist()
        return Weights(dict(zip(names, point, strict=False)), point[len(names) :])

    def _spell(self) -> tuple[list[Hashable], sparse.csr_array]:
        if self._spelled is None:
            numbers: dict[Hashable, int] = {}
            columns, first = array("i"), array("i", [0])
            for function, *arguments in self._groups:
                columns.extend([numbers.setdefault(f, len(numbers)) for f in function(*arguments)])
                first.append(len(columns))
            self._spelled = list(numbers), _incidence(columns, first, len(numbers))
        return self._spelled


def choice_loss(sizes: Ints, right: Flags, weights: Floats) -> Loss:
    """-log P(a right option), weighted and summed over decisions, as a function of the scores.

    The options of all decisions stand in one array; `sizes` says how many each decision has.
    """
    first = np.cumsum(sizes) - sizes

    def posterior(scores: Floats) -> tuple[Floats, Floats]:
        peak = np.maximum.reduceat(scores, first)
        mass = np.exp(scores - np.repeat(peak, sizes))
        total = np.add.reduceat(mass, first)
        return peak + np.log(total), mass * np.repeat(weights / total, sizes)

    def loss(scores: Floats) -> tuple[float, Floats]:
        log_all, expected = posterior(scores)
        log_right, observed = posterior(np.where(right, scores, -np.inf))
        return float(weights @ (log_all - log_right)), expected - observed

    return loss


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


def minimise(
    loss: Loss,
    mean: Floats,
    penalty: Floats | float,
    steps: int = 60,
    step_done: Callable[[Floats], None] | None = None,
) -> Floats:
    """The point with the least ``loss + penalty · |point - mean|² / 2``."""
    from scipy import optimize  # It is slow to import, and a model from the cache never needs it.

    def penalised(point: Floats) -> tuple[float, Floats]:
        value, slope = loss(point)
        pull = penalty * (point - mean)
        return value + float((pull * (point - mean)).sum()) / 2, slope + pull

    options = {"maxiter": steps, "maxcor": 5, "ftol": 1e-4}
    point: Floats = optimize.minimize(
        penalised, mean, jac=True, method="L-BFGS-B", callback=step_done, options=options
    ).x
    return point


def incidence(rows: Sequence[Sequence[int]], width: int) -> sparse.csr_array:
    """The matrix that has a 1 in each row at the columns listed for it."""
    first = np.cumsum([0, *map(len, rows)]).tolist()
    return _incidence([column for row in rows for column in row], first, width)


def _incidence(columns: Sequence[int], first: Sequence[int], width: int) -> sparse.csr_array:
    parts = np.ones(len(columns)), np.array(columns, np.int32), np.array(first)
    return sparse.csr_array(parts, shape=(len(first) - 1, width))
