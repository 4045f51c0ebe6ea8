"""A pair's given and removed links, as constraints on its derivations."""

from dataclasses import replace

import numpy as np

from dotgui.corpus import Pair, Tree
from dotgui.kernel import Flags
from dotgui.linking.em.elementary import Skeleton
from dotgui.linking.em.evidence import Evidence, allow_phrases

_GIVEN = 200.0
"""The log factor of a given link. It is finite, for given links may cross or share a node, and
then no derivation holds them all; and large, so that the best one holds as many as any can."""


def constrain(evidence: Evidence, pair: Pair) -> tuple[Evidence, Flags]:
    """The evidence under the pair's decisions, and the node pairs that may get a new link."""
    source, target = evidence.source, evidence.target
    rows = {node.id: number for number, node in enumerate(source.nodes)}
    columns = {node.id: number for number, node in enumerate(target.nodes)}
    given = np.zeros(evidence.paired.shape, bool)
    free = np.ones_like(given)
    for link in pair.links:
        if link.source in rows:
            free[rows[link.source]] = False
        if link.target in columns:
            free[:, columns[link.target]] = False
        if link.source in rows and link.target in columns:
            given[rows[link.source], columns[link.target]] = True
        else:
            # The chart has no node for a projection of a dependency tree: keep its words together.
            free &= np.equal.outer(
                _under(pair.source, link.source, source), _under(pair.target, link.target, target)
            )
    for source_id, target_id in pair.removed:
        if source_id in rows and target_id in columns:
            free[rows[source_id], columns[target_id]] = False

    paired = evidence.paired.copy()
    posteriors = evidence.word_posteriors * free
    allow_phrases(paired, source, target, posteriors + given)
    paired[~free] = -np.inf
    paired[given] = _GIVEN
    paired[-1, -1] = 0
    constrained = replace(
        evidence,
        paired=paired,
        source_fused=np.where(free | given, evidence.source_fused, -np.inf),
        target_fused=np.where(free | given, evidence.target_fused, -np.inf),
        word_posteriors=posteriors,
    )
    return constrained, free


def _under(tree: Tree, node_id: int, skeleton: Skeleton) -> Flags:
    return np.array([n.id == node_id or tree.dominates(node_id, n.id) for n in skeleton.nodes])
