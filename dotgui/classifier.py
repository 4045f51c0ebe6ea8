"""A log-linear classifier whose options differ from case to case.

    P(option | case) ∝ exp Σ w(feature, class), over the case's features and the option's classes

An option has several classes so that options share evidence: adding *-s* and adding *-es* are both
"a change". A weight exists only for a feature and a class that are right together in some case.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from dotgui.kernel import Floats, Ints
from dotgui.loglinear import choice_loss, incidence, minimise_by_relevance

Feature = tuple[Hashable, ...]
"""The name of its template, then its values."""
Classes = tuple[Hashable, ...]
Prior = Callable[[Hashable, Hashable], float]
"""The variance of a weight, from its template and its class. 0 leaves the weight out."""

_NONE: dict[Hashable, float] = {}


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
        self.weights: dict[Feature, dict[Hashable, float]] = {}
        """By feature and class."""
        cases = [case for case in cases if any(case.right) and not all(case.right)]
        if cases:
            self._fit(cases, prior, relevance)

    def log_probabilities(self, case: Case) -> Floats:
        scores: dict[Hashable, float] = {}
        for feature in case.features:
            for name, weight in self.weights.get(feature, _NONE).items():
                scores[name] = scores.get(name, 0.0) + weight
        totals = np.array([sum([scores.get(name, 0.0) for name in own]) for own in case.options])
        return np.asarray(totals - np.logaddexp.reduce(totals))

    def reasons(self, case: Case, chosen: int, rival: int) -> list[tuple[float, Feature]]:
        """How far each feature favours one option over another, the strongest first."""

        def pull(feature: Feature, option: int) -> float:
            return sum(self.weights.get(feature, _NONE).get(c, 0.0) for c in case.options[option])

        pulls = [(pull(f, chosen) - pull(f, rival), f) for f in case.features]
        return sorted(pulls, key=lambda entry: -entry[0])

    def _fit(self, cases: Sequence[Case], prior: Prior, relevance: int) -> None:
        numbers: dict[Feature, int] = {}
        rows = [[numbers.setdefault(f, len(numbers)) for f in case.features] for case in cases]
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
        fitted = iter(
            minimise_by_relevance(loss, np.concatenate(variances), groups, relevance).tolist()
        )
        for name, seen in columns.items():
            for number in seen.tolist():
                self.weights.setdefault(names[number], {})[name] = next(fitted)
