"""Finding the best dependency trees under second-order scores.

    score(tree) = Σ_d  arc(h, d) + sibling(h, s, d) + grandparent(g, h, d)  +  crossing · crossings

where h is the head of d, g the head of h, and s the dependent of h that comes before d, counting
outwards. The best projective tree is exact (Eisner 1996; Koo and Collins 2010). Hill-climbing then
lets arcs cross (McDonald and Pereira 2006).

Words count from 1, and 0 is the root. Each word has a few candidate heads, and a tree is given as
its *choices*: for each word, the place of its head among its candidates.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel

_TIE = 1e-6


class Parts(NamedTuple):
    """The score of every part that a tree may have. The root's rows are zero."""

    candidates: Ints
    """[d, k]: the k-th possible head of d. Among them is d - 1, so that some tree exists."""
    counts: Ints
    """How many candidates each word has. The root has one, which is itself."""
    arcs: Floats
    """[d, k]"""
    siblings: Floats
    """[d, k, s], where s is the head itself if d is its nearest dependent on that side."""
    grandparents: Floats
    """[d, k, j], where j is the choice of the head."""
    crossing: float

    def heads(self, choices: Ints) -> Ints:
        return self.candidates[np.arange(len(choices)), choices]

    def choices(self, heads: Ints) -> Ints:
        """Of a tree whose heads are all candidates."""
        return np.asarray((self.candidates == heads[:, None]).argmax(axis=1))


@kernel
def best_tree(parts: Parts) -> Ints:
    return climbed(parts, best_projective(parts))


def best_trees(parts: Parts, best: Ints) -> Iterator[tuple[float, Ints]]:
    """`best`, and then the other trees, each with its score less that of `best`.

    Next comes the best tree that differs in one head from an earlier one, so the order is close
    to that of the scores.
    """
    agenda = [(0.0, tuple(best.tolist()))]
    seen = {agenda[0][1]}
    while agenda:
        cost, tree = heappop(agenda)
        yield -cost, np.array(tree)
        changes = gains(parts, np.array(tree))
        for word, choice in np.argwhere(changes > -np.inf).tolist():
            changed = (*tree[:word], choice, *tree[word + 1 :])
            if changed not in seen:
                seen.add(changed)
                heappush(agenda, (cost - float(changes[word, choice]), changed))


@kernel
def best_projective(parts: Parts) -> Ints:
    """Eisner's algorithm, with each span indexed by the choice j of its head."""
    candidates, counts, arcs, siblings, grandparents, _ = parts
    size, width = candidates.shape
    choice = np.full((size, size), -1)
    # complete[h, e, j]: h with all its descendants up to e. incomplete[d, k, j]: those up to d.
    complete = np.full((size, size, width), -np.inf)
    incomplete = np.full((size, width, width), -np.inf)
    outermost = np.zeros((size, size, width), np.int32)
    inner = np.zeros((size, width, width), np.int32)
    split = np.zeros((size, width, size), np.int32)
    for d in range(size):
        for k in range(counts[d]):
            complete[d, d, k] = 0.0
            if d:
                choice[candidates[d, k], d] = k
    for length in range(1, size):
        for h in range(size):
            for step in (-1, 1):
                end = h + step * length
                if not 0 < end < size:
                    continue
                k = choice[h, end]
                if k >= 0:
                    for j in range(counts[h]):
                        incomplete[end, k, j] = complete[end, h + step, k] + siblings[end, k, h]
                        inner[end, k, j] = h
                    for s in range(h + step, end, step):
                        own = choice[h, s]
                        if own < 0:
                            continue
                        between = -np.inf
                        for r in range(s, end, step):
                            score = complete[s, r, own] + complete[end, r + step, k]
                            if score > between:
                                between, split[end, k, s] = score, r
                        for j in range(counts[h]):
                            score = incomplete[s, own, j] + between + siblings[end, k, s]
                            if score > incomplete[end, k, j]:
                                incomplete[end, k, j], inner[end, k, j] = score, s
                    for j in range(counts[h]):
                        incomplete[end, k, j] += arcs[end, k] + grandparents[end, k, j]
                for d in range(h + step, end + step, step):
                    k = choice[h, d]
                    if k >= 0:
                        for j in range(counts[h]):
                            score = incomplete[d, k, j] + complete[d, end, k]
                            if score > complete[h, end, j]:
                                complete[h, end, j], outermost[h, end, j] = score, d

    choices = np.zeros(size, np.int64)
    spans = [(0, size - 1)]
    while spans:
        h, end = spans.pop()
        step = 1 if end > h else -1
        d = h if end == h else int(outermost[h, end, choices[h]])
        while d != h:
            k = choices[d] = choice[h, d]
            s = int(inner[d, k, choices[h]])
            spans.append((d, end))
            end = h if s == h else int(split[d, k, s])
            spans.append((d, end + step))
            d = s
    return choices


@kernel
def climbed(parts: Parts, start: Ints) -> Ints:
    """The tree after making the best change of one head, for as long as one gains."""
    choices = start.copy()
    while True:
        changes = gains(parts, choices)
        best, word, choice = _TIE, 0, 0
        for d in range(1, len(changes)):
            for k in range(changes.shape[1]):
                if changes[d, k] > best:
                    best, word, choice = changes[d, k], d, k
        if not word:
            return choices
        choices[word] = choice


@kernel
def gains(parts: Parts, choices: Ints) -> Floats:
    """[d, k]: what the score gains if d alone changes to choice k; -inf if that makes a cycle."""
    candidates, counts, arcs, siblings, grandparents, crossing = parts
    size, width = candidates.shape
    heads = np.zeros(size, np.int64)
    for d in range(1, size):
        heads[d] = candidates[d, choices[d]]
    found = np.full((size, width), -np.inf)
    for d in range(1, size):
        for k in range(counts[d]):
            h = above = candidates[d, k]
            while above and above != d:
                above = heads[above]
            if above:
                continue
            score = arcs[d, k] + grandparents[d, k, choices[h]]
            low, high = min(h, d), max(h, d)
            inner, outer = h, 0
            for other in range(1, size):
                head = heads[other]
                if head == d:
                    score += grandparents[other, choices[other], k]
                elif other == d:
                    continue
                elif head != h:
                    if other != h and (low < other < high) != (low < head < high):
                        score += crossing
                elif low < other < high:
                    if abs(other - d) < abs(inner - d):
                        inner = other
                elif (other > h) == (d > h) and (not outer or abs(other - d) < abs(outer - d)):
                    outer = other
            score += siblings[d, k, inner]
            if outer:
                score += siblings[outer, choices[outer], d] - siblings[outer, choices[outer], inner]
            found[d, k] = score
        present = found[d, choices[d]]
        for k in range(counts[d]):
            found[d, k] -= present
    return found
