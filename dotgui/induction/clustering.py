"""Merges words or labels into classes, as far as the evidence does not tell them apart.

Merging the counts a and b loses log-likelihood

    loss(a, b) = L(a) + L(b) - L(a + b),  L(c) = Σ_f c_f · log(c_f / Σ c)

The cheapest merges go first. One is made if the Bayesian information criterion prefers it, which
allows ½ · log Σ(a + b) for each parameter saved.
"""

from collections import Counter
from collections.abc import Hashable, Mapping
from typing import TypeVar

import numpy as np
from scipy.special import xlogy

from dotgui.kernel import Floats
from dotgui.progress import Progress, silent

Item = TypeVar("Item", bound=Hashable)
Evidence = dict[Hashable, float]
"""How often an item was seen with each feature."""

_ITEMS = 250
"""So many of the commonest items form the classes. The others then join the likeliest."""
_FEATURES = 400
_EXCHANGES = 2
_SMOOTHING = 0.1
_STAGE = "Merging classes"


def merge_alike(
    evidence: Mapping[Item, Evidence], most: int, progress: Progress = silent
) -> dict[Item, int]:
    """The class of each item, of at most `most`, numbered from 0 by falling frequency."""
    if not evidence:
        return {}
    items = sorted(evidence, key=lambda item: -sum(evidence[item].values()))
    spread = Counter(feature for item in items for feature in evidence[item])
    columns = {feature: n for n, (feature, _) in enumerate(spread.most_common(_FEATURES))}

    def row(item: Item) -> Floats:
        counts = np.zeros(len(columns) + 1)
        for feature, count in evidence[item].items():
            counts[columns.get(feature, -1)] += count
        return counts

    counts = np.array([row(item) for item in items[:_ITEMS]])
    rows = counts.copy()
    owners = _agglomerate(counts, most, progress)
    _exchange(rows, counts, owners, progress)
    kept = sorted(set(owners), key=lambda owner: (-counts[owner].sum(), owner))
    classes = {item: kept.index(owner) for item, owner in zip(items, owners, strict=False)}
    smoothed = counts[kept] + _SMOOTHING
    logs = np.log(smoothed / smoothed.sum(1, keepdims=True))
    for item in items[_ITEMS:]:
        progress(_STAGE, len(classes), len(items))
        classes[item] = int((logs @ row(item)).argmax())
    return classes


def _agglomerate(counts: Floats, most: int, progress: Progress) -> list[int]:
    """The row that each row ends up in. `counts` is summed in place."""
    size = len(counts)
    owners, alive = np.arange(size), np.ones(size, bool)
    own = _likelihood(counts)
    losses, excess = np.full((2, size, size), np.inf)

    def compare(one: int) -> None:
        others = np.flatnonzero(alive & (np.arange(size) != one))
        merged = counts[others] + counts[one]
        loss = own[others] + own[one] - _likelihood(merged)
        saved = ((counts[others] > 0) & (counts[one] > 0)).sum(1)
        losses[one, others] = losses[others, one] = loss
        allowed = saved * np.log1p(merged.sum(1)) / 2
        excess[one, others] = excess[others, one] = loss - allowed

    for one in range(size):
        progress(_STAGE, one, 2 * size)
        compare(one)
    for left in range(size, 1, -1):
        progress(_STAGE, 2 * size - left, 2 * size)
        supported = excess <= 0
        if not supported.any() and left <= most:
            break
        choices = np.where(supported, losses, np.inf) if supported.any() else losses
        one, other = divmod(int(choices.argmin()), size)
        counts[one] += counts[other]
        own[one] = _likelihood(counts[one])
        owners[owners == other], alive[other] = one, False
        for table in (losses, excess):
            table[other] = table[:, other] = np.inf
        compare(one)
    return [int(owner) for owner in owners]


def _exchange(rows: Floats, counts: Floats, owners: list[int], progress: Progress) -> None:
    """Move each row to the class that suits it best, since early merges had little to go by."""
    for _ in range(_EXCHANGES):
        for item, row in enumerate(rows):
            progress(_STAGE, item, len(rows))
            if owners.count(owners[item]) > 1:
                kept = sorted(set(owners))
                counts[owners[item]] = np.maximum(counts[owners[item]] - row, 0)
                gains = _likelihood(counts[kept] + row) - _likelihood(counts[kept])
                owners[item] = kept[int(gains.argmax())]
                counts[owners[item]] += row


def _likelihood(counts: Floats) -> Floats:
    totals = counts.sum(-1)
    likelihood: Floats = xlogy(counts, counts).sum(-1) - xlogy(totals, totals)
    return likelihood
