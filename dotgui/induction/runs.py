"""The runs of words that move or stay together between a sentence and its partner."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import LCSseq

from dotgui.linking.translation.model import TranslationModel
from dotgui.linking.word_matching import is_punctuation
from dotgui.morphology import lemmas
from dotgui.morphology.language import detect_language
from dotgui.progress import Progress, silent

Words = tuple[str, ...]

_SURE_TRANSLATION = 0.4
_AKIN = 0.6


class Run(NamedTuple):
    """Adjacent words whose partners are adjacent too, and in the same order."""

    source: int
    target: int
    length: int


class Aligned(NamedTuple):
    """Two sentences in lower case, and their runs in the order of the source."""

    source: Words
    target: Words
    runs: tuple[Run, ...]

    def role(self, run: Run) -> tuple[int, int, int]:
        """The part that a run plays: its rank on either side, and among how many."""
        rank = sum(other.target < run.target for other in self.runs)
        return self.runs.index(run), rank, len(self.runs)

    def swapped(self) -> "Aligned":
        runs = sorted(Run(run.target, run.source, run.length) for run in self.runs)
        return Aligned(self.target, self.source, tuple(runs))

    def added(self) -> Words:
        """The target's words that have no partner."""
        linked = {run.target + step for run in self.runs for step in range(run.length)}
        return tuple(word for place, word in enumerate(self.target) if place not in linked)


def align_pairs(pairs: Sequence[tuple[Words, Words]], progress: Progress = silent) -> list[Aligned]:
    """By the words that the sides share or, where those are few, by learned translations."""
    aligned: list[Aligned] = []
    english = all(map(is_english, zip(*pairs, strict=True)))
    for source, target in pairs:
        progress("Finding runs of words", len(aligned), len(pairs))
        aligned.append(Aligned(source, target, shared_runs(source, target, english)))
    shared = sum(
        _count_words(pair.source[run.source : run.source + run.length])
        for pair in aligned
        for run in pair.runs
    )
    if 2 * shared >= sum(min(map(_count_words, pair)) for pair in pairs):
        return aligned
    model = TranslationModel.train(pairs, progress=progress)
    for done, (source, target) in enumerate(pairs):
        progress("Finding runs of translations", done, len(pairs))
        likely = model.posteriors(source, target)
        best = (likely == likely.max(0)) & (likely == likely.max(1, keepdims=True))
        links = np.argwhere(best & (likely >= _SURE_TRANSLATION)).tolist()
        runs = _longest_first({(i, j) for i, j in links}, source)
        aligned[done] = Aligned(source, target, tuple(sorted(runs)))
    return aligned


def is_english(sentences: Iterable[Words]) -> bool:
    return detect_language(chain(*sentences)) == "en"


def in_lower_case(words: Sequence[str]) -> Words:
    return tuple(word.lower() for word in words)


def same_runs(source: Words, target: Words) -> list[Run]:
    """The longest common runs, whatever their letter case."""
    places = defaultdict(list)
    for j, word in enumerate(target):
        places[word.lower()].append(j)
    matches = {(i, j) for i, word in enumerate(source) for j in places[word.lower()]}
    return _longest_first(matches, source)


def shared_runs(source: Words, target: Words, english: bool = True) -> tuple[Run, ...]:
    """The longest common runs. A word that changes its inflection is a run by itself.

    >>> shared_runs(("the", "cat", "is", "in"), ("is", "the", "cat", "in"))[0]
    Run(source=0, target=1, length=2)
    """
    runs = same_runs(source, target)
    sources = set(range(len(source))) - {r.source + n for r in runs for n in range(r.length)}
    targets = set(range(len(target))) - {r.target + n for r in runs for n in range(r.length)}
    for i in sorted(sources):
        if akin := [j for j in targets if _are_akin(source[i], target[j], english)]:
            j = min((abs(j - i), j) for j in akin)[1]
            targets.remove(j)
            runs.append(Run(i, j, 1))
    return tuple(sorted(runs))


def _are_akin(first: str, second: str, english: bool) -> bool:
    """Whether two words share a lemma or, in a language without a dictionary, most letters."""
    if english:
        return bool(lemmas(first) & lemmas(second))
    return LCSseq.similarity(first, second) >= max(3, _AKIN * max(len(first), len(second)))


def _longest_first(matches: set[tuple[int, int]], source: Words) -> list[Run]:
    # A closing mark belongs to the sentence, whatever stands before it.
    closing = len(source) - 1 if not _count_words(source[-1:]) else None
    runs = []
    while matches:
        lengths: dict[tuple[int, int], int] = {}
        for i, j in sorted(matches, reverse=True):
            lengths[i, j] = 1 + (lengths.get((i + 1, j + 1), 0) if i + 1 != closing else 0)
        length, _, i, j = max((n, -abs(i - j), i, j) for (i, j), n in lengths.items())
        runs.append(Run(i, j, length))
        matches = {(s, t) for s, t in matches if not (i <= s < i + length or j <= t < j + length)}
    return runs


def _count_words(tokens: Words) -> int:
    return sum(not is_punctuation(token) for token in tokens)
