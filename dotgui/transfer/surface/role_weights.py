"""Weights that belong to a feature and a role, and so score all the slots that have that role.

    score[row, slot] = Σ weight(feature, role), over the row's features and the slot's roles

The kernels go through the features, so that each feature's scores are put together only once.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Flags, Floats, Ints, vector_kernel
from dotgui.loglinear import Lists

_LIMIT = 25.0
"""Of a score, so that no product of their exponentials overflows."""


class Uses(NamedTuple):
    """Each use of a feature in one of `height` rows, in the order of the features."""

    features: Ints
    rows: Ints
    height: int

    @classmethod
    def of(cls, features: Ints, sizes: Sequence[int]) -> "Uses":
        """From rows of these `sizes`, end to end. Negative features are left out."""
        order = np.argsort(features, kind="stable")[np.count_nonzero(features < 0) :]
        return cls(features[order], np.repeat(np.arange(len(sizes)), sizes)[order], len(sizes))


@vector_kernel
def slot_scores(uses: Uses, roles: Lists, weights: Floats, slots: Floats) -> Floats:
    """`roles` lists those for which each feature has `weights`. `slots` is 1 by [role, slot]."""
    features, rows, height = uses
    width = slots.shape[1]
    scores, own = np.zeros((height, width)), np.zeros(width)
    for use, feature in enumerate(features):
        if roles.first[feature] == roles.first[feature + 1]:
            continue
        if use == 0 or feature != features[use - 1]:
            own[:] = 0
            for entry in range(roles.first[feature], roles.first[feature + 1]):
                role, weight = roles.members[entry], weights[entry]
                for slot in range(width):
                    own[slot] += weight * slots[role, slot]
        row = rows[use]
        for slot in range(width):
            scores[row, slot] += own[slot]
    for row in range(height):
        for slot in range(width):
            scores[row, slot] = min(max(scores[row, slot], -_LIMIT), _LIMIT)
    return scores


@vector_kernel
def weight_counts(uses: Uses, roles: Lists, counts: Floats, slots: Floats) -> Floats:
    """How often each weight counts, if each of the `slot_scores` counts as `counts` says."""
    features, rows, _ = uses
    width = slots.shape[1]
    found, own = np.zeros(len(roles.members)), np.zeros(width)
    for use, feature in enumerate(features):
        if roles.first[feature] == roles.first[feature + 1]:
            continue
        row = rows[use]
        for slot in range(width):
            own[slot] += counts[row, slot]
        if use + 1 == len(features) or feature != features[use + 1]:
            for entry in range(roles.first[feature], roles.first[feature + 1]):
                role, total = roles.members[entry], 0.0
                for slot in range(width):
                    total += own[slot] * slots[role, slot]
                found[entry] = total
            own[:] = 0
    return found


def roles_seen(uses: Uses, counts: Floats, slots: Floats, features: int) -> Lists:
    """For each feature, the roles of the slots that have `counts` in a row with that feature."""
    seen = _together(uses, counts @ slots.T > 0, features)
    first = np.concatenate([[0], np.cumsum(seen.sum(axis=1))])
    return Lists(first, np.nonzero(seen)[1].astype(np.uint32))


@vector_kernel
def _together(uses: Uses, by_row: Flags, features: int) -> Flags:
    seen = np.zeros((features, by_row.shape[1]), np.bool_)
    for use, feature in enumerate(uses.features):
        for role in range(by_row.shape[1]):
            seen[feature, role] |= by_row[uses.rows[use], role]
    return seen
