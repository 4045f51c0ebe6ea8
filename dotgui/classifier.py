"""A log-linear classifier whose options differ from case to case.

    P(option | case) ∝ exp Σ w(feature, class), over the case's features and the option's classes

An option has several classes so that options share evidence: adding *-s* and adding *-es* are both
"a change". A weight exists only for a feature and a class that are right together in some case.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import repeat
from operator import sub
from typing import NamedTuple

import numpy as np
from scipy import sparse

from dotgui.kernel import Floats, Ints, kernel
from dotgui.loglinear import choice_loss, incidence, numbering
from dotgui.optimisation import minimise_by_relevance

Feature = tuple[Hashable, ...]
"""The name of its template, then its values."""
Classes = tuple[Hashable, ...]
Prior = Callable[[Hashable, Hashable], float]
"""The variance of a weight, from its template and its class. 0 leaves the weight out."""


class Case(NamedTuple):
    features: Sequence[Feature]
    options: Sequence[Classes]
    right: Sequence[bool] = ()
    """For training: which options are right. Several may be."""
    weight: float = 1.0


class Classifier:
    """Learns from the cases in which some options are right and some are wrong.

    With `relevance` rounds, the templates that explain the cases best take over from the others.

    >>> options = [("s",), ("es",)]
    >>> cases = [Case([("ends", "o")], options, [1, 0]), Case([("ends", "r")], options, [0, 1])]
    >>> Classifier(cases).log_probabilities(Case([("ends", "r")], options)).argmax().item()
    1
    """

    def __init__(
        self, cases: Sequence[Case], prior: Prior = lambda *_: 1.0, relevance: int = 0
    ) -> None:
        self._features: dict[Feature, int] = {}
        self._classes: dict[Hashable, int] = {}
        self._weights = sparse.csr_array((0, 0))
        """A row for each feature, and a column for each class."""
        cases = [case for case in cases if any(case.right) and not all(case.right)]
        if cases:
            self._fit(cases, prior, relevance)

    def log_probabilities(self, case: Case) -> Floats:
        totals = self._scores(case.features, case.options)
        peak = max(totals, default=0.0)
        total = peak + math.log(sum([math.exp(own - peak) for own in totals]) or 1.0)
        return np.array([own - total for own in totals])

    def reasons(self, case: Case, chosen: int, rival: int) -> list[tuple[float, Feature]]:
        """How far each feature favours one option over another, the strongest first."""
        options = case.options[chosen], case.options[rival]
        pulls = [(sub(*self._scores([f], options)), f) for f in case.features]
        return sorted(pulls, key=lambda entry: -entry[0])

    def _scores(self, features: Sequence[Feature], options: Sequence[Classes]) -> list[float]:
        rows = np.fromiter(map(self._features.get, features, repeat(-1)), np.int64, len(features))
        weights, column = self._weights, self._classes.get
        # The last sum is that of an unknown class.
        sums = _summed(weights.indptr, weights.indices, weights.data, rows, weights.shape[1] + 1)
        known = sums.tolist()
        return [sum([known[column(name, -1)] for name in own], 0.0) for own in options]

    def _fit(self, cases: Sequence[Case], prior: Prior, relevance: int) -> None:
        numbers = numbering()
        rows = [list(map(numbers.__getitem__, case.features)) for case in cases]
        features, names = incidence(rows, len(numbers)), list(numbers)
        templates = list(dict.fromkeys(name[0] for name in names))
        places = {template: place for place, template in enumerate(templates)}
        template_of = np.array([places[name[0]] for name in names], np.int64)
        sizes = np.array([len(case.options) for case in cases])
        case_of = np.repeat(np.arange(len(cases)), sizes)
        right = np.array([mark for case in cases for mark in case.right], bool)
        holders: defaultdict[Hashable, list[int]] = defaultdict(list)
        for number, option in enumerate(option for case in cases for option in case.options):
            for name in option:
                holders[name].append(number)

        columns: dict[Hashable, Ints] = {}
        variances, entries, width = [], [], 0
        for name, holder_list in holders.items():
            options = np.array(holder_list)
            variance = np.array([prior(template, name) for template in templates])[template_of]
            seen = np.unique(features[case_of[options[right[options]]]].indices)
            seen = columns[name] = seen[variance[seen] > 0]
            block = features[case_of[options]][:, seen].tocoo()
            entries.append((options[block.row], block.col + width))
            variances.append(variance[seen])
            width += len(seen)
        if not width:
            return
        row, column = map(np.concatenate, zip(*entries, strict=True))
        design = sparse.csr_array((np.ones(len(row)), (row, column)), (len(right), width))
        choice = choice_loss(sizes, right, np.array([case.weight for case in cases]))

        def loss(point: Floats) -> tuple[float, Floats]:
            value, excess = choice(design @ point)
            return value, design.T @ excess

        groups = template_of[np.concatenate(list(columns.values()))]
        fitted = minimise_by_relevance(loss, np.concatenate(variances), groups, relevance)
        used, row = np.unique(np.concatenate(list(columns.values())), return_inverse=True)
        column = np.repeat(np.arange(len(columns)), list(map(len, columns.values())))
        self._features = {names[number]: place for place, number in enumerate(used.tolist())}
        self._classes = {name: place for place, name in enumerate(columns)}
        self._weights = sparse.csr_array((fitted, (row, column)), (len(used), len(columns)))


@kernel
def _summed(first: Ints, columns: Ints, values: Floats, rows: Ints, width: int) -> Floats:
    """The sum of some rows of a sparse matrix. A negative number stands for none."""
    sums = np.zeros(width)
    for row in rows:
        if row >= 0:
            for entry in range(first[row], first[row + 1]):
                sums[columns[entry]] += values[entry]
    return sums
