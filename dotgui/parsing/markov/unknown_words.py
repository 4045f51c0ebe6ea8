"""P(tag | word) from a word's spelling alone."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

import numpy as np
from scipy import sparse, special

from dotgui.corpus import Word
from dotgui.kernel import Floats
from dotgui.morphology import first_word
from dotgui.morphology.base import Morphology
from dotgui.optimisation import minimise

_LISTED_PRIOR = 3.0
_TYPES_USED = 4000

Spelling = tuple[str, bool]
"""A word in lower case, and whether it has a capital in mid-sentence."""


class TagCounts:
    """How often each spelling has each tag."""

    def __init__(self, sentences: Iterable[Sequence[Word]]) -> None:
        self.counts: defaultdict[Spelling, Counter[str]] = defaultdict(Counter)
        initial: list[Word] = []
        capitals: Counter[tuple[str, bool]] = Counter()
        for words in sentences:
            start = first_word(word.form for word in words)
            for place, word in enumerate(words):
                capital = word.form[:1].isupper()
                if place == start and capital:
                    initial.append(word)
                else:
                    self.counts[word.form.lower(), capital][word.label] += 1
                    capitals[word.label, capital] += 1
        for word in initial:
            capital = capitals[word.label, True] > capitals[word.label, False]
            self.counts[word.form.lower(), capital][word.label] += 1


class UnknownWordModel:
    """A log-linear model of the tags of a word type, from its spelling and the dictionary."""

    def __init__(self, sources: Sequence[TagCounts], morphology: Morphology) -> None:
        self._morphology = morphology
        merged: defaultdict[Spelling, Counter[str]] = defaultdict(Counter)
        for source in sources:
            for spelling, tags in source.counts.items():
                merged[spelling].update(tags)
        self.tags = {t: i for i, t in enumerate(sorted({t for ts in merged.values() for t in ts}))}
        types = [(t, self.possible(t[0])) for t in list(merged)[:: 1 + len(merged) // _TYPES_USED]]
        # A small corpus has few words that the dictionary lacks, so its rarest stand in for them.
        types += [(t, frozenset()) for t, possible in types if possible and merged[t].total() == 1]
        self._numbers: dict[Hashable, int] = {}
        rows = [
            [self._numbers.setdefault(f, len(self._numbers)) for f in _features(*t)] for t in types
        ]
        columns = [number for row in rows for number in row]
        first = np.cumsum([0, *map(len, rows)])
        features = sparse.csr_array((np.ones(len(columns)), columns, first))
        listed = np.array([self._listed(possible) for _, possible in types])
        observed = np.zeros_like(listed)
        for row, (spelling, _) in zip(observed, types, strict=True):
            for tag, count in merged[spelling].items():
                row[self.tags[tag]] = count / merged[spelling].total()

        def loss(point: Floats) -> tuple[float, Floats]:
            scores = features @ point[1:].reshape(-1, len(self.tags)) + point[0] * listed
            scores -= scores.max(axis=1, keepdims=True)
            mass = np.exp(scores)
            total = mass.sum(axis=1, keepdims=True)
            excess = mass / total - observed
            value = np.log(total).sum() - (observed * scores).sum()
            return float(value), np.r_[(excess * listed).sum(), (features.T @ excess).ravel()]

        point = minimise(
            loss, np.r_[_LISTED_PRIOR, np.zeros(len(self._numbers) * len(self.tags))], 1.0
        )
        self._listed_weight, self._weights = point[0], point[1:].reshape(-1, len(self.tags))

    def guess(self, spelling: Spelling) -> Floats:
        possible = self.possible(spelling[0])
        known = [self._numbers[f] for f in _features(spelling, possible) if f in self._numbers]
        scores = self._weights[known].sum(axis=0) + self._listed_weight * self._listed(possible)
        guess: Floats = special.softmax(scores)
        return guess

    def possible(self, form: str) -> frozenset[str]:
        return self._morphology.possible_tags(form)

    def _listed(self, possible: frozenset[str]) -> Floats:
        return np.array([tag in possible for tag in self.tags], float)


def _features(spelling: Spelling, possible: frozenset[str]) -> Iterator[Hashable]:
    form, capital = spelling
    yield "any"
    yield "capital", capital, bool(possible)
    yield "shape", any(map(str.isdigit, form)), any(map(str.isalpha, form)), "-" in form
    yield "possible", capital, possible
    for tag in sorted(possible):
        yield "listed", tag
    for length in range(1, min(len(form), 4)):
        yield "ending", capital, form[-length:]
