"""Lowers the span network's logistic loss over all spans and labels, by AdaGrad and Adam."""

from typing import NamedTuple

import numpy as np

from dotgui.arithmetic import logistic, uniform
from dotgui.kernel import Floats, Ints, vector_kernel
from dotgui.parsing.markov.span_network import Batch, Layers, backward, forward

BATCH_SENTENCES = 8
_DROPOUT = 0.2
_FEATURE_DROPOUT = 0.2
_EMBEDDING_RATE = 30.0
"""Of AdaGrad on the embeddings, as a multiple of Adam's rate on the rest."""
_SMALL_ERROR = np.float32(0.01)
"""Most spans have a smaller one. A sample of those, drawn by their errors, stands for all."""


class Moments(NamedTuple):
    """What the optimisers remember."""

    embedding_squares: Floats
    means: Floats
    """Of the slopes of all the other layers, end to end."""
    squares: Floats

    @classmethod
    def of(cls, layers: Layers) -> "Moments":
        others = sum(layer.size for layer in layers[1:])
        return cls(*(np.zeros(n, np.float32) for n in (len(layers.embeddings), others, others)))


@vector_kernel
def train(
    layers: Layers, moments: Moments, sentences: Batch, gold: Ints, rates: Floats, done: int
) -> None:
    """A step for each of `rates`, on the next `BATCH_SENTENCES`, after `done` earlier steps.

    `gold` has a column for each phrase, in the order of the sentences: its sentence, the number of
    its span there, and its label.
    """
    phrase = 0
    for step, rate in enumerate(rates):
        first, seed = step * BATCH_SENTENCES, done + step + 1
        batch = _with_gaps(sentences, first, seed)
        own = forward(layers, batch, _DROPOUT, seed)
        errors = own.log_odds.reshape(own.log_odds.size)
        for place in range(len(errors)):
            errors[place] = logistic(max(errors[place], np.float32(-20)))
        top = 0
        for sentence in range(len(batch.margins) - 1):
            while phrase < gold.shape[1] and gold[0, phrase] == first + sentence:
                span, label = top + gold[1, phrase], gold[2, phrase]
                # A chain of phrases may have one label twice.
                own.log_odds[span, label] -= own.log_odds[span, label] > 0
                phrase += 1
            gaps = batch.margins[sentence + 1] - batch.margins[sentence]
            top += gaps * (gaps - 1) // 2
        spans = _sampled(own.log_odds, -seed)
        slopes = backward(layers, batch, own, spans, own.log_odds[: len(spans)])
        _adagrad(layers.embeddings, moments, batch.features, slopes[0], _EMBEDDING_RATE * rate)
        start, unbiased = 0, rate * (1 - 0.99**seed) ** 0.5 / (1 - 0.9**seed)
        for layer in range(1, len(layers)):
            _adam(layers[layer], slopes[layer], moments, start, np.float32(unbiased))
            start += layers[layer].size


@vector_kernel
def _with_gaps(sentences: Batch, first: int, seed: int) -> Batch:
    """The batch that starts at this sentence, with some of its features left out."""
    margins = sentences.margins[first : first + BATCH_SENTENCES + 1].copy()
    top, bottom = margins[0], margins[-1] + 1
    for place in range(len(margins)):
        margins[place] -= top
    features = sentences.features[top:bottom].copy()
    for row in range(len(features)):
        for column in range(1, features.shape[1]):
            if uniform(seed, -row * features.shape[1] - column) < _FEATURE_DROPOUT:
                features[row, column] = -1
    return Batch(features, sentences.vectors[top:bottom], margins)


@vector_kernel
def _sampled(errors: Floats, seed: int) -> Ints:
    """The spans that teach. Their errors move to the first rows, scaled to stand for the others."""
    spans, count = np.empty(len(errors), np.int64), 0
    for span in range(len(errors)):
        total = np.float32(0)
        for label in range(errors.shape[1]):
            total += abs(errors[span, label])
        if total > _SMALL_ERROR * uniform(seed, span):
            scale = max(_SMALL_ERROR / total, np.float32(1))
            for label in range(errors.shape[1]):
                errors[count, label] = scale * errors[span, label]
            spans[count] = span
            count += 1
    return spans[:count]


@vector_kernel
def _adagrad(
    embeddings: Floats, moments: Moments, features: Ints, slopes: Floats, rate: float
) -> None:
    squares, units = moments.embedding_squares, slopes.shape[1]
    for row in range(len(features)):
        square = np.float32(0)
        for unit in range(units):
            square += slopes[row, unit] * slopes[row, unit]
        for feature in features[row]:
            if feature >= 0:
                squares[feature] += square / units
                step = np.float32(rate / np.sqrt(squares[feature] + 0.1))
                for unit in range(units):
                    embeddings[feature, unit] -= step * slopes[row, unit]


@vector_kernel
def _adam(layer: Floats, slope: Floats, moments: Moments, start: int, rate: np.float32) -> None:
    weights, slopes = layer.reshape(layer.size), slope.reshape(slope.size)
    means, squares = moments.means[start:], moments.squares[start:]
    for unit in range(len(weights)):
        own = slopes[unit] + np.float32(1e-12)  # This keeps the moments from becoming denormal.
        means[unit] += np.float32(0.1) * (own - means[unit])
        squares[unit] += np.float32(0.01) * (own * own - squares[unit])
        weights[unit] -= rate * means[unit] / np.sqrt(squares[unit] + np.float32(1e-3))
