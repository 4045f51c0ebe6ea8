"""Word translations, from the links and from a dictionary, with guesses for unknown words."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from dotgui.corpus import Pair, Tree
from dotgui.linking.linker import Dictionary
from dotgui.linking.shared.words import forms_of
from dotgui.transfer.annotation.alignment import places_of

Words = tuple[str, ...]
"""In lower case."""
Translations = dict[Words, float]
"""Each with its probability."""

_STEM, _ENDING = 4, 3
"""Two spellings count as one word if they share so many letters, and differ in at most so many."""
_PART = 3
"""The fewest letters in a part of a compound."""
_KEPT = 4


class Aligned(NamedTuple):
    """A pair as words."""

    id: str
    source: Words
    target: Words
    links: frozenset[tuple[int, int]]
    """By places, counted from 0."""
    weight: float = 1.0
    source_tags: Words = ()
    target_tags: Words = ()

    @classmethod
    def of(cls, pair: Pair) -> Aligned:
        sources, targets = places_of(pair.source), places_of(pair.target)
        links = frozenset(
            (sources[link.source] - 1, targets[link.target] - 1)
            for link in pair.links
            if link.source in sources and link.target in targets
        )
        forms, tags = (map(of, (pair.source, pair.target)) for of in (forms_of, tags_of))
        return cls(pair.id, next(forms), next(forms), links, pair.weight, next(tags), next(tags))


def tags_of(tree: Tree) -> Words:
    return tuple(word.label for word in tree.pronounced)


class Lexicon:
    """`dictionary` has a source and a target expression an entry. It outranks all guesses."""

    def __init__(
        self, pairs: Sequence[Pair], dictionary: Dictionary = (), aligned: Sequence[Aligned] = ()
    ) -> None:
        listed: defaultdict[Words, Counter[Words]] = defaultdict(Counter)
        for source, target in dictionary:
            if source.split() and target.split():
                listed[tuple(source.lower().split())][tuple(target.lower().split())] = 1
        self.entries = {source: _normalised(seen) for source, seen in listed.items()}
        self.spellings = {word.lower(): word for _, text in dictionary for word in text.split()}
        """How the dictionary writes its target words."""
        by_form: list[tuple[str, Words]] = []
        by_lemma: list[tuple[str, Words]] = []
        for pair, own in zip(pairs, aligned or map(Aligned.of, pairs), strict=True):
            partners: dict[int, Words] = {}
            for i, j in sorted(own.links):
                partners[i] = (*partners.get(i, ()), own.target[j])
            sources = pair.source.pronounced
            by_form += [(own.source[i], words) for i, words in partners.items()]
            by_lemma += [
                (sources[i].lemma.lower(), w) for i, w in partners.items() if sources[i].lemma
            ]
        self._forms = forms = _by_source(by_form)
        self._lemmas = _by_source(by_lemma)
        self._sorted = sorted({*forms, *(source[0] for source in listed if not source[1:])})

    def known(self, form: str, lemma: str = "") -> Translations:
        """What the links or the dictionary have for the word, or else for its lemma."""
        for word in filter(None, (form.lower(), lemma.lower())):
            seen = Counter(self._forms.get(word))
            if listed := self.entries.get((word,)):
                return _normalised(seen + Counter(dict.fromkeys(listed, 1)))
            if seen:
                return _normalised(seen)
        return _normalised(Counter(self._lemmas.get(lemma.lower())))

    def guessed(self, form: str) -> Translations:
        """Those of a word with the same stem, or else of the two parts of a compound."""
        form = form.lower()
        if not form.replace("-", "").isalpha():
            return {}
        if found := self._by_stem(form):
            return found
        for cut in range(_PART, len(form) - _PART + 1):
            # One letter may join the parts.
            first = self.known(form[:cut]) or (cut > _PART and self.known(form[: cut - 1]))
            if first and (second := self.known(form[cut:]) or self._by_stem(form[cut:])):
                modifier = max(first, key=first.__getitem__)[-1]
                return {(*head[:-1], modifier, head[-1]): p for head, p in second.items()}
        return {}

    def _by_stem(self, form: str) -> Translations:
        stem = form[: max(_STEM, len(form) - _ENDING)]
        start, end = bisect_left(self._sorted, stem), bisect_left(self._sorted, f"{stem}\U0010ffff")
        shared = {word: _shared_start(word, form) for word in self._sorted[start:end]}
        near = [w for w, size in shared.items() if size >= _STEM and len(w) - size <= _ENDING]
        return self.known(max(near, key=lambda w: 3 * shared[w] - len(w))) if near else {}


def _by_source(uses: Sequence[tuple[str, Words]]) -> dict[str, dict[Words, int]]:
    counts: dict[str, dict[Words, int]] = {}
    for (source, words), count in Counter(uses).items():
        counts.setdefault(source, {})[words] = count
    return counts


def _shared_start(one: str, other: str) -> int:
    return max(size for size in range(len(one) + 1) if other.startswith(one[:size]))


def _normalised(counts: Counter[Words]) -> Translations:
    total = counts.total()
    return {words: count / total for words, count in counts.most_common(_KEPT)}
