"""The phrase links worth weighing in one pair, with their features for either pass."""

from dataclasses import dataclass

import numpy as np

from dotgui.corpus import Pair
from dotgui.kernel import Flags, Floats, Ints
from dotgui.linking.learned.phrases.features import PRIOR, measures, trait_pairs
from dotgui.linking.learned.phrases.nodes import Phrases
from dotgui.linking.translation.model import TranslationModel

_RIVALS = 5
"""Each phrase keeps this many partners: the best under the prior weights."""


@dataclass(frozen=True, eq=False)
class Candidates:
    """Candidate *k* joins source phrase `rows[k]` to target phrase `columns[k]`."""

    source: Phrases
    target: Phrases
    rows: Ints
    columns: Ints
    values: Floats
    """[candidate, feature]"""
    prior: Floats
    """The weight of each of those features before any training."""
    sparse_features: Ints
    linked: Flags
    """[source phrase, target phrase]: the links that the pair has."""

    def spread(self, values: Floats) -> Floats:
        """One value per candidate as an array [source phrase, target phrase], 0 elsewhere."""
        matrix = np.zeros(self.linked.shape)
        matrix[self.rows, self.columns] = values
        return matrix

    def in_context(self, posteriors: Floats) -> Floats:
        """`values`, followed by what the first pass thinks of the links around each candidate."""
        source, target = self.source, self.target
        mothers = source.mother @ posteriors, posteriors @ target.mother.T
        daughters = source.mother.T @ posteriors, posteriors @ target.mother
        below = source.above.T @ posteriors @ target.above
        above = source.above @ posteriors @ target.above.T
        of_source, of_target = posteriors.sum(axis=1), posteriors.sum(axis=0)
        paired = daughters[0] @ target.mother
        counts = source.mother.sum(axis=0)[:, None], target.mother.sum(axis=0)
        # A link crosses the candidate if it is below or above it on one side only.
        crossing = (
            (of_source @ source.above)[:, None] - below,
            of_target @ target.above - below,
            (source.above @ of_source)[:, None] - above,
            target.above @ of_target - above,
        )
        context = (
            *mothers,
            *daughters,
            mothers[0] @ target.mother.T,
            mothers[0] @ target.above.T,
            source.above @ mothers[1],
            np.minimum(paired, 2),
            2 * paired / np.maximum(counts[0] + counts[1], 1),
            np.minimum(source.sisters @ posteriors @ target.sisters, 1),
            np.minimum(source.sisters @ posteriors, 1),
            np.minimum(posteriors @ target.sisters, 1),
            np.minimum(below, 2) / 2,
            *(np.minimum(mass, 2) for mass in crossing),
            of_source[:, None] - posteriors,
            of_target - posteriors,
        )
        chosen = np.array(context, np.float32)[:, self.rows, self.columns]
        return np.hstack([self.values, chosen.T])


def candidates(pair: Pair, translation: TranslationModel, constrain: bool) -> Candidates | None:
    """The candidates of a pair, or None if a side has no phrase.

    With `constrain`, they are only those that the pair's given and removed links allow.
    """
    source, target = Phrases(pair.source), Phrases(pair.target)
    if not (source.nodes and target.nodes):
        return None
    linked = np.zeros((len(source.nodes), len(target.nodes)), bool)
    for link in pair.links:
        if link.source in source.places and link.target in target.places:
            linked[source.places[link.source], target.places[link.target]] = True
    features = measures(pair, source, target, translation)
    scores = np.zeros(linked.shape)
    for name, weight in PRIOR.items():
        scores += weight * features[name]
    if constrain:
        scores[~_allowed(pair, source, target, linked)] = -np.inf
    ranks = [(-scores).argsort(axis, kind="stable").argsort(axis) for axis in (0, 1)]
    rows, columns = np.nonzero((np.minimum(*ranks) < _RIVALS) & np.isfinite(scores))
    values = np.empty((len(rows), len(features)), np.float32)
    for place, feature in enumerate(features.values()):
        scores[:] = feature
        values[:, place] = scores[rows, columns]
    prior = np.array([PRIOR.get(name, 0.0) for name in features])
    sparse_features = trait_pairs(source, target, rows, columns)
    return Candidates(source, target, rows, columns, values, prior, sparse_features, linked)


def compatible(source: Phrases, target: Phrases, row: int, column: int) -> Flags:
    """The links that share no node with this one, and stand to it alike in both trees."""
    fits: Flags = source.above[row][:, None] == target.above[column]
    fits &= source.above[:, row][:, None] == target.above[:, column]
    fits[row] = fits[:, column] = False
    return fits


def _allowed(pair: Pair, source: Phrases, target: Phrases, linked: Flags) -> Flags:
    sources, targets = {k.source for k in pair.links}, {k.target for k in pair.links}
    allowed: Flags = np.logical_and.outer(
        [node.id not in sources for node in source.nodes],
        [node.id not in targets for node in target.nodes],
    )
    for row, column in np.argwhere(linked):
        allowed &= compatible(source, target, row, column)
    for source_id, target_id in pair.removed:
        if source_id in source.places and target_id in target.places:
            allowed[source.places[source_id], target.places[target_id]] = False
    return allowed
