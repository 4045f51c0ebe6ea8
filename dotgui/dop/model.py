"""The grammar of the corpus's own fragments for one direction, under the report's options."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Pair, Tree, Word
from dotgui.dop.addresses import AddressBook
from dotgui.dop.preparation.prepare import changes_labels, prepared_input, prepared_pair
from dotgui.dop.preparation.restore import restored_pair
from dotgui.dop.ranking import plain_candidates
from dotgui.dop.reduction import Exemplar, Reduction
from dotgui.dop.smoothing import identity_rules, lexicon_rules
from dotgui.grammar.candidates import Candidate, Derivation, Ranking, identity
from dotgui.grammar.minimal_pairs import MinimalPair, cut_trees
from dotgui.grammar.options import Options
from dotgui.kernel import Ints
from dotgui.parsing.failures import NoParse
from dotgui.progress import Progress, silent

_brief_search = partial(plain_candidates, budget=400_000, derivations=100, rescoring_budget=10_000)
"""Enough for the transfer model, which has other sources of candidates too."""


class _Share(NamedTuple):
    """What one pair brings to the grammar."""

    pair: Pair
    """Held so that its `id()` is not reused."""
    exemplars: list[Exemplar]
    identities: Ints


class DopModel:
    """Starts without pairs. It shares tables with its successors: use one thread at a time.

    `known_words` are tagged words that are added to the lexicon as translating to themselves.
    """

    def __init__(self, options: Options, reverse: bool, known_words: Sequence[Word] = ()) -> None:
        self.options, self.reverse, self.known_words = options, reverse, known_words
        self._grammar: Reduction | None = None
        self._teaching: list[_Share] = []
        self._book = AddressBook()
        self._shares: dict[int, _Share] = {}

    @property
    def grammar(self) -> Reduction | None:
        if self._grammar is None and self._teaching:
            self._grammar = self._reduce(self._teaching)
        return self._grammar

    @grammar.setter
    def grammar(self, grammar: Reduction) -> None:
        self._grammar = grammar

    def reindex(self) -> None:
        self._shares = {id(share.pair): share for share in self._shares.values()}

    def updated(self, pairs: Sequence[Pair], progress: Progress = silent) -> DopModel:
        """The grammar of those of `pairs` that teach. Only pairs not seen before are cut."""
        pairs = [pair for pair in pairs if pair.teaches]
        for done, pair in enumerate(pairs):
            if id(pair) not in self._shares:
                progress("Learning", done, len(pairs))
                # Kept here too, so that a cancelled update does not have to start again.
                self._shares[id(pair)] = self._share(pair)
        shares = [self._shares[id(pair)] for pair in pairs]
        successor = copy(self)
        successor._shares = {id(share.pair): share for share in shares}
        successor._grammar = None
        successor._teaching = shares
        return successor

    def candidates(
        self, given: Sequence[str] | Tree, ranking: Ranking, n: int, progress: Progress = silent
    ) -> list[Candidate]:
        """The `n` best outputs for some words or a tree. Raises `NoParse` if there is none."""
        if self.grammar is None:
            raise NoParse("The corpus has no pairs to learn from.")
        versions: Sequence[Sequence[str] | Tree] = (
            prepared_input(given, self.options) if isinstance(given, Tree) else [given]
        )
        grammar = self.grammar
        if self.options.smoothing and isinstance(given, Tree):
            trees = (tree for tree in versions if isinstance(tree, Tree))
            own = self._enter(rule for tree in trees for rule in identity_rules(tree))
            grammar = grammar.backed_off_to(own)
        search = plain_candidates if self.options.plain else _brief_search
        if not changes_labels(self.options):
            return search(grammar, versions[0], ranking, n, progress)

        found: list[Candidate] = []
        failures: list[NoParse] = []
        total = -math.inf
        for version in versions:
            try:
                best = search(grammar, version, ranking, n, progress)
            except NoParse as failure:
                failures.append(failure)
                continue
            total = float(np.logaddexp(total, best[0].log_probability - math.log(best[0].share)))
            found += (_restored(c, version if isinstance(version, Tree) else None) for c in best)
        if not found:
            raise failures[0]
        # Other prepared trees than those that were summed may restore to the same candidate.
        bound = ranking in (Ranking.TREE, Ranking.JOINT) or len(versions) > 1
        return _merged(found, ranking, total, bound and ranking is not Ranking.DERIVATION)[:n]

    def _share(self, pair: Pair) -> _Share:
        versions = prepared_pair(pair.swapped() if self.reverse else pair, self.options)
        weight = pair.weight / len(versions)
        exemplars = [
            Exemplar(pair.id, weight, np.array(self._book.enter(cut_trees(*version))))
            for version in versions
        ]
        smoothed = [tree for version in versions for tree in version[:2] if self.options.smoothing]
        identities = self._enter(rule for tree in smoothed for rule in identity_rules(tree))
        return _Share(pair, exemplars, identities)

    def _enter(self, rules: Iterable[MinimalPair]) -> Ints:
        return np.array([self._book.enter_alone(rule) for rule in rules], np.int64)

    def _reduce(self, shares: Sequence[_Share]) -> Reduction:
        exemplars = [exemplar for share in shares for exemplar in share.exemplars]
        back_off = [share.identities for share in shares]
        if self.known_words:
            book = self._book
            used = np.unique(np.concatenate([exemplar.addresses for exemplar in exemplars]))
            rules = [book.rules.values[book.address_rule[address]] for address in used.tolist()]
            back_off.append(self._enter(lexicon_rules(self.known_words, rules, self.options)))
        equal_weights = self.options.estimator == "equal-weights"
        return Reduction(self._book, exemplars, np.concatenate(back_off), equal_weights)


def _restored(candidate: Candidate, given: Tree | None) -> Candidate:
    def restore(derivation: Derivation) -> Derivation:
        pair = restored_pair(derivation.pair, given)
        fragments = tuple(
            replace(
                fragment,
                source_nodes=fragment.source_nodes.intersection(pair.source.nodes),
                target_nodes=fragment.target_nodes.intersection(pair.target.nodes),
            )
            for fragment in derivation.fragments
        )
        return replace(derivation, pair=pair, fragments=fragments)

    return replace(
        candidate,
        pair=restored_pair(candidate.pair, given),
        explain=lambda: tuple(map(restore, candidate.derivations)),
    )


def _merged(found: list[Candidate], ranking: Ranking, total: float, bound: bool) -> list[Candidate]:
    """Sum the candidates that are the same once restored. `total` is the log of all the mass."""
    groups: dict[Hashable, list[Candidate]] = {}
    for candidate in sorted(found, key=lambda candidate: -candidate.log_probability):
        key = id(candidate) if ranking is Ranking.DERIVATION else identity(candidate, ranking)
        groups.setdefault(key, []).append(candidate)
    merged = []
    for group in groups.values():
        log = float(np.logaddexp.reduce([candidate.log_probability for candidate in group]))
        share, lower_bound = math.exp(log - total), bound or group[0].lower_bound
        merged.append(replace(group[0], log_probability=log, share=share, lower_bound=lower_bound))
    return sorted(merged, key=lambda candidate: -candidate.log_probability)
