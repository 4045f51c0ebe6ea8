"""The probabilities of elementary tree pairs, and their estimation by EM (Eisner §3.1.5).

    p(t) = p(sizes) · p(root labels) · Π_inner p(role, label) · Π_matches p(order) · words(t)

There are three multinomials: sizes, order, and one over all that happens to labelled nodes. The
factor words(t) is fixed, so relative frequencies maximise the expected log-likelihood exactly.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from dotgui.corpus import Phrase
from dotgui.kernel import Floats, Ints
from dotgui.linking.em.chart import Events, expectations
from dotgui.linking.em.elementary import MAX_INTERNAL, Skeleton
from dotgui.linking.em.evidence import Evidence
from dotgui.progress import Progress, silent

_FLOOR = 1e-12
"""Added to every count: the chart divides by the probability of pairing a node with null."""


class Role(IntEnum):
    """What becomes of a node that is not the root of an elementary pair."""

    NULL = 0
    SKIPPED = 1
    INNER = 2
    FUSED = 3


class Labels:
    """Numbers the labels of one side. Those that training did not see share the number 0."""

    def __init__(self, trees: Sequence[Skeleton]) -> None:
        seen = dict.fromkeys(key for tree in trees for key in self._keys(tree))
        self._numbers = {key: number for number, key in enumerate(seen, 1)}

    def __len__(self) -> int:
        return len(self._numbers) + 1

    def of(self, tree: Skeleton) -> Ints:
        return np.array([self._numbers.get(key, 0) for key in self._keys(tree)])

    @staticmethod
    def _keys(tree: Skeleton) -> list[tuple[bool, str]]:
        return [(isinstance(node, Phrase), node.label) for node in tree.nodes]


@dataclass(frozen=True)
class Analysis:
    """What the derivations of one pair come to."""

    log_weight: float
    """Up to a constant of the pair: the unigram probability of its words."""
    events: Events
    source_fused: Floats
    target_fused: Floats

    @property
    def links(self) -> Floats:
        """The posterior of a link, by [source node, target node]."""
        return np.asarray(self.events.paired + self.source_fused + self.target_fused)


@dataclass(frozen=True)
class Grammar:
    """The counts whose relative frequencies are the parameters."""

    source_labels: Labels
    target_labels: Labels
    paired: Floats
    """By [source label, target label]."""
    source_roles: Floats
    """By [role, label]."""
    target_roles: Floats
    sizes: Floats
    order: Floats

    @staticmethod
    def initial(corpus: Sequence[Evidence]) -> Grammar:
        """Knows nothing of labels, and prefers small pairs that keep their order."""
        source = Labels([evidence.source for evidence in corpus])
        target = Labels([evidence.target for evidence in corpus])
        by_size = 0.3 ** np.arange(MAX_INTERNAL)
        return Grammar(
            source,
            target,
            np.full((len(source), len(target)), 1 / len(source) / len(target)),
            np.full((len(Role), len(source)), 0.1 / len(source)),
            np.full((len(Role), len(target)), 0.1 / len(target)),
            np.outer(by_size, by_size),
            np.outer([1, 0.2], [1, 0.2]),
        )

    def flat(self, count: float) -> Grammar:
        """The grammar over the same labels that has `count` for everything."""
        tables = (np.full_like(table, count) for table in self._tables)
        return Grammar(self.source_labels, self.target_labels, *tables)

    def smoothed(self, count: float) -> Grammar:
        """With `count` added to everything, for pairs and decisions that training did not see."""
        tables = (table + count for table in self._tables)
        return Grammar(self.source_labels, self.target_labels, *tables)

    @property
    def _tables(self) -> tuple[Floats, ...]:
        return self.paired, self.source_roles, self.target_roles, self.sizes, self.order

    def analyse(self, evidence: Evidence, *, best: bool = False) -> Analysis:
        """Inside-outside over the pair's derivations or, with `best`, its Viterbi derivation."""
        rows = self.source_labels.of(evidence.source)
        columns = self.target_labels.of(evidence.target)
        total = self.paired.sum() + self.source_roles.sum() + self.target_roles.sum()
        source = np.log(self.source_roles[:, rows] / total)
        target = np.log(self.target_roles[:, columns] / total)
        paired = np.log(self.paired[np.ix_(rows, columns)] / total) + evidence.paired
        paired -= np.add.outer(source[Role.NULL], target[Role.NULL])
        all_null = source[Role.NULL].sum() + target[Role.NULL].sum()
        source, target = source - source[Role.NULL], target - target[Role.NULL]
        source[Role.SKIPPED, -1] = target[Role.SKIPPED, -1] = -np.inf

        source_inner, source_share = _either(
            source[Role.FUSED, :, None] + evidence.source_fused, source[Role.INNER, :, None], best
        )
        target_inner, target_share = _either(
            target[Role.FUSED] + evidence.target_fused, target[Role.INNER], best
        )
        weights = Events(
            paired,
            source_inner,
            target_inner,
            source[Role.SKIPPED],
            target[Role.SKIPPED],
            np.log(self.sizes / self.sizes.sum()),
            np.log(self.order / self.order.sum()),
        )
        # Each other memory layout would compile the kernels once more.
        weights = Events(*map(np.ascontiguousarray, weights))
        gain, events = expectations(evidence.source.fits, evidence.target.fits, weights, best=best)
        return Analysis(
            float(all_null + gain),
            events,
            events.source_inner * source_share,
            events.target_inner * target_share,
        )


def iterations(
    corpus: Sequence[Evidence], count: int, progress: Progress = silent
) -> Iterator[tuple[float, Grammar]]:
    """For each round of EM, the log-likelihood before it and the grammar after it."""
    grammar = Grammar.initial(corpus)
    for iteration in range(count):
        likelihood, counts = 0.0, grammar.flat(_FLOOR)
        for done, evidence in enumerate(corpus, iteration * len(corpus)):
            progress("Learning tree pairs", done, count * len(corpus))
            analysis = grammar.analyse(evidence)
            likelihood += analysis.log_weight
            _add(counts, evidence, analysis)
        grammar = counts
        yield likelihood, grammar


def _either(fused: Floats, alone: Floats, best: bool) -> tuple[Floats, Floats]:
    """The log weight of an inner node, and the part of it in which the node is fused."""
    if best:
        return np.maximum(fused, alone), (fused > alone).astype(float)
    total = np.logaddexp(fused, alone)
    return total, np.exp(fused - total)


def _add(counts: Grammar, evidence: Evidence, analysis: Analysis) -> None:
    events = analysis.events
    rows = counts.source_labels.of(evidence.source)
    columns = counts.target_labels.of(evidence.target)
    np.add.at(counts.paired, np.ix_(rows, columns), events.paired)
    source = _roles(
        events.paired, events.source_skipped, events.source_inner, analysis.source_fused
    )
    target = _roles(
        events.paired.T, events.target_skipped, events.target_inner.T, analysis.target_fused.T
    )
    np.add.at(counts.source_roles.T, rows, source.T)
    np.add.at(counts.target_roles.T, columns, target.T)
    counts.sizes[:] += events.sizes
    counts.order[:] += events.order


def _roles(paired: Floats, skipped: Floats, inner: Floats, fused: Floats) -> Floats:
    """Expected counts by [role, node]. A node that has no other part is paired with null."""
    null = 1 - paired.sum(axis=1) - skipped - inner.sum(axis=1)
    return np.array([null, skipped, (inner - fused).sum(axis=1), fused.sum(axis=1)]).clip(min=0)
