"""A small network that scores each span of a sentence for each phrase label.

    word      x = the sum of its features' embeddings, beside a projection of its encoder vector
    context   c_t = f_t c_t-1 + (1 - f_t) z_t in each direction, with f and z from three words:
              a quasi-recurrent layer (Bradbury and others 2017)
    span      log odds = W relu(L_start + R_end + width), where L and R are from the words and the
              contexts on both sides of a boundary (after Stern, Andreas and Klein 2017)

Sentences stand in one sequence of rows, with a margin row before and after each.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from dotgui.kernel import Floats, Ints, kernel

EMBEDDING_BITS = 15
_EMBEDDING, _PROJECTION, _CONTEXT, _HIDDEN = 48, 128, 48, 96
_WIDTHS = np.array([1, 2, 3, 4, 5, 7, 10, 15, 22])
"""A span's width counts as the last of these that it reaches."""
_DROPOUT = 0.2
_FEATURE_DROPOUT = 0.2
_EMBEDDING_RATE = 30.0
"""Of AdaGrad on the embeddings, as a multiple of Adam's rate on the rest."""


class Layers(NamedTuple):
    embeddings: Floats
    projection: Floats
    gates: Floats
    boundaries: Floats
    widths: Floats
    output: Floats
    bias: Floats


class Batch(NamedTuple):
    features: Ints
    """For each row, its embeddings; negative for none."""
    vectors: Floats
    before: Ints
    """For each span, the row before its first word."""
    last: Ints


def initial_layers(vector_width: int, labels: int) -> Layers:
    random = np.random.default_rng(0)

    def layer(inputs: int, outputs: int) -> Floats:
        return random.standard_normal((inputs, outputs), np.float32) / math.sqrt(max(inputs, 1))

    projected = _PROJECTION if vector_width else 0
    word = _EMBEDDING + projected
    return Layers(
        np.zeros((1 << EMBEDDING_BITS, _EMBEDDING), np.float32),
        layer(vector_width, projected) / 2,
        layer(3 * word, 4 * _CONTEXT),
        layer(2 * word + 4 * _CONTEXT, 2 * _HIDDEN),
        layer(len(_WIDTHS), _HIDDEN) / 2,
        layer(_HIDDEN, labels),
        np.full((1, labels), -5, np.float32),
    )


def log_odds(
    layers: Layers, batch: Batch, random: np.random.Generator | None = None
) -> tuple[Floats, Callable[[Floats], Layers]]:
    """A row for each span, and the function from their slopes to the layers' slopes.

    The embeddings' slope has a row for each row of the batch. With `random`, dropout applies.
    """

    def dropout(*shape: int) -> Floats:
        if random is None:
            return np.ones(1, np.float32)
        return (random.random(shape, np.float32) > _DROPOUT) * np.float32(1 / (1 - _DROPOUT))

    vectors = batch.vectors * dropout(*batch.vectors.shape)
    words = np.hstack([_embed(layers.embeddings, batch.features), vectors @ layers.projection])
    word_mask = dropout(*words.shape)
    words *= word_mask
    windows = _side_by_side(words, (-1, 0, 1))
    gates = np.tanh(windows @ layers.gates)
    inner = batch.features[:, 0] != MARGIN
    contexts = _scan(gates, inner)
    context_mask = dropout(*contexts.shape)
    sides = _side_by_side(np.hstack([words, contexts * context_mask]), (0, 1))
    ends = sides @ layers.boundaries
    widths = np.searchsorted(_WIDTHS, batch.last - batch.before, "right") - 1
    hidden = _join(ends, layers.widths, batch.before, batch.last, widths)

    def slopes(d_scores: Floats) -> Layers:
        d_ends, d_widths = np.zeros_like(ends), np.zeros_like(layers.widths)
        d_hidden = d_scores @ np.ascontiguousarray(layers.output.T)
        _unjoin(d_hidden, hidden, batch.before, batch.last, widths, d_ends, d_widths)
        d_words, d_contexts = np.hsplit(
            _summed(d_ends @ layers.boundaries.T, (0, 1)), [words.shape[1]]
        )
        d_gates = _unscan(d_contexts * context_mask, contexts, gates, inner)
        d_words = (d_words + _summed(d_gates @ layers.gates.T, (-1, 0, 1))) * word_mask
        return Layers(
            np.ascontiguousarray(d_words[:, :_EMBEDDING]),
            vectors.T @ d_words[:, _EMBEDDING:],
            windows.T @ d_gates,
            sides.T @ d_ends,
            d_widths,
            hidden.T @ d_scores,
            d_scores.sum(axis=0, keepdims=True),
        )

    return hidden @ layers.output + layers.bias, slopes


MARGIN = 0
"""The first feature of a margin row, and of no other."""


class Optimiser:
    """Changes `layers` in place, to lower the logistic loss of every span and label."""

    def __init__(self, layers: Layers) -> None:
        self._layers, self._random = layers, np.random.default_rng(0)
        self._moments = [np.zeros((2, layer.size), np.float32) for layer in layers[1:]]
        self._squares = np.zeros(len(layers.embeddings), np.float32)
        self._steps = 0

    def step(self, batch: Batch, gold: tuple[Ints, Ints], rate: float) -> None:
        """`gold` is the spans that are phrases, and their labels."""
        kept = self._random.random(batch.features.shape) > _FEATURE_DROPOUT
        kept[:, 0] = True
        batch = batch._replace(features=np.where(kept, batch.features, -1))
        scores, slopes_of = log_odds(self._layers, batch, self._random)
        # The floor keeps the slopes clear of denormal numbers, which are slow.
        errors = expit(np.maximum(scores, -20))
        errors[gold] -= 1
        slopes = slopes_of(errors)
        self._steps += 1
        embeddings = self._layers.embeddings
        _adagrad(embeddings, self._squares, batch.features, slopes[0], _EMBEDDING_RATE * rate)
        unbiased = rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for layer, slope, moments in zip(self._layers[1:], slopes[1:], self._moments, strict=True):
            _adam(layer.reshape(-1), slope.reshape(-1), moments[0], moments[1], unbiased)


def _side_by_side(rows: Floats, offsets: tuple[int, ...]) -> Floats:
    """Each row's neighbours. The sequence starts and ends with margins, so it may wrap around."""
    return np.hstack([np.roll(rows, -offset, axis=0) for offset in offsets])


def _summed(slopes: Floats, offsets: tuple[int, ...]) -> Floats:
    """The slope of the rows, from that of `_side_by_side`."""
    parts = zip(np.hsplit(slopes, len(offsets)), offsets, strict=True)
    first, *others = (np.roll(part, offset, axis=0) for part, offset in parts)
    return sum(others, first)


@kernel
def _embed(embeddings: Floats, features: Ints) -> Floats:
    sums = np.zeros((len(features), embeddings.shape[1]), embeddings.dtype)
    for row in range(len(features)):
        for feature in features[row]:
            if feature >= 0:
                for unit in range(embeddings.shape[1]):
                    sums[row, unit] += embeddings[feature, unit]
    return sums


@kernel
def _scan(gates: Floats, inner: Ints) -> Floats:
    """The contexts, rightwards and then leftwards. `gates` is z, and then 2f - 1."""
    rows, units = len(gates), gates.shape[1] // 2
    contexts = np.zeros((rows, units), gates.dtype)
    for step in range(1, rows - 1):
        for row, earlier, low in ((step, step - 1, 0), (rows - 1 - step, rows - step, units // 2)):
            for unit in range(low, low + units // 2 if inner[row] else low):
                keep = (gates[row, units + unit] + 1) / 2
                contexts[row, unit] = keep * contexts[earlier, unit] + (1 - keep) * gates[row, unit]
    return contexts


@kernel
def _unscan(d_contexts: Floats, contexts: Floats, gates: Floats, inner: Ints) -> Floats:
    """The slope of the gates before their tanh. It uses up `d_contexts`."""
    rows, units = contexts.shape
    d_gates = np.zeros_like(gates)
    for step in range(rows - 2, 0, -1):
        for row, earlier, low in ((step, step - 1, 0), (rows - 1 - step, rows - step, units // 2)):
            for unit in range(low, low + units // 2 if inner[row] else low):
                new, gate, slope = gates[row, unit], gates[row, units + unit], d_contexts[row, unit]
                d_contexts[earlier, unit] += slope * (gate + 1) / 2
                d_gates[row, unit] = slope * (1 - gate) / 2 * (1 - new * new)
                change = contexts[earlier, unit] - new
                d_gates[row, units + unit] = slope * change / 2 * (1 - gate * gate)
    return d_gates


@kernel
def _join(ends: Floats, by_width: Floats, before: Ints, last: Ints, widths: Ints) -> Floats:
    units = by_width.shape[1]
    hidden = np.empty((len(before), units), ends.dtype)
    for span in range(len(before)):
        left, right, width = ends[before[span]], ends[last[span], units:], by_width[widths[span]]
        own = hidden[span]
        for unit in range(units):
            own[unit] = max(left[unit] + right[unit] + width[unit], np.float32(0))
    return hidden


@kernel
def _unjoin(
    d_hidden: Floats,
    hidden: Floats,
    before: Ints,
    last: Ints,
    widths: Ints,
    d_ends: Floats,
    d_widths: Floats,
) -> None:
    units = hidden.shape[1]
    for span in range(len(before)):
        slope, own = d_hidden[span], hidden[span]
        for unit in range(units):
            slope[unit] *= np.float32(own[unit] > 0)
        for total in (
            d_ends[before[span], :units],
            d_ends[last[span], units:],
            d_widths[widths[span], :],
        ):
            for unit in range(units):
                total[unit] += slope[unit]


@kernel
def _adagrad(
    embeddings: Floats, squares: Floats, features: Ints, slopes: Floats, rate: float
) -> None:
    for row in range(len(features)):
        square = np.mean(slopes[row] ** 2)
        for feature in features[row]:
            if feature >= 0:
                squares[feature] += square
                step = np.float32(rate / np.sqrt(squares[feature] + 0.1))
                for unit in range(slopes.shape[1]):
                    embeddings[feature, unit] -= step * slopes[row, unit]


@kernel
def _adam(weights: Floats, slopes: Floats, means: Floats, squares: Floats, rate: float) -> None:
    step, tiny = np.float32(rate), np.float32(1e-12)
    for unit in range(len(weights)):
        slope = slopes[unit] + tiny
        means[unit] += np.float32(0.1) * (slope - means[unit])
        squares[unit] += np.float32(0.01) * (slope * slope - squares[unit])
    weights -= step * means / np.sqrt(squares + np.float32(1e-3))
