"""Averaged one-best MIRA for word links (Crammer and others 2006; Haulrich 2012, §3.3.2).

After each pair, the weights move as little as will let the gold links y outscore the predicted
links ŷ by their loss, which is the number of wrong links plus that of missing sure links:

    w ← w + min(C, (loss - w · Δ) / ‖Δ‖²) · Δ,  where Δ = f(y) - f(ŷ)

The prediction is made with the loss added to the scores, so that near misses teach too.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from dotgui.kernel import Flags, Floats, Ints, kernel
from dotgui.linking.learned.words.flow import best_links
from dotgui.linking.learned.words.templates import SIZE

_LARGEST_STEP = 0.01
_PRICE = 0.5
"""What a word's second link costs before any training."""


@dataclass(frozen=True, slots=True)
class Problem:
    """The candidate links of a pair, with the words numbered as `best_links` wants them."""

    sources: Ints
    targets: Ints
    prior: Floats
    """The score of each link before any training."""
    features: Ints
    word_features: Ints
    """These set the cost of a word's further links."""

    def scores(self, weights: Floats) -> Floats:
        return self.prior + _sums(weights, self.features)

    def fertility_costs(self, weights: Floats) -> Floats:
        return np.asarray(np.maximum(_PRICE - _sums(weights, self.word_features), 0))

    def solve(self, weights: Floats, scores: Floats, given: Ints | None = None) -> Flags:
        fertility_costs = self.fertility_costs(weights)
        if given is None:
            given = np.zeros(len(fertility_costs), np.int64)
        return best_links(self.sources, self.targets, scores, fertility_costs, given)

    def margins(self, weights: Floats, scores: Floats, chosen: Flags) -> Floats:
        """What the total would lose without each of the `chosen` links."""
        paid = self.fertility_costs(weights) * (self.further_links(chosen) > 0)
        return np.asarray((scores - paid[self.sources] - paid[self.targets])[chosen])

    def further_links(self, chosen: Flags) -> Ints:
        """How many links each word has beyond its first."""
        ends = np.concatenate((self.sources[chosen], self.targets[chosen]))
        return np.maximum(np.bincount(ends, minlength=len(self.word_features)) - 1, 0)


@dataclass(frozen=True, slots=True)
class Example:
    problem: Problem
    sure: Flags
    allowed: Flags
    """The sure links and the possible ones."""


def untrained() -> Floats:
    return np.zeros(SIZE, np.float32)


def mira(examples: Sequence[Example], start: Floats, tick: Callable[[], None]) -> Floats:
    """The mean of the weights over one run through `examples`, with a `tick` before each."""
    weights, change = start.copy(), untrained()
    # The mean is w - Σ t·Δw_t / T, which spares summing the whole vector at every step.
    weighted = untrained()
    for step, example in enumerate(examples):
        tick()
        problem = example.problem
        scores = problem.scores(weights) + ~example.allowed - example.sure
        predicted = problem.solve(weights, scores)
        gold = example.sure | (predicted & example.allowed)
        links = gold.astype(np.int64) - predicted
        if not links.any():
            continue
        words = problem.further_links(gold) - problem.further_links(predicted)
        fertility_costs = problem.fertility_costs(weights)
        shortfall = float(fertility_costs @ words - scores @ links)
        # A fertility cost that has reached zero cannot fall further.
        words[(fertility_costs == 0) & (words > 0)] = 0
        if shortfall > 0:
            places, signs = _difference(problem.features, links, problem.word_features, words)
            _move(weights, weighted, change, places, signs, shortfall, step / len(examples))
    weights -= weighted
    return weights


@kernel
def _sums(weights: Floats, features: Ints) -> Floats:
    sums = np.zeros(len(features))
    for item in range(len(features)):
        for place in features[item]:
            sums[item] += weights[place]
    return sums


def _difference(features: Ints, links: Ints, word_features: Ints, words: Ints) -> tuple[Ints, Ints]:
    """Δ, as places that may repeat and the amount at each."""
    k, w = np.flatnonzero(links), np.flatnonzero(words)
    places = features[k].ravel(), word_features[w].ravel()
    signs = links[k].repeat(features.shape[1]), words[w].repeat(word_features.shape[1])
    return np.concatenate(places), np.concatenate(signs)


@kernel
def _move(
    weights: Floats,
    weighted: Floats,
    change: Floats,
    places: Ints,
    signs: Ints,
    shortfall: float,
    elapsed: float,
) -> None:
    """Take one step. `change` is scratch space, all zeros before and after."""
    for k in range(len(places)):
        change[places[k]] += signs[k]
    norm = 0.0
    for k in range(len(places)):
        norm += change[places[k]] * signs[k]
    size = min(_LARGEST_STEP, shortfall / max(norm, 1.0))
    for k in range(len(places)):
        weights[places[k]] += size * signs[k]
        weighted[places[k]] += size * signs[k] * elapsed
        change[places[k]] = 0
