"""What the other side of a pair says about each possible arc (Haulrich 2012, §4.3 and §4.5).

Haulrich asks whether the words linked to a head and a dependent have an arc, the opposite arc,
are one word, and so on. Here links and arcs have probabilities, so each answer is a sum such as

    P(h → d) = Σ link(h, h') · arc(h' → d') · link(d, d')
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Tree, Word
from dotgui.hashing import code
from dotgui.kernel import Floats, Ints
from dotgui.parsing.given import head_positions

_BOUNDS = (0.03, 0.1, 0.25, 0.45, 0.7, 0.9)
_ROUGH_BOUNDS = (0.15, 0.55)
_LINKED = 0.3
_WAYS = np.array([[2, 3, 5, 8], [4, 6, 9, 1], [7, 10, 1, 1], [1, 1, 1, 1]])
"""[steps up, steps down]: a number for each short way between two words, and 1 for any other."""


class Analysis(NamedTuple):
    """A parsed sentence. In its arrays the root is word 0."""

    words: Sequence[Word]
    heads: Ints
    arcs: Floats
    """[head, dependent]: the probability of each arc."""

    @classmethod
    def of(cls, tree: Tree) -> Analysis:
        """Of a dependency tree that is taken for certain."""
        heads = np.array(head_positions(tree))
        arcs = np.zeros((len(heads), len(heads)))
        arcs[heads[1:], np.arange(1, len(heads))] = 1
        return cls(tree.pronounced, heads, arcs)


def with_roots(links: Floats) -> Floats:
    """The links with the two roots as words 0, linked to each other."""
    rooted = np.pad(links, ((1, 0), (1, 0)))
    rooted[0, 0] = 1
    return rooted


def projected_features(other: Analysis, links: Floats) -> Ints:
    """The `extra` features of a sentence, given the probability of each link [own, other word]."""
    links = with_roots(links)
    strength = links.sum(axis=1)
    shares = links / np.maximum(strength, 1)[:, None]

    def projected(relation: Floats) -> Floats:
        return np.asarray(shares @ relation @ shares.T)

    same = projected(other.arcs)
    fine, rough = np.searchsorted(_BOUNDS, same), np.searchsorted(_ROUGH_BOUNDS, same)
    linked = np.searchsorted((_LINKED, 0.7, 1.4), strength)
    one_word = shares @ shares.T
    shared = np.searchsorted(_ROUGH_BOUNDS, one_word.sum(axis=1) - one_word.diagonal())
    near = (
        same.T,
        one_word,
        projected(other.arcs @ other.arcs),
        projected(other.arcs.T @ other.arcs),
        # A word without a counterpart, such as an article, may take the arc of its neighbour.
        *(np.roll(same, step, axis) for axis in (0, 1) for step in (-1, 1)),
    )
    partner = links.argmax(axis=1)
    known = links.max(axis=1) > _LINKED
    ways = _WAYS[ways_between(other.heads, 3)]
    path = np.where(known[:, None] & known, ways[np.ix_(partner, partner)], 0)
    relation, tag = (
        np.array([1, *(code(getattr(word, name)) for word in other.words)])[partner] * known
        for name in ("edge", "label")
    )
    order = np.clip(partner - partner[:, None], -2, 2)
    features = (
        1 + fine,
        1 + rough + 4 * np.searchsorted(_ROUGH_BOUNDS, same.max(axis=0)),
        1 + rough + 4 * linked + 16 * linked[:, None],
        1 + rough + 4 * shared + 16 * shared[:, None],
        *(np.searchsorted(_ROUGH_BOUNDS, shares) * (1 + 4 * linked) for shares in near),
        1 + path + 16 * (order + 2) * (path > 0),
        1 + path + 17 * relation,
        (path + 17 * relation + 8191 * relation[:, None]) * (path > 1),
        (path + 17 * tag + 8191 * tag[:, None]) * (path > 1),
    )
    return np.stack(features, axis=-1).astype(np.int32)


def ways_between(heads: Ints, longest: int) -> tuple[Ints, Ints]:
    """[a, b]: the steps up from a, and then down to b. Both are -1 if there are over `longest`."""
    ancestors = [np.arange(len(heads))]
    for _ in range(longest):
        ancestors.append(heads[ancestors[-1]])
    ups, downs = np.array([(up, n - up) for n in range(longest + 1) for up in range(n + 1)]).T
    above = np.array(ancestors).T
    meet = above[:, None, ups] == above[None, :, downs]
    shortest, found = meet.argmax(axis=2), meet.any(axis=2)
    return np.where(found, ups[shortest], -1), np.where(found, downs[shortest], -1)
