"""The kernels of a linear-chain conditional random field (Lafferty and others 2001).

P(tags | words) ∝ exp Σ (score[i, tag_i] + transitions[tag_i-1, tag_i]), trained by AdaGrad.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dotgui.arithmetic import exp, prefetch, uniform
from dotgui.kernel import Floats, Ints, vector_kernel

_RATE = 0.25
_DENSE_RATE = 0.004
_DROPOUT = 0.25
"""The share of features that each step ignores, so that the weaker ones are trained too."""
_NEGLIGIBLE = 1e-4
"""A tag with a smaller share tells nothing about its neighbours."""
_SMALL_ERROR = 5e-3
_SMALL_WEIGHT = 0.01
"""A third of the weights end up smaller, and are dropped."""
_LINE = 16
"""The weights that the processor fetches at once."""


class Weights(NamedTuple):
    """Each has a column for each tag."""

    sparse: Floats
    dense: Floats
    transitions: Floats


class Packed(NamedTuple):
    """Trained `Weights`. Few of the sparse ones matter, and only those are kept, row by row."""

    first: NDArray[np.uint32]
    tags: NDArray[np.uint32]
    values: Floats
    dense: Floats
    transitions: Floats


@vector_kernel
def packed(weights: Weights) -> Packed:
    sparse = weights.sparse
    first = np.zeros(len(sparse) + 1, np.uint32)
    for row in range(len(sparse)):
        count = 0
        for tag in range(sparse.shape[1]):
            count += abs(sparse[row, tag]) > _SMALL_WEIGHT
        first[row + 1] = first[row] + count
    tags, values = np.empty(first[-1], np.uint32), np.empty(first[-1], np.float32)
    for row in range(len(sparse)):
        entry = np.int64(first[row])
        for tag in range(sparse.shape[1] if entry < first[row + 1] else 0):
            if abs(sparse[row, tag]) > _SMALL_WEIGHT:
                tags[entry], values[entry] = tag, sparse[row, tag]
                entry += 1
    return Packed(first, tags, values, weights.dense, weights.transitions)


class Words(NamedTuple):
    """Each has a row for each word."""

    features: Ints
    """Rows of the sparse weights; negative for none."""
    vectors: Floats
    prior: Floats
    """Scores that the weights add to. It may have no columns."""


@vector_kernel
def _dense_scores(dense: Floats, words: Words, start: int, end: int) -> Floats:
    """The tag scores of some words, but for those of their features."""
    scores = np.zeros((end - start, dense.shape[1]), np.float32)
    for place in range(end - start):
        for tag in range(words.prior.shape[1]):
            scores[place, tag] = words.prior[start + place, tag]
        for dimension in range(len(dense)):
            value = words.vectors[start + place, dimension]
            for tag in range(dense.shape[1]):
                scores[place, tag] += value * dense[dimension, tag]
    return scores


@vector_kernel
def _scores(weights: Weights, words: Words, start: int, features: Ints) -> Floats:
    """The tag scores of the words from `start` on that have these `features`."""
    sparse, tags = weights.sparse, weights.sparse.shape[1]
    for feature in features.reshape(features.size):
        for tag in range(0, tags if feature >= 0 else 0, _LINE):
            prefetch(sparse, feature * tags + tag)
    scores = _dense_scores(weights.dense, words, start, start + len(features))
    for place in range(len(features)):
        for column in range(features.shape[1]):
            feature = features[place, column]
            for tag in range(tags if feature >= 0 else 0):
                scores[place, tag] += sparse[feature, tag]
    return scores


@vector_kernel
def marginals(scores: Floats, steps: Floats, back: Floats, expected: Floats) -> Floats:
    """P(tag) at each word, by forward-backward. `steps` is exp(transitions), `back` its transpose.

    The expected count of each transition is added to `expected`, by [tag, tag before].
    """
    length, tags = scores.shape
    forward = np.zeros((length, tags), np.float32)
    for place in range(length):
        peak, total = scores[place, 0], np.float32(0)
        for tag in range(tags):
            peak = max(peak, scores[place, tag])
            forward[place, tag] = place == 0
        for before in range(tags if place else 0):
            mass = forward[place - 1, before]
            for tag in range(tags if mass > _NEGLIGIBLE else 0):
                forward[place, tag] += mass * steps[before, tag]
        for tag in range(tags):
            forward[place, tag] *= exp(scores[place, tag] - peak)
            total += forward[place, tag]
        for tag in range(tags):
            forward[place, tag] /= total
    # Backwards: P(before | tag, the words so far) shares out each tag's marginal.
    found = np.zeros((length, tags), np.float32)
    for tag in range(tags):
        found[length - 1, tag] = forward[length - 1, tag]
    for place in range(length - 1, 0, -1):
        for tag in range(tags):
            if found[place, tag] > _NEGLIGIBLE:
                total = np.float32(0)
                for before in range(tags):
                    total += forward[place - 1, before] * back[tag, before]
                scale = found[place, tag] / total
                for before in range(tags):
                    share = scale * forward[place - 1, before] * back[tag, before]
                    found[place - 1, before] += share
                    expected[tag, before] += share
    return found


@vector_kernel
def _steps(transitions: Floats) -> tuple[Floats, Floats]:
    steps, back = transitions.copy(), transitions.copy()
    for before in range(len(steps)):
        for tag in range(len(steps)):
            steps[before, tag] = exp(transitions[before, tag])
        for tag in range(len(steps)):
            back[tag, before] = steps[before, tag]
    return steps, back


@vector_kernel
def posteriors(weights: Packed, words: Words, first: Ints) -> Floats:
    """The `marginals` of all words. Sentence *s* is the words `first[s]:first[s + 1]`."""
    steps, back = _steps(weights.transitions)
    found, unused = np.empty((first[-1], len(steps)), np.float32), steps.copy()
    for sentence in range(len(first) - 1):
        start, end = first[sentence], first[sentence + 1]
        if start < end:
            scores = _dense_scores(weights.dense, words, start, end)
            for place in range(end - start):
                for row in words.features[start + place]:
                    if row >= 0:
                        for entry in range(weights.first[row], weights.first[row + 1]):
                            scores[place, weights.tags[entry]] += weights.values[entry]
            own = marginals(scores, steps, back, unused)
            for place in range(end - start):
                for tag in range(len(steps)):
                    found[start + place, tag] = own[place, tag]
    return found


@vector_kernel
def train(
    weights: Weights,
    squares: Weights,
    words: Words,
    gold: Ints,
    guesses: Ints,
    first: Ints,
    order: Ints,
    done: int,
) -> None:
    """One step for each sentence in `order`, after `done` earlier steps. For `first`, see above.

    `squares` holds AdaGrad's sums of squared slopes. A word with a negative entry in `guesses`
    gets the tag that it was given before the step.
    """
    steps, back = _steps(weights.transitions)
    tags = len(steps)
    for step, sentence in enumerate(order):
        start, end = first[sentence], first[sentence + 1]
        features = words.features[start:end].copy()
        flat = features.reshape(features.size)
        for place in range(len(flat)):
            flat[place] = -1 if uniform(done + step, place) < _DROPOUT else flat[place]
        excess = np.zeros((tags, tags), np.float32)
        errors = marginals(_scores(weights, words, start, features), steps, back, excess)
        for place in range(end - start):
            if guesses[start + place] < 0:
                guesses[start + place] = errors[place].argmax()
            errors[place, gold[start + place]] -= 1
            if place:
                excess[gold[start + place], gold[start + place - 1]] -= 1
            for tag in range(tags):
                error = errors[place, tag]
                if abs(error) > _SMALL_ERROR:
                    _steps_down(weights.sparse, squares.sparse, features[place], tag, error)
                    for dimension in range(len(weights.dense)):
                        value = words.vectors[start + place, dimension]
                        weights.dense[dimension, tag] -= _DENSE_RATE * error * value
        for tag in range(tags):
            for before in range(tags):
                slope = excess[tag, before]
                if abs(slope) > _SMALL_ERROR:
                    squares.transitions[before, tag] += slope * slope
                    weights.transitions[before, tag] -= _step(
                        squares.transitions[before, tag], slope
                    )
                    steps[before, tag] = back[tag, before] = exp(weights.transitions[before, tag])


@vector_kernel
def _steps_down(weights: Floats, squares: Floats, rows: Ints, tag: int, slope: np.float32) -> None:
    for row in rows:
        if row >= 0:
            squares[row, tag] += slope * slope
            weights[row, tag] -= _step(squares[row, tag], slope)


@vector_kernel
def _step(squares: np.float32, slope: np.float32) -> np.float32:
    return np.float32(np.float32(_RATE) * slope / np.sqrt(squares + np.float32(0.1)))
