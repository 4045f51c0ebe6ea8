"""The kernels of a linear-chain conditional random field (Lafferty and others 2001).

P(tags | words) ∝ exp Σ (score[i, tag_i] + transitions[tag_i-1, tag_i]), trained by AdaGrad.
"""

from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel

_RATE = 0.25
_DENSE_RATE = 0.004
_DROPOUT = 0.25
"""The share of features that each step ignores, so that the weaker ones are trained too."""
_NEGLIGIBLE = 1e-7
_SMALL_ERROR = 5e-3


class Weights(NamedTuple):
    """Each has a column for each tag."""

    sparse: Floats
    dense: Floats
    transitions: Floats


class Words(NamedTuple):
    """Each has a row for each word."""

    features: Ints
    """Rows of the sparse weights; negative for none."""
    vectors: Floats
    prior: Floats
    """Scores that the weights add to. It may have no columns."""


@kernel
def scores_of(weights: Weights, words: Words, start: int, features: Ints) -> Floats:
    """The tag scores of the words from `start` on that have these `features`."""
    tags = weights.sparse.shape[1]
    scores = np.zeros((len(features), tags), np.float32)
    for place in range(len(features)):
        row = scores[place]
        for tag in range(words.prior.shape[1]):
            row[tag] = words.prior[start + place, tag]
        for feature in features[place]:
            if feature >= 0:
                own = weights.sparse[feature]
                for tag in range(tags):
                    row[tag] += own[tag]
        for dimension, value in enumerate(words.vectors[start + place]):
            own = weights.dense[dimension]
            for tag in range(tags):
                row[tag] += value * own[tag]
    return scores


@kernel
def marginals(scores: Floats, steps: Floats, expected: Floats) -> Floats:
    """P(tag) at each word, by forward-backward. `steps` is exp(transitions).

    The expected count of each transition is added to `expected`.
    """
    length, tags = scores.shape
    local = np.zeros((length, tags))
    forward = np.zeros((length, tags))
    for place in range(length):
        peak = scores[place].max()
        here = forward[place]
        for before in range(tags if place else 0):
            mass = forward[place - 1, before]
            if mass > _NEGLIGIBLE:
                for tag in range(tags):
                    here[tag] += mass * steps[before, tag]
        for tag in range(tags):
            local[place, tag] = np.exp(scores[place, tag] - peak)
            here[tag] = local[place, tag] * (here[tag] if place else 1.0)
        here /= here.sum()
    # Backwards: P(before | tag, the words so far) shares out each tag's marginal.
    found = np.zeros((length, tags))
    found[-1] = forward[-1]
    shares = np.empty(tags)
    for place in range(length - 1, 0, -1):
        for tag in range(tags):
            if found[place, tag] > _NEGLIGIBLE:
                for before in range(tags):
                    shares[before] = forward[place - 1, before] * steps[before, tag]
                scale = found[place, tag] / shares.sum()
                for before in range(tags):
                    found[place - 1, before] += scale * shares[before]
                    expected[tag, before] += scale * shares[before]
    return found


@kernel
def posteriors(weights: Weights, words: Words, first: Ints) -> Floats:
    """The `marginals` of all words. Sentence *s* is the words `first[s]:first[s + 1]`."""
    steps = np.exp(weights.transitions)
    found, unused = np.zeros((first[-1], len(steps))), np.zeros(steps.shape)
    for sentence in range(len(first) - 1):
        start, end = first[sentence], first[sentence + 1]
        if start < end:
            scores = scores_of(weights, words, start, words.features[start:end])
            found[start:end] = marginals(scores, steps, unused)
    return found


@kernel
def train(
    weights: Weights,
    squares: Weights,
    words: Words,
    gold: Ints,
    guesses: Ints,
    first: Ints,
    order: Ints,
    seed: int,
) -> None:
    """One step for each sentence in `order`. Sentence *s* is the words `first[s]:first[s + 1]`.

    `squares` holds AdaGrad's sums of squared slopes. A word with a negative entry in `guesses`
    gets the tag that it was given before the step.
    """
    np.random.seed(seed)
    tags = weights.sparse.shape[1]
    steps = np.exp(weights.transitions)
    for sentence in order:
        start, end = first[sentence], first[sentence + 1]
        features = words.features[start:end].copy()
        for place in range(end - start):
            for column in range(features.shape[1]):
                if features[place, column] >= 0 and np.random.random() < _DROPOUT:
                    features[place, column] = -1
        excess = np.zeros((tags, tags))
        errors = marginals(scores_of(weights, words, start, features), steps, excess)
        for place in range(end - start):
            if guesses[start + place] < 0:
                guesses[start + place] = errors[place].argmax()
            errors[place, gold[start + place]] -= 1
            if place:
                excess[gold[start + place], gold[start + place - 1]] -= 1
            for tag in range(tags):
                error = errors[place, tag]
                if abs(error) > _SMALL_ERROR:
                    for feature in features[place]:
                        if feature >= 0:
                            _step(weights.sparse, squares.sparse, feature, tag, error)
                    for dimension, value in enumerate(words.vectors[start + place]):
                        weights.dense[dimension, tag] -= _DENSE_RATE * error * value
        for tag in range(tags):
            for before in range(tags):
                if abs(excess[tag, before]) > _SMALL_ERROR:
                    slope = excess[tag, before]
                    _step(weights.transitions, squares.transitions, before, tag, slope)
                    steps[before, tag] = np.exp(weights.transitions[before, tag])


@kernel
def _step(weights: Floats, squares: Floats, row: int, column: int, slope: float) -> None:
    squares[row, column] += slope * slope
    weights[row, column] -= _RATE * slope / np.sqrt(squares[row, column] + 0.1)
