"""The features of arcs, siblings and grandparents, hashed to places in one weight vector.

They follow McDonald, Crammer and Pereira (2005) and Carreras (2007). Each counts twice: with the
arc's direction, and with its direction and length. The two weights lie side by side in memory.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from dotgui.arithmetic import prefetch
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
_AHEAD = 6
"""So many parts before their turn, the weights of a part are asked for."""
_LENGTHS = np.array([0, 0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6])


class Sentence(NamedTuple):
    """The keys of a sentence's words, indexed [word, role, template]."""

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
        return cls(
            _ARCS.keys_by_role(columns),
            _SIBLINGS.keys_by_role(columns),
            _GRANDPARENTS.keys_by_role(columns),
            tags,
            _previous(tags),
            np.array([0, *accumulate(not is_word(word.form) for word in words)]),
            np.ascontiguousarray(np.zeros((size, size, 0)) if extra is None else extra, np.int32),
        )


def joined(sentences: Sequence[Sentence]) -> Sentence:
    """Their arrays end to end, so that one call of a kernel can go through them all."""
    *by_word, extras = zip(*sentences, strict=True)
    extra = np.concatenate(extras, axis=None).reshape(1, 1, -1)
    return Sentence._make([*map(np.concatenate, by_word), extra])


@kernel
def one_of(sentences: Sentence, sizes: Ints, number: int) -> Sentence:
    """One of some `joined` sentences, whose `sizes` count the root."""
    start = arcs_before = all_arcs = 0
    for other, size in enumerate(sizes):
        start += size * (other < number)
        arcs_before += size * size * (other < number)
        all_arcs += size * size
    size, depth = sizes[number], sentences.extra.size // all_arcs
    # The keys have one more row, for no word.
    words, rows = slice(start, start + size), slice(start + number, start + number + size + 1)
    extra = sentences.extra[0, 0, arcs_before * depth : (arcs_before + size * size) * depth]
    return Sentence(
        sentences.arcs[rows],
        sentences.siblings[rows],
        sentences.grandparents[rows],
        sentences.tags[words],
        sentences.previous[words],
        sentences.punctuation[words],
        extra.reshape(size, size, depth),
    )


def no_weights(words: int) -> Floats:
    """A weight vector with room for the features of a treebank of so many words."""
    return np.zeros((1 << min(max(words.bit_length() + 8, 16), 23)) + _SPAN + 1, np.float32)


@kernel
def _previous(tags: Ints) -> Ints:
    previous = np.zeros(len(tags), np.int64)
    for word in range(len(tags)):
        for earlier in range(word):
            previous[word] = earlier if tags[earlier] == tags[word] else previous[word]
    return previous


@kernel
def _place(key: int, size: int) -> int:
    """Of a feature's first weight, among `size` weights."""
    return 1 + ((key * 0x2545F4914F6CDD1D >> 36) & (size - _SPAN - 2))


@kernel
def _offsets(start: int, end: int) -> tuple[int, int]:
    """Where, among a feature's weights, are those for this direction and this length."""
    direction = 8 * (end > start)
    return direction, direction + 1 + _LENGTHS[min(abs(end - start), len(_LENGTHS) - 1)]


@kernel
def _room(sentence: Sentence) -> int:
    """The most features that an arc may have."""
    return int(sentence.arcs.shape[2] + len(sentence.tags) + 3 * sentence.extra.shape[2] + 8)


@kernel
def _arc_places(
    sentence: Sentence, heads: Ints, d: int, size: int, keys: Ints, counts: Ints
) -> None:
    """Write a row of `keys` for each arc from `heads` to `d`: `counts` places of features."""
    arcs, _, _, tags, previous, punctuation, extra = sentence
    for row, h in enumerate(heads):
        count = arcs.shape[2]
        for template in range(count):
            keys[row, template] = arcs[h, 0, template] + arcs[d, 1, template]
        low, high = min(h, d), max(h, d)
        both = tags[h] * 1000003 + tags[d] * 10007
        like_head = like_dependent = 0
        for between in range(low + 1, high):
            like_head += tags[between] == tags[h]
            like_dependent += tags[between] == tags[d]
            keys[row, count] = both + tags[between]
            count += previous[between] <= low
        marks = min(punctuation[high - 1] - punctuation[low], 3)
        keys[row, count] = both + min(like_head, 2)
        keys[row, count + 1] = both + 3 + min(like_dependent, 2)
        keys[row, count + 2] = both + 6 + marks
        keys[row, count + 3] = 1 + marks + 4 * min(like_head, 2)
        count += 4
        for feature in range(extra.shape[2]):
            key = (extra[h, d, feature] * 1009 + feature) * 998244353
            keys[row, count], keys[row, count + 1] = key, key + tags[d]
            keys[row, count + 2] = key + both
            count += 3 * (extra[h, d, feature] != 0)
        for index in range(count):
            keys[row, index] = _place(keys[row, index], size)
        counts[row] = count


@kernel
def arc_scores(sentence: Sentence, weights: Floats) -> Floats:
    """[dependent, head]. No word is its own head."""
    size = len(sentence.tags)
    places, counts = np.empty((size, _room(sentence)), np.int64), np.empty(size, np.int64)
    scores, heads = np.empty((size, size)), np.arange(size)
    scores[0] = 0
    for d in range(1, size):
        _arc_places(sentence, heads, d, len(weights), places, counts)
        for h in range(size):
            # The weights lie far apart, so most of the time would go on waiting for them.
            for index in range(counts[h + 1] if h + 1 < size else 0):
                prefetch(weights, places[h + 1, index] + _offsets(h + 1, d)[0] + 2)
            direction, length = _offsets(h, d)
            first = second = 0.0
            for index in range(counts[h]):
                first += weights[np.uint64(places[h, index] + direction)]
                second += weights[np.uint64(places[h, index] + length)]
            scores[d, h] = -np.inf if h == d else first + second
    return scores


@kernel
def _triple_scores(keys: Ints, triples: Ints, weights: Floats) -> Floats:
    """A row of `triples` has three words, and two `_offsets`."""
    templates = keys.shape[2]
    scores, places = np.zeros(len(triples)), np.empty((len(triples), templates), np.int64)
    for row in range(len(triples) + _AHEAD):
        if row < len(triples):
            a, b, c = triples[row, 0], triples[row, 1], triples[row, 2]
            for t in range(templates):
                places[row, t] = _place(keys[a, 0, t] + keys[b, 1, t] + keys[c, 2, t], len(weights))
                prefetch(weights, places[row, t] + triples[row, 3] + 2)
        due = row - _AHEAD
        if due >= 0:
            first, second, score = triples[due, 3], triples[due, 4], 0.0
            for t in range(templates):
                place = places[due, t]
                score += weights[np.uint64(place + first)] + weights[np.uint64(place + second)]
            scores[due] = score
    return scores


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
    # After the five columns of a triple come its places in the table of scores.
    sisters, chains = np.empty((width * size, 7), np.int64), np.empty((width * width, 7), np.int64)
    for d in range(1, size):
        m = n = 0
        for k in range(counts[d]):
            h = candidates[d, k]
            for s in range(h, d, 1 if d > h else -1):
                if s == h or possible[h, s]:
                    for column, own in enumerate(
                        (h, size if s == h else s, d, *_offsets(s, d), k, s)
                    ):
                        sisters[m, column] = own
                    m += 1
            for j in range(counts[h] if h else 0):
                g = candidates[h, j]
                for column, own in enumerate((g, h, d, *_generations(g, h, d), k, j)):
                    chains[n, column] = own
                n += 1
        for row, score in enumerate(_triple_scores(sentence.siblings, sisters[:m], weights)):
            siblings[d, sisters[row, 5], sisters[row, 6]] = score
        for row, score in enumerate(_triple_scores(sentence.grandparents, chains[:n], weights)):
            grandparents[d, chains[row, 5], chains[row, 6]] = score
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
    size, keys, counts = len(heads), np.empty((1, _room(sentence)), np.int64), np.empty(1, np.int64)
    places = []
    for d in range(1, size):
        h, s = heads[d], _inner_sibling(heads, d)
        g, differs = heads[h], h != other[d]
        if differs:
            _arc_places(sentence, heads[d : d + 1], d, len(weights), keys, counts)
            for index in range(counts[0]):
                for offset in _offsets(h, d):
                    places.append(keys[0, index] + offset)
        if differs or s != _inner_sibling(other, d):
            own, inner = sentence.siblings, size if s == h else s
            for t in range(own.shape[2]):
                for offset in _offsets(s, d):
                    key = own[h, 0, t] + own[inner, 1, t] + own[d, 2, t]
                    places.append(_place(key, len(weights)) + offset)
        if h and (differs or g != other[h]):
            own = sentence.grandparents
            for t in range(own.shape[2]):
                for offset in _generations(g, h, d):
                    key = own[g, 0, t] + own[h, 1, t] + own[d, 2, t]
                    places.append(_place(key, len(weights)) + offset)
        low, high = min(h, d), max(h, d)
        for later in range(low + 1, high):
            # Of two arcs that cross, each has one end under the other. This counts them once.
            if heads[later] > high:
                places.append(CROSSING)
        for later in range(high + 1, size):
            if low < heads[later] < high:
                places.append(CROSSING)
    return np.array(places)
