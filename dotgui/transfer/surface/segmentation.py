"""Which rule applies to a sentence, and where its slots begin: a semi-Markov random field.

A slot is scored by the gaps at its ends, the words inside it, and its length and bracketing. The
weights belong to roles, which the slots of different rules share.
"""

from collections.abc import Hashable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice

import numpy as np
from scipy import sparse

from dotgui.classifier import Feature
from dotgui.kernel import Floats, Ints
from dotgui.loglinear import incidence, minimise_by_relevance
from dotgui.progress import Progress
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.lattice import Factors, expectations
from dotgui.transfer.surface.rule import Analysis
from dotgui.transfer.surface.sentence import Sentence, views
from dotgui.transfer.surface.table import SurfaceTable

_COUNTING = ("length", "place", "place from the end", "place and first word")
"""The templates that count words, which languages hardly do."""
_LIMIT = 25.0
"""Of a factor's log, so that no product of them overflows."""


class _Rows:
    """Some sentences as one matrix of features for each of the `Factors`."""

    def __init__(self, sentences: Sequence[Sentence], numbers: dict[Feature, int], grow: bool):
        def matrix(rows: Sequence[Sequence[Feature]]) -> list[list[int]]:
            if grow:
                return [[numbers.setdefault(f, len(numbers)) for f in row] for row in rows]
            return [[numbers[f] for f in row if f in numbers] for row in rows]

        self.first_gap = np.cumsum([0, *(len(sentence) + 1 for sentence in sentences)])
        kinds: dict[tuple[int, tuple[str, str]], int] = {}
        self.kinds = np.array(
            [
                kinds.setdefault((_bucket(j - i), s.span_kinds.get((i, j), ("", ""))), len(kinds))
                for s in sentences
                for i in range(len(s) + 1)
                for j in range(len(s) + 1)
            ]
        )
        self.lengths = np.array([length for length, _ in kinds])
        gaps = matrix([row for sentence in sentences for row in sentence.gap_features])
        words = matrix([row for sentence in sentences for row in _word_features(sentence)])
        spans = matrix([_span_features(*kind) for kind in kinds])
        gap_matrix = incidence(gaps, len(numbers))
        others = (incidence(rows, len(numbers)) for rows in (words, spans))
        self.matrices = gap_matrix, gap_matrix, *others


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
        self._roles = incidence(numbered, len(roles))
        self._numbers: dict[Feature, int] = {}
        rows = _Rows(sentences, self._numbers, grow=True)
        observed = self._observed(rows, analyses, weights)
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
        rows = _Rows([sentence], self._numbers, grow=False)
        used = self._observed(rows, [analysis], [1.0])
        totals = np.zeros(len(self._numbers))
        for matrix, counts, weights in zip(rows.matrices, used, self._weights, strict=True):
            totals += weights.multiply(matrix.T @ sparse.csr_array(counts) @ self._roles).sum(
                axis=1
            )
        return {feature: float(totals[n]) for feature, n in self._numbers.items() if totals[n]}

    def _span_scores(self, sentence: Sentence) -> tuple[Floats, float]:
        """By slot, start and end, the log of a stretch's weight; and the log of the total."""
        rows, size = _Rows([sentence], self._numbers, grow=False), len(sentence) + 1
        scores = self._scores(rows, self._weights)
        total = self._expect(rows, scores, np.ones(1))[0][0]
        before = (np.cumsum(scores.inside, axis=0) - scores.inside).T
        spans = scores.span[rows.kinds.reshape(size, size)].transpose(2, 0, 1)
        spans = spans + (scores.start.T - before)[:, :, None] + (scores.end.T + before)[:, None, :]
        return np.where(np.triu(np.ones((size, size), bool)), spans, -np.inf), float(total)

    def _scores(self, rows: _Rows, weights: Sequence[sparse.csr_array]) -> Factors:
        start, end, inside, span = (
            ((matrix @ own).toarray() @ self._roles.T).clip(-_LIMIT, _LIMIT)
            for matrix, own in zip(rows.matrices, weights, strict=True)
        )
        allowed = self._allowed[(rows.lengths > 0).astype(int)]
        return Factors(start, end, inside, np.where(allowed, span, -np.inf))

    def _expect(self, rows: _Rows, scores: Factors, weights: Floats) -> tuple[Floats, Factors]:
        # Each word is in one slot, so the same amount may be taken off all its scores.
        peak = scores.inside.max(axis=1)
        scores = scores._replace(inside=scores.inside - peak[:, None])
        factors = Factors(*(np.ascontiguousarray(np.exp(own)) for own in scores))
        counts = Factors(*map(np.zeros_like, factors))
        totals = expectations(
            factors, counts, rows.first_gap, rows.kinds, self._first_slot, weights
        )
        return totals + np.add.reduceat(peak, rows.first_gap[:-1]), counts

    def _observed(
        self, rows: _Rows, analyses: Sequence[Analysis], weights: Sequence[float]
    ) -> Factors:
        counts = Factors(*(np.zeros((m.shape[0], self._roles.shape[0])) for m in rows.matrices))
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

    def _fit(
        self, rows: _Rows, observed: Factors, weights: Floats, progress: Progress
    ) -> list[sparse.csr_array]:
        """A weight exists for each feature and role that some pair has together."""
        patterns = [
            sparse.csr_array(matrix.T @ sparse.csr_array(counts) @ self._roles)
            for matrix, counts in zip(rows.matrices, observed, strict=True)
        ]
        # Each weight adds to the cells, by row and role, in which its feature is on.
        designs = [_design(m, pattern) for m, pattern in zip(rows.matrices, patterns, strict=True)]
        bounds = np.cumsum([pattern.nnz for pattern in patterns])[:-1]
        allowed = self._allowed[(rows.lengths > 0).astype(int)]
        width = self._roles.shape[1]

        def loss(point: Floats) -> tuple[float, Floats]:
            progress("Learning the slots", 1, 2)
            start, end, inside, span = (
                ((design @ own).reshape(-1, width) @ self._roles.T).clip(-_LIMIT, _LIMIT)
                for design, own in zip(designs, np.split(point, bounds), strict=True)
            )
            scores = Factors(start, end, inside, span)
            gold = sum(float(np.vdot(a, b)) for a, b in zip(scores, observed, strict=True))
            masked = scores._replace(span=np.where(allowed, span, -np.inf))
            totals, expected = self._expect(rows, masked, weights)
            slopes = [
                design.T @ ((mine - seen) @ self._roles).ravel()
                for design, mine, seen in zip(designs, expected, observed, strict=True)
            ]
            return float(weights @ totals) - gold, np.concatenate(slopes)

        names = {name: n for n, name in enumerate(dict.fromkeys(f[0] for f in self._numbers))}
        templates = np.array([names[feature[0]] for feature in self._numbers])
        groups = np.concatenate([np.repeat(templates, np.diff(p.indptr)) for p in patterns])
        counting = np.array([name in _COUNTING for name in names])[groups]
        variances = np.where(counting, SETTINGS.counting_variance, SETTINGS.segmentation_variance)
        rounds = SETTINGS.relevance_rounds if len(weights) <= SETTINGS.few_pairs else 0
        point = minimise_by_relevance(loss, variances, groups, rounds)
        return [
            sparse.csr_array((own, pattern.indices, pattern.indptr), pattern.shape)
            for own, pattern in zip(np.split(point, bounds), patterns, strict=True)
        ]


def _design(rows: sparse.csr_array, pattern: sparse.csr_array) -> sparse.csr_array:
    """From the weights at the entries of `pattern` to ``(rows @ weights).ravel()``."""
    entries: Ints = np.arange(pattern.nnz)
    owners = sparse.csr_array((np.ones(pattern.nnz), entries, pattern.indptr))
    on = (rows @ owners).tocoo()
    cells = on.row.astype(np.int64) * pattern.shape[1] + pattern.indices[on.col]
    shape = rows.shape[0] * pattern.shape[1], pattern.nnz
    return sparse.csr_array((on.data, (cells, on.col)), shape)


def _bucket(length: int) -> int:
    return max(length, 0) if length < 5 else 5 if length < 8 else 8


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
