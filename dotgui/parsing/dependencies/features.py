"""The features of arcs, siblings and grandparents, hashed to places in one weight vector.

They follow McDonald, Crammer and Pereira (2005) and Carreras (2007). Each counts twice: with the
arc's direction, and with its direction and length. The two weights lie side by side in memory.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Word, is_word
from dotgui.kernel import Floats, Ints, kernel
from dotgui.parsing.dependencies.columns import COLUMNS, Templates, columns_of

_ARCS = Templates(
    """
    h.form h.tag h.fine h.lemma+h.tag h.coarse d.form d.tag d.fine d.coarse
    h.coarse+d.coarse h.tag+d.tag h.fine+d.fine h.fine+d.coarse h.coarse+d.fine
    h.form+d.form h.lemma+d.lemma h.form+d.tag h.tag+d.form h.lemma+d.coarse h.coarse+d.lemma
    h.form+d.fine h.fine+d.form h.suffix+h.coarse+d.coarse h.coarse+d.suffix+d.coarse
    h.shape+h.coarse+d.shape+d.coarse
    h.tag+h.tag>+d.tag<+d.tag h.tag<+h.tag+d.tag<+d.tag h.tag+h.tag>+d.tag+d.tag>
    h.tag<+h.tag+d.tag+d.tag>
    h.coarse+h.coarse>+d.coarse h.coarse<+h.coarse+d.coarse h.coarse+d.coarse<+d.coarse
    h.coarse+d.coarse+d.coarse>
    h.fine+h.tag>+d.tag h.tag<+h.fine+d.tag h.tag+d.tag<+d.fine h.tag+d.fine+d.tag>
    h.coarse+h.form>+d.coarse h.form<+h.coarse+d.coarse h.coarse+d.form<+d.coarse
    h.coarse+d.coarse+d.form>
    h.coarse+d.form+d.coarse> h.coarse+d.coarse<+d.form h.coarse+d.form+d.lemma>
    h.coarse+d.coarse+d.coarse>+d.coarse>> h.coarse+d.coarse<<+d.coarse<+d.coarse
    h.coarse+h.coarse>+h.coarse>>+d.coarse h.coarse<<+h.coarse<+h.coarse+d.coarse
    h.tag+h.tag> h.tag<+h.tag d.tag+d.tag> d.tag<+d.tag
    """,
    dict.fromkeys("hd", COLUMNS),
)
_SIBLINGS = Templates(
    """
    h.coarse+s.coarse+d.coarse h.tag+s.tag+d.tag h.fine+s.fine+d.fine s.coarse+d.coarse
    s.fine+d.fine s.form+d.form s.form+d.tag s.tag+d.form h.lemma+s.coarse+d.coarse
    h.coarse+s.form+d.coarse h.coarse+s.coarse+d.form
    """,
    dict.fromkeys("hsd", COLUMNS),
)
_GRANDPARENTS = Templates(
    """
    g.coarse+h.coarse+d.coarse g.fine+h.fine+d.fine g.coarse+d.coarse g.fine+h.coarse+d.fine
    g.lemma+d.lemma g.lemma+h.coarse+d.coarse g.coarse+h.form+d.coarse g.coarse+h.coarse+d.lemma
    g.lemma+h.form+d.coarse g.coarse+h.form+d.lemma
    """,
    dict.fromkeys("ghd", COLUMNS),
)
_COARSE = COLUMNS.index("coarse")
CROSSING = 0
"""The place of the weight for two arcs that cross."""
_SPAN = 16
"""The weights of one feature: two directions, and seven lengths for each."""
_LENGTHS = np.array([0, 0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6])


class Sentence(NamedTuple):
    """The keys of a sentence's words, indexed [role, word, template]."""

    arcs: Ints
    siblings: Ints
    grandparents: Ints
    tags: Ints
    previous: Ints
    """The last earlier word with the same tag, or 0."""
    punctuation: Ints
    """How many punctuation marks there are up to each word."""
    extra: Ints
    """[head, dependent, feature]: further features of each arc. A value of 0 says nothing."""

    @classmethod
    def of(cls, words: Sequence[Word], extra: Ints | None = None) -> Sentence:
        columns, size = columns_of(words), len(words) + 1
        tags = columns[:size, _COARSE].copy()
        previous = (np.tril(tags[:, None] == tags, -1) * np.arange(size)).max(axis=1)
        return cls(
            np.array([_ARCS.keys(role, columns) for role in "hd"]),
            np.array([_SIBLINGS.keys(role, columns) for role in "hsd"]),
            np.array([_GRANDPARENTS.keys(role, columns) for role in "ghd"]),
            tags,
            previous,
            np.cumsum([0, *(not is_word(word.form) for word in words)]),
            np.ascontiguousarray(np.zeros((size, size, 0)) if extra is None else extra, np.int32),
        )


def no_weights(words: int) -> Floats:
    """A weight vector with room for the features of a treebank of so many words."""
    return np.zeros((1 << min(max(words.bit_length() + 8, 16), 23)) + _SPAN + 1, np.float32)


@kernel
def _place(key: int, weights: Floats) -> int:
    return 1 + ((key * 0x2545F4914F6CDD1D >> 36) & (len(weights) - _SPAN - 2))


@kernel
def _offsets(start: int, end: int) -> tuple[int, int]:
    """Where, among a feature's weights, are those for this direction and this length."""
    direction = 8 * (end > start)
    return direction, direction + 1 + _LENGTHS[min(abs(end - start), len(_LENGTHS) - 1)]


@kernel
def _room(sentence: Sentence) -> Ints:
    size = sentence.arcs.shape[2] + len(sentence.tags) + 3 * sentence.extra.shape[2] + 8
    return np.empty(size, np.int64)


@kernel
def _arc_keys(sentence: Sentence, h: int, d: int, keys: Ints) -> int:
    """Write the keys of an arc's features, and say how many there are."""
    tags, count = sentence.tags, sentence.arcs.shape[2]
    for template in range(count):
        keys[template] = sentence.arcs[0, h, template] + sentence.arcs[1, d, template]
    low, high = min(h, d), max(h, d)
    both = tags[h] * 1000003 + tags[d] * 10007
    like_head = like_dependent = 0
    for between in range(low + 1, high):
        like_head += tags[between] == tags[h]
        like_dependent += tags[between] == tags[d]
        if sentence.previous[between] <= low:
            keys[count] = both + tags[between]
            count += 1
    marks = min(sentence.punctuation[high - 1] - sentence.punctuation[low], 3)
    keys[count] = both + min(like_head, 2)
    keys[count + 1] = both + 3 + min(like_dependent, 2)
    keys[count + 2] = both + 6 + marks
    keys[count + 3] = 1 + marks + 4 * min(like_head, 2)
    count += 4
    for feature in range(sentence.extra.shape[2]):
        if sentence.extra[h, d, feature]:
            key = (sentence.extra[h, d, feature] * 1009 + feature) * 998244353
            keys[count], keys[count + 1], keys[count + 2] = key, key + tags[d], key + both
            count += 3
    return int(count)


@kernel
def arc_scores(sentence: Sentence, weights: Floats) -> Floats:
    """[dependent, head]"""
    size, keys = len(sentence.tags), _room(sentence)
    scores = np.zeros((size, size))
    for d in range(1, size):
        for h in range(size):
            direction, length = _offsets(h, d)
            score = 0.0
            for index in range(_arc_keys(sentence, h, d, keys)):
                place = _place(keys[index], weights)
                score += weights[place + direction] + weights[place + length]
            scores[d, h] = score
    return scores


@kernel
def _triple_score(
    keys: Ints, a: int, b: int, c: int, at: tuple[int, int], weights: Floats
) -> float:
    score = 0.0
    for template in range(keys.shape[2]):
        place = _place(keys[0, a, template] + keys[1, b, template] + keys[2, c, template], weights)
        score += weights[place + at[0]] + weights[place + at[1]]
    return score


@kernel
def _generations(g: int, h: int, d: int) -> tuple[int, int]:
    """The `_offsets` of a grandparent's features: one arc's direction, and those of both."""
    direction = 8 * (d > h)
    return direction, direction + 1 + (h > g) + 2 * (d > g)


@kernel
def second_order_scores(
    sentence: Sentence, weights: Floats, candidates: Ints, counts: Ints
) -> tuple[Floats, Floats]:
    """The `siblings` and `grandparents` of `Parts`."""
    size, width = candidates.shape
    possible = np.zeros((size, size), np.bool_)
    for d in range(1, size):
        for k in range(counts[d]):
            possible[candidates[d, k], d] = True
    siblings, grandparents = np.zeros((size, width, size)), np.zeros((size, width, width))
    for d in range(1, size):
        for k in range(counts[d]):
            h = candidates[d, k]
            for s in range(h, d, 1 if d > h else -1):
                if s == h or possible[h, s]:
                    inner, at = size if s == h else s, _offsets(s, d)
                    siblings[d, k, s] = _triple_score(sentence.siblings, h, inner, d, at, weights)
            for j in range(counts[h] if h else 0):
                g = candidates[h, j]
                at = _generations(g, h, d)
                grandparents[d, k, j] = _triple_score(sentence.grandparents, g, h, d, at, weights)
    return siblings, grandparents


@kernel
def _inner_sibling(heads: Ints, d: int) -> int:
    h = heads[d]
    step = 1 if h > d else -1
    s = d + step
    while s != h and heads[s] != h:
        s += step
    return int(s)


@kernel
def own_features(sentence: Sentence, weights: Floats, heads: Ints, other: Ints) -> Ints:
    """The places of the features of those parts of a tree that the `other` tree lacks."""
    size, keys = len(heads), _room(sentence)
    places = []
    for d in range(1, size):
        h, s = heads[d], _inner_sibling(heads, d)
        g, differs = heads[h], h != other[d]
        for index in range(_arc_keys(sentence, h, d, keys) if differs else 0):
            for offset in _offsets(h, d):
                places.append(_place(keys[index], weights) + offset)
        if differs or s != _inner_sibling(other, d):
            own, inner = sentence.siblings, size if s == h else s
            for t in range(own.shape[2]):
                for offset in _offsets(s, d):
                    key = own[0, h, t] + own[1, inner, t] + own[2, d, t]
                    places.append(_place(key, weights) + offset)
        if h and (differs or g != other[h]):
            own = sentence.grandparents
            for t in range(own.shape[2]):
                for offset in _generations(g, h, d):
                    key = own[0, g, t] + own[1, h, t] + own[2, d, t]
                    places.append(_place(key, weights) + offset)
        low, high = min(h, d), max(h, d)
        for later in range(low + 1, high):
            # Of two arcs that cross, each has one end under the other. This counts them once.
            if heads[later] > high:
                places.append(CROSSING)
        for later in range(high + 1, size):
            if low < heads[later] < high:
                places.append(CROSSING)
    return np.array(places)
