"""A log-linear model in which every phrase chooses a partner or none.

P(t|s) = exp z(s,t) / (1 + Σ_t' exp z(s,t')), and likewise P(s|t) with the same scores z, which are
linear in the features. Training maximises the likelihood of both directions, under a Gaussian
prior. So, unlike a classifier of single links, the model learns to tell rivals apart.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from dotgui.kernel import Floats, Ints
from dotgui.linking.learned.phrases.candidates import Candidates
from dotgui.linking.learned.phrases.features import BUCKETS
from dotgui.optimisation import minimise

_VALUE_PENALTY = 2.0
_SPARSE_PENALTY = 16.0
_LIMIT = 40.0
"""Scores are cut off here, so that their exponentials stay finite."""


@dataclass(frozen=True, eq=False)
class Weights:
    values: Floats
    """Of the real-valued features."""
    sparse_features: Floats
    """Of the buckets of pairs of sparse features."""

    @classmethod
    def untrained(cls, prior: Floats, width: int) -> "Weights":
        return cls(np.pad(prior, (0, width - len(prior))), np.zeros(BUCKETS, np.float32))

    def posteriors(self, found: Candidates, values: Floats) -> Floats:
        """[source phrase, target phrase]: the geometric mean of P(t|s) and P(s|t)."""
        scores = values @ self.values + self.sparse_features[found.sparse_features].sum(axis=1)
        odds = found.spread(np.exp(np.minimum(scores, _LIMIT)))
        return np.asarray(odds / np.sqrt(np.outer(1 + odds.sum(axis=1), 1 + odds.sum(axis=0))))


def fit(
    examples: Sequence[Candidates],
    values: Sequence[Floats],
    start: Weights,
    mean: Weights,
    steps: int,
    step_done: Callable[[], None],
) -> Weights:
    """The weights after at most `steps` of L-BFGS from `start`, under a prior around `mean`."""
    dense = np.concatenate(values)
    buckets = np.concatenate([example.sparse_features for example in examples])
    seen = np.flatnonzero(np.bincount(buckets.ravel(), minlength=BUCKETS))
    numbers = np.zeros(BUCKETS, np.int32)
    numbers[seen] = np.arange(len(seen))
    firsts = np.arange(0, buckets.size + 1, buckets.shape[1], dtype=np.int32)
    sparse_features = sparse.csr_array(
        (np.ones(buckets.size, np.float32), numbers[buckets].ravel(), firsts)
    )
    right = np.concatenate([e.linked[e.rows, e.columns] for e in examples]).astype(float)
    choosers = _numbered([e.rows for e in examples]), _numbered([e.columns for e in examples])
    # A phrase with several gold links makes as many choices.
    choices = [np.maximum(np.bincount(chooser, right), 1) for chooser in choosers]

    width = dense.shape[1]
    centre = np.r_[mean.values, mean.sparse_features[seen]]
    penalty = np.r_[np.full(width, _VALUE_PENALTY), np.full(len(seen), _SPARSE_PENALTY)]
    whiten = _whitening(dense, right)
    scale = 1 / np.sqrt(_SPARSE_PENALTY + 0.3 * (sparse_features.T @ (right + 0.03)))
    origin = np.r_[start.values, start.sparse_features[seen]]

    def weights_at(point: Floats) -> Floats:
        return np.asarray(origin + np.r_[whiten @ point[:width], scale * point[width:]])

    def loss(point: Floats) -> tuple[float, Floats]:
        weights = weights_at(point)
        short = weights.astype(np.float32)
        scores = np.minimum(
            dense @ short[:width] + sparse_features @ short[width:], _LIMIT, dtype=float
        )
        odds = np.exp(scores)
        pull = penalty * (weights - centre)
        value, excess = pull @ (weights - centre) / 2 - 2 * right @ scores, -2 * right
        for chooser, count in zip(choosers, choices, strict=True):
            totals = 1 + np.bincount(chooser, odds)
            value += count @ np.log(totals)
            excess += odds * (count / totals)[chooser]
        short = excess.astype(np.float32)
        slope = pull + np.r_[short @ dense, sparse_features.T @ short]
        return float(value), np.r_[slope[:width] @ whiten, scale * slope[width:]]

    # The prior is part of `loss`, since it applies before the change of basis.
    best = minimise(loss, np.zeros(len(origin)), 0.0, steps, step_done)
    weights, table = weights_at(best), mean.sparse_features.copy()
    table[seen] = weights[width:]
    return Weights(weights[:width], table)


def _whitening(dense: Floats, right: Floats) -> Floats:
    """A change of basis that undoes the features' correlations, so that few steps suffice."""
    near = dense[right > 0].astype(float)
    far = dense[::8].astype(float)
    curvature = 0.2 * near.T @ near + 0.1 * far.T @ far + _VALUE_PENALTY * np.eye(dense.shape[1])
    return np.asarray(np.linalg.inv(np.linalg.cholesky(curvature)).T)


def _numbered(places: Sequence[Ints]) -> Ints:
    """The places of phrases in their own trees, as numbers that are distinct across trees."""
    offsets = np.cumsum([0, *(own.max() + 1 for own in places)])
    return np.concatenate([own + offset for own, offset in zip(places, offsets, strict=False)])
