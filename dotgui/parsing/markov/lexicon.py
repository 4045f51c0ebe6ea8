"""P(word, tag) in a sentence, from the tagger and from how the treebanks tag that word."""

from collections import Counter
from collections.abc import Sequence
from itertools import repeat

import numpy as np

from dotgui.kernel import Floats
from dotgui.parsing.markov.guide import Guide

_GUESS_WEIGHT = 0.6
"""What the tagger's guess counts as, in occurrences."""
_TAGGER_SHARE = 0.7
"""The tagger's share in a geometric mean with the counts."""
_ENOUGH_WORDS = 10_000
"""A tagger of fewer words gets less of both, as it errs even on the words that it has seen."""


class Lexicon:
    def __init__(self, tagged: Sequence[Counter[tuple[str, str]]], guide: Guide) -> None:
        self._tagged, self.guide = [counts for counts in tagged if counts], guide
        self.tags = guide.tagger.tags
        self.columns = {tag: column for column, tag in enumerate(self.tags)}
        self._size = sum(counts.total() for counts in tagged)
        self._counts: dict[str, list[tuple[int, int]]] = {}

    def joint(self, forms: Sequence[str], posteriors: Floats) -> Floats:
        """A row for each word and a column for each of `tags`, as in the tagger's `posteriors`."""
        guesses = posteriors + 1e-9
        trust = min(self._size / _ENOUGH_WORDS, 1)
        counts, share = _GUESS_WEIGHT * (1 + trust) / 2 * guesses, _TAGGER_SHARE * trust
        for row, form in enumerate(forms):
            for column, count in self._counts.get(form.lower()) or self._counted(form.lower()):
                counts[row, column] += count
        shares = guesses**share * counts ** (1 - share)
        joint: Floats = (
            shares * (counts.sum(axis=1) / shares.sum(axis=1) / self._size)[:, np.newaxis]
        )
        return joint

    def _counted(self, form: str) -> list[tuple[int, int]]:
        """The columns of the tags that the treebanks give a form, each with a count."""
        entries = list(zip(self.tags, repeat(form)))
        rows = (map(tagged.get, entries) for tagged in self._tagged)
        found = [(column, n) for row in rows for column, n in enumerate(row) if n]
        if found:
            self._counts[form] = found
        return found
