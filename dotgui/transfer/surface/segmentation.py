"""Which rule applies to a sentence, and where its slots begin: a semi-Markov random field.

A slot is scored by the gaps at its ends, the words inside it, and its length and bracketing. The
weights belong to roles, which the slots of different rules share.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import accumulate, chain, islice, repeat

import numpy as np

from dotgui.classifier import Feature
from dotgui.kernel import Floats, Ints
from dotgui.loglinear import numbering
from dotgui.optimisation import minimise_by_relevance
from dotgui.progress import Progress
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.lattice import Factors, expectations
from dotgui.transfer.surface.role_weights import Uses, roles_seen, slot_scores, weight_counts
from dotgui.transfer.surface.rule import Analysis
from dotgui.transfer.surface.sentence import Sentence, views
from dotgui.transfer.surface.table import SurfaceTable

_COUNTING = ("length", "place", "place from the end", "place and first word")
"""The templates that count words, which languages hardly do."""


class _Rows:
    """Some sentences as the uses of features in each of the `Factors`."""

    def __init__(self, sentences: Sequence[Sentence], numbers: Mapping[Feature, int]) -> None:
        """`numbers` has the features that have weights, unless it is a `numbering`."""

        def uses(each: Iterable[Sequence[Feature]]) -> Uses:
            rows = list(each)
            features = chain.from_iterable(rows)
            if isinstance(numbers, defaultdict):
                found = map(numbers.__getitem__, features)
            else:
                found = map(numbers.get, features, repeat(-1))
            return Uses.of(np.fromiter(found, np.int64), list(map(len, rows)))

        self.first_gap = np.cumsum([0, *(len(sentence) + 1 for sentence in sentences)])
        kinds: dict[tuple[int, tuple[str, str]], int] = numbering()
        self.kinds = np.concatenate([_kinds(sentence, kinds).ravel() for sentence in sentences])
        self.lengths = np.array([length for length, _ in kinds])
        gaps = uses(row for sentence in sentences for row in sentence.gap_features)
        words = uses(row for sentence in sentences for row in _word_features(sentence))
        self.uses = gaps, gaps, words, uses(_span_features(*kind) for kind in kinds)


class Segmenter:
    def __init__(
        self,
        table: SurfaceTable,
        sentences: Sequence[Sentence],
        analyses: Sequence[Analysis],
        weights: Sequence[float],
        progress: Progress,
    ) -> None:
        """All of `analyses` use rules of `table`."""
        self._rules = table.rules
        self._first_slot = np.cumsum([0, *(rule.slots for rule in table.rules)])
        slots = [(rule, slot) for rule in table.rules for slot in range(rule.slots)]
        self._allowed = np.array([[f in table.filled[s] for s in slots] for f in (False, True)])
        roles: dict[Hashable, int] = {}
        own = [[*table.roles(*slot), slot] for slot in slots]
        numbered = [[roles.setdefault(role, len(roles)) for role in each] for each in own]
        self._slots = np.zeros((len(roles), len(slots)))
        """Which slots each role has."""
        for slot, own_roles in enumerate(numbered):
            self._slots[own_roles, slot] = 1
        numbers = numbering()
        rows = _Rows(sentences, numbers)
        self._numbers: dict[Feature, int] = dict(numbers)
        observed = self._observed(rows, analyses, weights)
        self._roles = [
            roles_seen(uses, counts, self._slots, len(numbers))
            for uses, counts in zip(rows.uses, observed, strict=True)
        ]
        """A weight exists for each feature and role that some pair has together."""
        self._weights = self._fit(rows, observed, np.array(weights, float), progress)

    def best(self, sentence: Sentence, k: int) -> list[tuple[float, Analysis]]:
        """The `k` likeliest analyses, with their log probabilities."""
        return list(islice(self.analyses(sentence), k))

    def analyses(self, sentence: Sentence) -> Iterator[tuple[float, Analysis]]:
        """All analyses, best first, by A* search with exact estimates."""
        spans, total = self._span_scores(sentence)
        size = len(sentence) + 1
        onward: dict[tuple[int, int], Floats] = {}
        heap: list[tuple[float, float, int, tuple[int, ...]]] = []
        for number, rule in enumerate(self._rules):
            best = onward[number, rule.slots] = np.where(np.arange(size) == size - 1, 0, -np.inf)
            for slot in reversed(range(rule.slots)):
                best = (spans[self._first_slot[number] + slot] + best).max(axis=1)
                onward[number, slot] = best
            heappush(heap, (-best[0], 0.0, number, (0,)))
        while heap and heap[0][0] < np.inf:
            _, score, number, cuts = heappop(heap)
            if len(cuts) > self._rules[number].slots:
                yield score - total, Analysis(self._rules[number], cuts)
                continue
            reached = score + spans[self._first_slot[number] + len(cuts) - 1, cuts[-1]]
            estimates = reached + onward[number, len(cuts)]
            for end in np.flatnonzero(estimates > -np.inf).tolist():
                heappush(heap, (-estimates[end], float(reached[end]), number, (*cuts, end)))

    def log_probability(self, sentence: Sentence, analysis: Analysis) -> float:
        spans, total = self._span_scores(sentence)
        first, cuts = self._first_slot[self._rules.index(analysis.rule)], analysis.cuts
        slots = first + np.arange(analysis.rule.slots)
        return float(spans[slots, cuts[:-1], cuts[1:]].sum() - total)

    def contributions(self, sentence: Sentence, analysis: Analysis) -> dict[Feature, float]:
        """What each feature adds to the score of an analysis."""
        rows = _Rows([sentence], self._numbers)
        counts = self._counts(rows, self._observed(rows, [analysis], [1.0]))
        totals = np.bincount(self._owners(), counts * self._weights, len(self._numbers))
        return {feature: float(totals[n]) for feature, n in self._numbers.items() if totals[n]}

    def _span_scores(self, sentence: Sentence) -> tuple[Floats, float]:
        """By slot, start and end, the log of a stretch's weight; and the log of the total."""
        rows, size = _Rows([sentence], self._numbers), len(sentence) + 1
        scores = self._scores(rows, self._weights)
        total = self._expect(rows, scores, np.ones(1))[0][0]
        before = (np.cumsum(scores.inside, axis=0) - scores.inside).T
        spans = scores.span[rows.kinds.reshape(size, size)].transpose(2, 0, 1)
        spans = spans + (scores.start.T - before)[:, :, None] + (scores.end.T + before)[:, None, :]
        return np.where(np.triu(np.ones((size, size), bool)), spans, -np.inf), float(total)

    def _owners(self) -> Ints:
        """The feature of each weight."""
        features = np.arange(len(self._numbers))
        return np.concatenate([np.repeat(features, np.diff(own.first)) for own in self._roles])

    def _counts(self, rows: _Rows, counts: Factors) -> Floats:
        parts = zip(rows.uses, self._roles, counts, strict=True)
        return np.concatenate([weight_counts(*part, self._slots) for part in parts])

    def _scores(self, rows: _Rows, weights: Floats) -> Factors:
        starts = accumulate((len(own.members) for own in self._roles), initial=0)
        start, end, inside, span = (
            slot_scores(uses, roles, weights[first:], self._slots)
            for uses, roles, first in zip(rows.uses, self._roles, starts, strict=False)
        )
        allowed = self._allowed[(rows.lengths > 0).astype(int)]
        return Factors(start, end, inside, np.where(allowed, span, -np.inf))

    def _expect(self, rows: _Rows, scores: Factors, weights: Floats) -> tuple[Floats, Factors]:
        # Each word is in one slot, so the same amount may be taken off all its scores.
        peak = scores.inside.max(axis=1)
        scores = scores._replace(inside=scores.inside - peak[:, None])
        factors = Factors(*(np.ascontiguousarray(np.exp(own)) for own in scores))
        counts = Factors(*(np.zeros(own.shape) for own in factors))
        totals = expectations(
            factors, counts, rows.first_gap, rows.kinds, self._first_slot, weights
        )
        return totals + np.add.reduceat(peak, rows.first_gap[:-1]), counts

    def _observed(
        self, rows: _Rows, analyses: Sequence[Analysis], weights: Sequence[float]
    ) -> Factors:
        counts = Factors(*(np.zeros((uses.height, self._slots.shape[1])) for uses in rows.uses))
        table = 0
        for top, analysis, weight in zip(rows.first_gap, analyses, weights, strict=False):
            first, size = self._first_slot[self._rules.index(analysis.rule)], analysis.cuts[-1] + 1
            for slot in range(analysis.rule.slots):
                i, j = analysis.cuts[slot : slot + 2]
                counts.start[top + i, first + slot] += weight
                counts.end[top + j, first + slot] += weight
                counts.inside[top + i : top + j, first + slot] += weight
                counts.span[rows.kinds[table + i * size + j], first + slot] += weight
            table += size * size
        return counts

    def _fit(self, rows: _Rows, observed: Factors, weights: Floats, progress: Progress) -> Floats:
        gold = self._counts(rows, observed)

        def loss(point: Floats) -> tuple[float, Floats]:
            progress("Learning the slots", 1, 2)
            totals, expected = self._expect(rows, self._scores(rows, point), weights)
            return float(weights @ totals - gold @ point), self._counts(rows, expected) - gold

        names = {name: n for n, name in enumerate(dict.fromkeys(f[0] for f in self._numbers))}
        groups = np.array([names[feature[0]] for feature in self._numbers])[self._owners()]
        counting = np.array([name in _COUNTING for name in names])[groups]
        variances = np.where(counting, SETTINGS.counting_variance, SETTINGS.segmentation_variance)
        rounds = SETTINGS.relevance_rounds if len(weights) <= SETTINGS.few_pairs else 0
        return minimise_by_relevance(loss, variances, groups, rounds)


def _kinds(sentence: Sentence, kinds: dict[tuple[int, tuple[str, str]], int]) -> Ints:
    """[start, end]: the number that `kinds` gives to each stretch's length and labels."""
    gaps = np.arange(len(sentence) + 1)
    unlabelled = np.array([kinds[_bucket(length), ("", "")] for length in gaps.tolist()])
    table: Ints = unlabelled[(gaps - gaps[:, None]).clip(0)]
    for (start, end), labels in sentence.span_kinds.items():
        table[start, end] = kinds[_bucket(end - start), labels]
    return table


def _bucket(length: int) -> int:
    return length if length < 5 else 5 if length < 8 else 8


def _word_features(sentence: Sentence) -> Iterator[list[Feature]]:
    for token in sentence.tokens:
        yield views(token, "{} inside")
    yield []


def _span_features(length: int, kind: tuple[str, str]) -> list[Feature]:
    return [
        ("slot",),
        ("length", length),
        ("one word", length == 1),
        ("label", kind[0]),
        ("labels", kind),
    ]
