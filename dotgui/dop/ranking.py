"""Ranking under the plain model: find candidates in the best derivations, then rescore them."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Tree
from dotgui.dop import fragments
from dotgui.dop.address_forest import ANY, INNER, addressed
from dotgui.dop.fragments import Steps
from dotgui.dop.reduction import Reduction
from dotgui.dop.rescoring import held
from dotgui.dop.rule_forest import Parses, parse_tree, parse_words
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Ranking
from dotgui.grammar.minimal_pairs import assemble
from dotgui.hashing import joined
from dotgui.kernel import Floats, Ints, kernel
from dotgui.parsing.forest import inside
from dotgui.parsing.kbest import best_derivations
from dotgui.progress import Progress

DERIVATIONS = 1000
EDGE_BUDGET = 2_000_000
"""The size past which a forest is pruned."""
_ALWAYS_RESCORED = 5
_EXPLAINED = 10


class _Best(NamedTuple):
    """The best derivations, best first. Each is ``steps[first[n]:first[n + 1]]``."""

    steps: Ints
    first: Ints
    masses: Floats
    """Their probabilities, relative to the first."""

    def steps_of(self, number: int) -> Steps:
        return tuple(self.steps[self.first[number] : self.first[number + 1]].tolist())

    def rules_of(self, number: int) -> list[int]:
        return [step for step in self.steps_of(number) if step != ANY]


@dataclass
class _Tally:
    """The derivations of one candidate that are among the best."""

    best: _Best
    groups: list[list[int]]
    """Their numbers, grouped by the rules that they use."""
    log_probability: float
    lower_bound: bool

    @cached_property
    def rules(self) -> list[int]:
        likeliest = max(self.groups, key=lambda group: self.best.masses[group].sum())
        return self.best.rules_of(likeliest[0])

    def by_steps(self) -> dict[Steps, float]:
        """Their summed masses, by the fragments that they use."""
        masses: defaultdict[Steps, float] = defaultdict(float)
        for number in sorted(chain(*self.groups)):
            masses[self.best.steps_of(number)] += self.best.masses[number]
        return masses


def plain_candidates(
    grammar: Reduction,
    given: Sequence[str] | Tree,
    ranking: Ranking,
    n: int,
    progress: Progress,
    budget: int = EDGE_BUDGET,
    derivations: int | None = None,
    rescoring_budget: int | None = None,
) -> list[Candidate]:
    """The `n` best outputs for some words or a continuous tree. Raises `NoParse` if none."""
    if isinstance(given, Tree):
        parses = parse_tree(grammar, given)
    else:
        parses = parse_words(grammar, given, budget, progress)
    tallies = _tally(grammar, parses, ranking, derivations or DERIVATIONS)
    leading = tallies[: max(n, _ALWAYS_RESCORED)]
    for done, tally in enumerate(leading):
        progress("Ranking", done, len(leading))
        if tally.lower_bound:
            _rescore(grammar, parses, ranking, tally, rescoring_budget or budget)
    tallies.sort(key=lambda tally: -tally.log_probability)
    total = np.logaddexp.reduce([tally.log_probability for tally in tallies])

    def candidate(tally: _Tally) -> Candidate:
        pair, _ = assemble(fragments.cut_of(grammar, tally.rules))
        return Candidate(
            pair.target.sentence,
            pair,
            tally.log_probability,
            math.exp(tally.log_probability - total),
            Basis.EXEMPLARS,
            tally.lower_bound,
            partial(_explain, grammar, tally),
        )

    return [candidate(tally) for tally in tallies[:n]]


def _tally(grammar: Reduction, parses: Parses, ranking: Ranking, k: int) -> list[_Tally]:
    """Group the `k` best derivations into candidates, likeliest first."""
    forest = addressed(parses.forest, grammar.tables)
    scores, first, nodes, _ = best_derivations(forest, k)
    steps, first, hashes = _steps(forest.label, nodes, first, grammar.tables.address_rule)
    best = _Best(steps, first, np.exp(scores - scores[0]))
    alike: defaultdict[int, list[int]] = defaultdict(list)
    for number, own in enumerate(hashes[int(ranking is Ranking.DERIVATION)].tolist()):
        alike[own].append(number)
    groups: defaultdict[Hashable, list[list[int]]] = defaultdict(list)
    for own, group in alike.items():
        alone = ranking is Ranking.DERIVATION
        groups[own if alone else _identity(grammar, best.rules_of(group[0]), ranking)].append(group)
    is_bound = parses.pruned or len(scores) == k
    tallies = [
        _Tally(best, own, float(np.logaddexp.reduce(scores[list(chain(*own))])), is_bound)
        for own in groups.values()
    ]
    return sorted(tallies, key=lambda tally: -tally.log_probability)


@kernel
def _steps(labels: Ints, nodes: Ints, first: Ints, address_rule: Ints) -> tuple[Ints, Ints, Ints]:
    """The derivations as steps. Also a hash of each one's rules, above one of its steps."""
    steps, starts = np.empty(len(nodes), np.int32), np.zeros(len(first), np.int64)
    hashes, size = np.zeros((2, len(first) - 1), np.int64), 0
    for number in range(len(first) - 1):
        for node in nodes[first[number] : first[number + 1]]:
            if labels[node] != INNER:
                step = steps[size] = ANY if labels[node] == ANY else address_rule[labels[node]]
                size += 1
                for row in range(1 if step == ANY else 0, 2):
                    hashes[row, number] = joined(hashes[row, number], step + 2)
        starts[number + 1] = size
    return steps[:size], starts, hashes


def _identity(grammar: Reduction, rules: list[int], ranking: Ranking) -> Hashable:
    """What derivations must have in common to count as one candidate."""
    book = grammar.book
    spellings = {
        Ranking.SENTENCE: [book.target_words],
        Ranking.TREE: [book.target_tree],
        Ranking.JOINT: [book.source_tree, book.target_tree],
    }
    return tuple(side.spell(rules, book.arity) for side in spellings[ranking])


def _rescore(
    grammar: Reduction, parses: Parses, ranking: Ranking, tally: _Tally, budget: int
) -> None:
    """Replace the sum over the best derivations by the sum over all."""
    if ranking is Ranking.DERIVATION:
        tally.log_probability = fragments.log_probability(
            grammar, tally.best.steps_of(tally.groups[0][0])
        )
        tally.lower_bound = False
        return
    if ranking is Ranking.JOINT:
        parses = parse_tree(grammar, assemble(fragments.cut_of(grammar, tally.rules))[0].source)
    book = grammar.book
    targets = book.target_words if ranking is Ranking.SENTENCE else book.target_tree
    output = targets.spell(tally.rules, book.arity)
    forest = held(parses.forest, grammar.tables, targets, output, budget)
    if forest is not None:
        tally.log_probability = float(inside(addressed(forest, grammar.tables))[-2])
        tally.lower_bound = parses.pruned


def _explain(grammar: Reduction, tally: _Tally) -> tuple[Derivation, ...]:
    """The likeliest derivations. Of equally likely ones, that with fewer fragments comes first."""
    masses = tally.by_steps()
    leading = sorted(masses, key=lambda steps: (-float(f"{masses[steps]:.9g}"), steps.count(ANY)))
    derivations = (fragments.derivation(grammar, steps) for steps in leading[:_EXPLAINED])
    return tuple(sorted(derivations, key=lambda derivation: -round(derivation.log_probability, 9)))
