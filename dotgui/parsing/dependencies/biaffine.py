"""Scores arcs by an encoder's word vectors, after Dozat and Manning (2017).

    score(h, d) = f(x_d) · U · g(x_h) + distance[h - d]

f and g are one rectified layer each. It is trained to pick each word's head, by Adam with dropout.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import log_softmax

from dotgui.kernel import Floats, Ints
from dotgui.progress import Progress

_WIDTH = 160
_REACH = 12
"""Longer distances share a weight."""
_BATCH = 8
_EPOCHS = 24
_MOST_STEPS = 4000
_RATE = 3e-3
_DROPOUT = 0.3


class Biaffine:
    def __init__(
        self, vectors: Sequence[Floats], trees: Sequence[Ints], progress: Progress
    ) -> None:
        """`vectors` has a row for each word of each sentence, and `trees` the heads."""
        sample = np.concatenate(vectors[:: len(vectors) // 500 + 1], dtype=np.float32)
        self._mean, self._spread = sample.mean(axis=0), sample.std(axis=0) + 1e-3
        chance, size = np.random.default_rng(0), len(self._mean) + 2
        self._layer = chance.normal(0, 0.5 * size**-0.5, (size, 2 * _WIDTH)).astype(np.float32)
        self._product = np.zeros((_WIDTH, _WIDTH), np.float32)
        self._distances = np.zeros(2 * _REACH + 1, np.float32)
        weights = self._layer, self._product, self._distances
        moments = [np.zeros((2, *w.shape), np.float32) for w in weights]
        order = np.concatenate([chance.permutation(len(trees)) for _ in range(_EPOCHS)])
        steps = min(-(-len(order) // _BATCH), _MOST_STEPS)
        for step in range(steps):
            progress("Learning heads from the encoder", step, steps)
            batch = order[step * _BATCH :][:_BATCH]
            inputs = np.vstack([self._inputs(vectors[index]) for index in batch])
            gradients = self._gradients(inputs, [trees[index] for index in batch], chance)
            rate = _RATE * (1 - step / steps)
            for weight, gradient, (mean, square) in zip(weights, gradients, moments, strict=True):
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient**2 - square)
                weight -= rate * mean / (np.sqrt(square) + 1e-6)

    def log_probabilities(self, vectors: Floats) -> Floats:
        """[dependent, head]"""
        return self._scores(np.maximum(self._inputs(vectors) @ self._layer, 0))

    def _inputs(self, vectors: Floats) -> Floats:
        """The root's row comes first. The last two columns mark the root and the words."""
        inputs = np.zeros((len(vectors) + 1, len(self._layer)), np.float32)
        inputs[1:, :-2] = (vectors - self._mean) / self._spread
        inputs[0, -2], inputs[1:, -1] = len(self._layer) ** 0.5, 1
        return inputs

    def _scores(self, hidden: Floats) -> Floats:
        scores = hidden[:, :_WIDTH] @ self._product @ hidden[:, _WIDTH:].T / _WIDTH**0.5
        scores += self._distances[_offsets(len(hidden))]
        return np.asarray(log_softmax(scores, axis=1))

    def _gradients(
        self, inputs: Floats, trees: Sequence[Ints], chance: np.random.Generator
    ) -> tuple[Floats, Floats, Floats]:
        def kept(shape: tuple[int, ...]) -> Floats:
            return (chance.random(shape, np.float32) > _DROPOUT) / np.float32(1 - _DROPOUT)

        inputs = inputs * kept(inputs.shape)
        hidden = inputs @ self._layer
        gates = (hidden > 0) * kept(hidden.shape)
        hidden *= gates
        product, distances = np.zeros_like(self._product), np.zeros_like(self._distances)
        back = []
        starts = np.cumsum(list(map(len, trees)))[:-1]
        for own, heads in zip(np.split(hidden, starts), trees, strict=True):
            errors = np.exp(self._scores(own))
            errors[np.arange(len(heads)), heads] -= 1
            errors[0] = 0
            np.add.at(distances, _offsets(len(heads)), errors)
            errors /= _WIDTH**0.5
            by_dependent, by_head = errors @ own[:, _WIDTH:], errors.T @ own[:, :_WIDTH]
            product += own[:, :_WIDTH].T @ by_dependent
            back.append(np.hstack([by_dependent @ self._product.T, by_head @ self._product]))
        return inputs.T @ (np.vstack(back) * gates), product, distances


def _offsets(size: int) -> Ints:
    places = np.arange(size)
    return np.asarray(np.clip(places - places[:, None], -_REACH, _REACH) + _REACH)
