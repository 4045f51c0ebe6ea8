"""Choosing two trees together from the two sides' best lists (Haulrich 2012, §5.2).

A pair of trees is scored by the parsers' own scores, and by how their arcs correspond under the
links. The weights minimise the expected number of wrong heads on held-out lists.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from dotgui.kernel import Floats, Ints
from dotgui.parsing.dependencies.heads import TEMPERATURE
from dotgui.parsing.dependencies.parser import Reading
from dotgui.parsing.dependencies.projection import with_roots

_LIST = 50
_PRIOR = np.array([1 / TEMPERATURE, 1 / TEMPERATURE, 0, 0, 0, 0, 0, 0, 0])
"""The weights that choose each parser's own best tree."""
_PENALTY = 0.5


class TreePairs(NamedTuple):
    sources: Ints
    """[tree, word]: the heads."""
    targets: Ints
    features: Floats
    """[source tree, target tree, feature]"""

    def errors(self, source: Ints, target: Ints) -> Ints:
        """[source tree, target tree]: the heads that differ from these."""
        here, there = (self.sources != source).sum(axis=1), (self.targets != target).sum(axis=1)
        return np.asarray(here[:, None] + there)

    def best(self, weights: Floats) -> tuple[Ints, Ints]:
        source, target = divmod(int((self.features @ weights).argmax()), len(self.targets))
        return self.sources[source], self.targets[target]


def tree_pairs(source: Reading, target: Reading, links: Floats) -> TreePairs:
    lists = source.trees(_LIST), target.trees(_LIST)
    scores = [np.array([score for score, _ in trees]) for trees in lists]
    here, there = (np.array([heads for _, heads in trees]) for trees in lists)
    links = with_roots(links)
    rows, columns = np.nonzero(links > 0.1)
    rows, columns = rows[1:], columns[1:]
    # Indexed [source tree, target tree, link]: the link's two words, and their heads.
    h, other_h = here[:, None, rows], there[None, :, columns]
    g = np.take_along_axis(here, here, 1)[:, None, rows]
    other_g = np.take_along_axis(there, there, 1)[None, :, columns]
    agree = links[h, other_h]
    both_linked = links.max(axis=1)[h] * links.max(axis=0)[other_h]
    correspondences = (
        agree,
        agree > 0.5,
        both_linked * (agree < 0.1),
        links[h, columns] + links[rows, other_h],
        links[g, other_h],
        links[h, other_g],
        links[g, other_g],
    )
    counts = [(share * links[rows, columns]).sum(axis=2) for share in correspondences]
    features = np.broadcast_arrays(scores[0][:, None], scores[1], *counts)
    return TreePairs(here, there, np.stack(features, axis=-1).astype(np.float32))


def fitted_weights(lists: Sequence[tuple[TreePairs, Ints]]) -> Floats:
    """Each list comes with its `errors`."""
    flat = [(pairs.features.reshape(errors.size, -1), errors.ravel()) for pairs, errors in lists]

    def risk(weights: Floats) -> tuple[float, Floats]:
        away = weights - _PRIOR
        total, gradient = _PENALTY * away @ away / 2, _PENALTY * away
        for features, errors in flat:
            shares = softmax(features @ weights)
            expected = shares @ errors
            total += expected
            gradient += (shares * (errors - expected)) @ features
        return float(total), gradient

    found = minimize(risk, _PRIOR, jac=True, method="L-BFGS-B", options={"maxiter": 25})
    return np.asarray(found.x)
