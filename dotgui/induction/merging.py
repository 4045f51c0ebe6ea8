"""Merging type labels on evidence, the clustering that van Zaanen asks for in §20.2.2.

Alignment gives one type to whatever stands in one context. That keeps apart contexts that take
the same phrases (his example 20), and joins phrases that met only once (his example 12).
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from dotgui.kernel import Ints
from dotgui.progress import Progress

MERGINGS = ("evidence", "context")
_FEWEST_SHARED = 2
_LEAST_COSINE = 0.3
_MOST_TYPES = 200
"""A yield with more types than this says little of any two, and comparing them all is slow."""
_ROUNDS = 8


def merge_on_evidence(types: Ints, yields: Ints, progress: Progress) -> Ints:
    """New types for the hypotheses that have these `types` and `yields`, both numbered from 0.

    A type joins the one most like it, if their sets of yields A and B have |A ∩ B| ≥ 2 and
    |A ∩ B| / √(|A| |B|) ≥ 0.3. Then a hypothesis moves to the type that its yield has most often.
    """
    if not len(types):
        return types
    for done in range(_ROUNDS):
        progress("Merging labels", done, _ROUNDS)
        groups = _similar_types(types, yields)
        if groups.max() == types.max():
            break
        types = groups[types]
    size = int(types.max()) + 1
    uses, use, counts = np.unique(yields * size + types, return_inverse=True, return_counts=True)
    order = np.lexsort((-counts, uses // size))
    commonest = order[np.searchsorted(uses // size, yields)]
    return np.where(counts[commonest] > counts[use], uses[commonest] % size, types)


def _similar_types(types: Ints, yields: Ints) -> Ints:
    """A group for each type, which it shares with the type most like it."""
    has = sparse.csc_matrix((np.ones(len(types), np.int32), (types, yields))).sign()
    sizes = np.bincount(has.indices).astype(float)
    spread = np.diff(has.indptr)
    telling = has[:, (spread > 1) & (spread <= _MOST_TYPES)]
    shared = (telling @ telling.T).tocoo()
    cosine = shared.data / np.sqrt(sizes[shared.row] * sizes[shared.col])
    alike = (shared.row != shared.col) & (shared.data >= _FEWEST_SHARED) & (cosine >= _LEAST_COSINE)
    one, other = shared.row[alike], shared.col[alike]
    order = np.lexsort((other, -cosine[alike], one))
    best = order[np.diff(one[order], prepend=-1) > 0]
    graph = sparse.coo_matrix((np.ones(len(best)), (one[best], other[best])), shape=shared.shape)
    groups: Ints = connected_components(graph, directed=False)[1].astype(np.int64)
    return groups
