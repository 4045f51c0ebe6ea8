"""A small network that scores each span of a sentence for each phrase label.

    word      x = the sum of its features' embeddings, beside a projection of its encoder vector
    context   c_t = f_t c_t-1 + (1 - f_t) z_t in each direction, with f and z from three words:
              a quasi-recurrent layer (Bradbury and others 2017)
    span      log odds = W relu(L_start + R_end + width), where L and R are from the words and the
              contexts on both sides of a boundary (after Stern, Andreas and Klein 2017)

Sentences stand in one sequence of rows, with a margin row before and after each.
"""

import math
from typing import NamedTuple

import numpy as np

from dotgui.arithmetic import logistic, uniform
from dotgui.kernel import Floats, Ints, vector_kernel

EMBEDDING_BITS = 15
MARGIN = 0
"""The first feature of a margin row, and of no other."""
_EMBEDDING, _PROJECTION, _CONTEXT, _HIDDEN = 48, 128, 48, 96
_WIDTHS = np.array([1, 2, 3, 4, 5, 7, 10, 15, 22])
"""A span's width counts as the last of these that it reaches."""
_ZERO, _HALF, _ONE, _TWO = map(np.float32, (0, 0.5, 1, 2))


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
    margins: Ints
    """The rows that part the sentences."""


class Activations(NamedTuple):
    vectors: Floats
    word_mask: Floats
    windows: Floats
    gates: Floats
    contexts: Floats
    context_mask: Floats
    sides: Floats
    spans: Ints
    """By sentence, width and start: the row before it, its last row, and its kind of width."""
    hidden: Floats
    log_odds: Floats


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


@vector_kernel
def forward(layers: Layers, batch: Batch, dropout: float, seed: int) -> Activations:
    """`dropout` is the share of the units that are left out, as `seed` decides."""
    rows, width = len(batch.features), _EMBEDDING + layers.projection.shape[1]
    vectors = _mask(rows, batch.vectors.shape[1], dropout, 3 * seed)
    _multiply(vectors, batch.vectors)
    words = _zeros(rows, width)
    for row in range(rows):
        for feature in batch.features[row]:
            for unit in range(_EMBEDDING if feature >= 0 else 0):
                words[row, unit] += layers.embeddings[feature, unit]
    if width > _EMBEDDING:
        _add(words, _EMBEDDING, vectors @ layers.projection, 0, width - _EMBEDDING, 0)
    word_mask = _mask(rows, width, dropout, 3 * seed + 1)
    _multiply(words, word_mask)

    windows = _zeros(rows, 3 * width)
    for part in range(3):
        _add(windows, part * width, words, 0, width, part - 1)
    gates = windows @ layers.gates
    contexts = _scan(gates, batch.features)
    context_mask = _mask(rows, 2 * _CONTEXT, dropout, 3 * seed + 2)
    kept = context_mask.copy()
    _multiply(kept, contexts)

    side = width + 2 * _CONTEXT
    sides = _zeros(rows, 2 * side)
    for part in range(2):
        _add(sides, part * side, words, 0, width, part)
        _add(sides, part * side + width, kept, 0, 2 * _CONTEXT, part)
    ends, spans = sides @ layers.boundaries, _spans(batch.margins)
    hidden = np.empty((len(spans), _HIDDEN), np.float32)
    for span in range(len(spans)):
        before, last, kind = spans[span, 0], spans[span, 1], spans[span, 2]
        for unit in range(_HIDDEN):
            total = ends[before, unit] + ends[last, _HIDDEN + unit] + layers.widths[kind, unit]
            hidden[span, unit] = max(total, _ZERO)
    odds = hidden @ layers.output
    for span in range(len(spans)):
        for label in range(odds.shape[1]):
            odds[span, label] += layers.bias[0, label]
    return Activations(
        vectors, word_mask, windows, gates, contexts, context_mask, sides, spans, hidden, odds
    )


@vector_kernel
def backward(layers: Layers, batch: Batch, own: Activations, spans: Ints, d_odds: Floats) -> Layers:
    """The layers' slopes, from those of the log odds of some `spans`.

    The embeddings' slope has a row for each row of the batch.
    """
    rows, width = own.word_mask.shape
    hidden, d_hidden = _zeros(len(spans), _HIDDEN), d_odds @ layers.output.T
    d_ends, d_widths = _zeros(rows, 2 * _HIDDEN), _zeros(len(_WIDTHS), _HIDDEN)
    d_bias = _zeros(1, d_odds.shape[1])
    for place, span in enumerate(spans):
        before, last, kind = own.spans[span, 0], own.spans[span, 1], own.spans[span, 2]
        for unit in range(_HIDDEN):
            hidden[place, unit] = own.hidden[span, unit]
            slope = d_hidden[place, unit] * np.float32(hidden[place, unit] > 0)
            d_ends[before, unit] += slope
            d_ends[last, _HIDDEN + unit] += slope
            d_widths[kind, unit] += slope
        for label in range(d_odds.shape[1]):
            d_bias[0, label] += d_odds[place, label]

    d_sides, side = d_ends @ layers.boundaries.T, width + 2 * _CONTEXT
    d_words, d_contexts = _zeros(rows, width), _zeros(rows, 2 * _CONTEXT)
    for part in range(2):
        _add(d_words, 0, d_sides, part * side, width, -part)
        _add(d_contexts, 0, d_sides, part * side + width, 2 * _CONTEXT, -part)
    _multiply(d_contexts, own.context_mask)
    d_gates = _unscan(d_contexts, own.contexts, own.gates, batch.features)
    d_windows = d_gates @ layers.gates.T
    for part in range(3):
        _add(d_words, 0, d_windows, part * width, width, 1 - part)
    _multiply(d_words, own.word_mask)

    d_embedded, d_projected = _zeros(rows, _EMBEDDING), _zeros(rows, width - _EMBEDDING)
    _add(d_embedded, 0, d_words, 0, _EMBEDDING, 0)
    _add(d_projected, 0, d_words, _EMBEDDING, width - _EMBEDDING, 0)
    return Layers(
        d_embedded,
        own.vectors.T @ d_projected,
        own.windows.T @ d_gates,
        own.sides.T @ d_ends,
        d_widths,
        hidden.T @ d_odds,
        d_bias,
    )


@vector_kernel
def _zeros(rows: int, columns: int) -> Floats:
    return np.zeros((rows, columns), np.float32)


@vector_kernel
def _mask(rows: int, columns: int, dropout: float, seed: int) -> Floats:
    mask, scale = np.empty(rows * columns, np.float32), np.float32(1 / (1 - dropout))
    for place in range(len(mask)):
        mask[place] = scale * np.float32(uniform(seed, place) >= np.float32(dropout))
    return mask.reshape(rows, columns)


@vector_kernel
def _multiply(values: Floats, factors: Floats) -> None:
    own, other = values.reshape(values.size), factors.reshape(factors.size)
    for place in range(len(own)):
        own[place] *= other[place]


@vector_kernel
def _add(sums: Floats, start: int, terms: Floats, first: int, width: int, shift: int) -> None:
    """To `width` columns from `start`, add those from `first` of the row `shift` further down."""
    for row in range(max(-shift, 0), len(sums) - max(shift, 0)):
        own, other = sums[row, start:], terms[row + shift, first:]
        for column in range(width):
            own[column] += other[column]


@vector_kernel
def _spans(margins: Ints) -> Ints:
    count = 0
    for sentence in range(len(margins) - 1):
        gaps = margins[sentence + 1] - margins[sentence]
        count += gaps * (gaps - 1) // 2
    spans, count = np.empty((count, 3), np.uint32), 0
    for sentence in range(len(margins) - 1):
        top, bottom, kind = margins[sentence], margins[sentence + 1], 0
        for width in range(1, bottom - top):
            kind += kind + 1 < len(_WIDTHS) and width == _WIDTHS[kind + 1]
            for before in range(top, bottom - width):
                spans[count, 0], spans[count, 1], spans[count, 2] = before, before + width, kind
                count += 1
    return spans  # type: ignore[return-value]


@vector_kernel
def _scan(gates: Floats, features: Ints) -> Floats:
    """The contexts, rightwards and then leftwards. `gates` go through tanh, to be z and 2f - 1."""
    flat = gates.reshape(gates.size)
    for place in range(len(flat)):
        flat[place] = _TWO * logistic(_TWO * flat[place]) - _ONE
    rows = len(gates)
    contexts = _zeros(rows, 2 * _CONTEXT)
    for step in range(1, rows - 1):
        for row, earlier, low in ((step, step - 1, 0), (rows - 1 - step, rows - step, _CONTEXT)):
            own, before, gate = contexts[row, low:], contexts[earlier, low:], gates[row, low:]
            for unit in range(_CONTEXT if features[row, 0] != MARGIN else 0):
                keep = (gate[2 * _CONTEXT + unit] + _ONE) * _HALF
                own[unit] = keep * before[unit] + (_ONE - keep) * gate[unit]
    return contexts


@vector_kernel
def _unscan(d_contexts: Floats, contexts: Floats, gates: Floats, features: Ints) -> Floats:
    """The slope of the gates before their tanh. It uses up `d_contexts`."""
    rows = len(gates)
    d_gates = _zeros(rows, 4 * _CONTEXT)
    for step in range(rows - 2, 0, -1):
        for row, earlier, low in ((step, step - 1, 0), (rows - 1 - step, rows - step, _CONTEXT)):
            slopes, onward = d_contexts[row, low:], d_contexts[earlier, low:]
            own, before, d_own = gates[row, low:], contexts[earlier, low:], d_gates[row, low:]
            for unit in range(_CONTEXT if features[row, 0] != MARGIN else 0):
                new, gate, half = own[unit], own[2 * _CONTEXT + unit], slopes[unit] * _HALF
                onward[unit] += half * (gate + _ONE)
                d_own[unit] = half * (_ONE - gate) * (_ONE - new * new)
                d_own[2 * _CONTEXT + unit] = half * (before[unit] - new) * (_ONE - gate * gate)
    return d_gates
