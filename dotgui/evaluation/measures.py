"""Sums outcomes up as measures, each with a 95% confidence interval."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from statistics import NormalDist
from typing import TYPE_CHECKING

from dotgui.evaluation.outcomes import BLEU_ORDERS, Outcome

if TYPE_CHECKING:
    from dotgui.kernel import Floats

TITLES = {
    "exact": "Exact, %",
    "lemmatised": "Lemmatised, %",
    "top_5": "Top 5, %",
    "coverage": "Coverage, %",
    "edit_distance": "Word edits",
    "bleu": "BLEU",
    "heads": "Heads, %",
    "labelled_arcs": "Relations, %",
    "brackets": "Brackets, %",
}
_TAIL = 0.025
_RESAMPLES = 1000


@dataclass(frozen=True)
class Estimate:
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Evaluation:
    outcomes: tuple[Outcome, ...]
    """In the order of the tested pairs."""
    measures: Mapping[str, Estimate]
    """By those keys of `TITLES` that apply. Edit distance is in words; the rest run up to 100."""
    training_size: float
    """The mean number of pairs that a fold's model learned from."""

    @property
    def misses(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.exact]

    def rows(self) -> list[tuple[str, str, str]]:
        """Each measure's title, value and interval, as text."""
        rows = []
        for name, estimate in self.measures.items():
            form = ".2f" if name == "edit_distance" else ".1f"
            interval = f"{estimate.low:{form}} – {estimate.high:{form}}"
            rows.append((TITLES[name], f"{estimate.value:{form}}", interval))
        return rows


def measure(outcomes: Sequence[Outcome]) -> dict[str, Estimate]:
    total = len(outcomes)
    edit_distance, bleu = _bootstrap(outcomes)
    return {
        "exact": wilson(sum(outcome.exact for outcome in outcomes), total),
        "lemmatised": wilson(sum(outcome.lemmatised for outcome in outcomes), total),
        "top_5": wilson(sum(outcome.in_top for outcome in outcomes), total),
        "coverage": wilson(sum(outcome.output is not None for outcome in outcomes), total),
        "edit_distance": edit_distance,
        "bleu": bleu,
    } | {
        name: _f_score(outcomes, name) for name in TITLES if any(name in o.trees for o in outcomes)
    }


def wilson(successes: int, total: int) -> Estimate:
    """A percentage with Wilson's score interval, which stays sound near 0 and 100."""
    z, share = NormalDist().inv_cdf(1 - _TAIL), successes / total
    centre = (successes + z * z / 2) / (total + z * z)
    reach = z * math.sqrt(total * share * (1 - share) + z * z / 4) / (total + z * z)
    low = centre - reach if successes else 0.0
    high = centre + reach if successes < total else 1.0
    return Estimate(100 * share, 100 * low, 100 * high)


def _ngrams(outcome: Outcome) -> list[int]:
    return [max(0, len(outcome.output or ()) - order + 1) for order in BLEU_ORDERS]


def _bootstrap(outcomes: Sequence[Outcome]) -> tuple[Estimate, Estimate]:
    """Mean edit distance and corpus BLEU, with percentile intervals over resampled sentences."""
    import numpy as np

    counts = np.array(
        [
            (o.edit_distance, len(o.expected), len(o.output or ()), *o.shared_ngrams, *_ngrams(o))
            for o in outcomes
        ]
    )
    sums = _resampled_sums(counts)

    # As sacrebleu's, but from sums, so that a resample does not count n-grams again. An order is
    # left out if the expected sentences are all too short for it, as well as the outputs.
    shared, given = sums[:, 3 : -len(BLEU_ORDERS)], sums[:, -len(BLEU_ORDERS) :]
    smoothed = np.where(shared > 0, shared, 0.5 ** np.cumsum(shared == 0, axis=1))
    counted = (given > 0) | (np.array(BLEU_ORDERS) <= max(len(o.expected) for o in outcomes))
    precisions = np.where(given > 0, smoothed / np.maximum(given, 1), ~counted)
    orders = np.maximum(counted.sum(axis=1), 1)
    brevity = np.exp(np.minimum(0, 1 - sums[:, 1] / np.maximum(sums[:, 2], 1)))
    bleu = 100 * brevity * precisions.prod(axis=1) ** (1 / orders) * (shared[:, 0] > 0)

    return _estimate(sums[:, 0] / len(counts)), _estimate(bleu)


def _f_score(outcomes: Sequence[Outcome], name: str) -> Estimate:
    import numpy as np

    shared, given, expected = _resampled_sums(
        np.array([o.trees.get(name, (0, 0, 0)) for o in outcomes])
    ).T
    return _estimate(200 * shared / np.maximum(given + expected, 1))


def _resampled_sums(counts: Floats) -> Floats:
    """The sums of the rows, and then those of each resample of them."""
    import numpy as np

    chance, total = np.random.default_rng(0), len(counts)
    resampled = (counts[chance.integers(total, size=total)] for _ in range(_RESAMPLES))
    return np.array([sample.sum(axis=0) for sample in chain([counts], resampled)])


def _estimate(values: Floats) -> Estimate:
    import numpy as np

    low, high = np.quantile(values[1:], [_TAIL, 1 - _TAIL])
    return Estimate(float(values[0]), float(low), float(high))
