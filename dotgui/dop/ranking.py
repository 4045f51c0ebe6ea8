"""Ranking under the plain model: find candidates in the best derivations, then rescore them."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial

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
from dotgui.parsing.forest import inside
from dotgui.parsing.kbest import best_derivations
from dotgui.progress import Progress

DERIVATIONS = 1000
EDGE_BUDGET = 2_000_000
"""The size past which a forest is pruned."""
_ALWAYS_RESCORED = 5
_EXPLAINED = 10


@dataclass
class _Tally:
    """The derivations of one candidate that are among the best."""

    by_rules: dict[tuple[int, ...], float] = field(default_factory=dict)
    """Their summed probability, relative to the best of all, by the rules that they use."""
    by_steps: dict[Steps, float] = field(default_factory=dict)
    """The same, by the fragments that they use."""
    log_probability: float = -math.inf
    lower_bound: bool = True

    @property
    def rules(self) -> list[int]:
        return list(max(self.by_rules, key=self.by_rules.__getitem__))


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
            partial(_explain, grammar, tally.by_steps),
        )

    return [candidate(tally) for tally in tallies[:n]]


def _tally(grammar: Reduction, parses: Parses, ranking: Ranking, k: int) -> list[_Tally]:
    """Group the `k` best derivations into candidates, likeliest first."""
    forest = addressed(parses.forest, grammar.tables)
    scores, first, nodes, _ = best_derivations(forest, k)
    labels = forest.label[nodes]
    shown = labels != INNER
    first = np.r_[0, np.cumsum(shown)][first]
    labels = labels[shown]
    steps = np.where(labels == ANY, ANY, grammar.tables.address_rule[labels])
    first_rule = np.r_[0, np.cumsum(labels != ANY)][first].tolist()
    all_steps, all_rules, bounds = steps.tolist(), steps[labels != ANY].tolist(), first.tolist()

    tallies: dict[Hashable, _Tally] = {}
    keys: dict[tuple[int, ...], Hashable] = {}
    for index, mass in enumerate(np.exp(scores - scores[0]).tolist()):
        own = tuple(all_steps[bounds[index] : bounds[index + 1]])
        rules = tuple(all_rules[first_rule[index] : first_rule[index + 1]])
        if rules not in keys:
            keys[rules] = _identity(grammar, list(rules), ranking)
        key = own if ranking is Ranking.DERIVATION else keys[rules]
        tally = tallies.get(key) or tallies.setdefault(key, _Tally())
        tally.by_rules[rules] = tally.by_rules.get(rules, 0.0) + mass
        tally.by_steps[own] = tally.by_steps.get(own, 0.0) + mass
        low, high = sorted((tally.log_probability, float(scores[index])))
        tally.log_probability = high + math.log1p(math.exp(low - high))
    for tally in tallies.values():
        tally.lower_bound = parses.pruned or len(scores) == k
    return sorted(tallies.values(), key=lambda tally: -tally.log_probability)


def _identity(grammar: Reduction, rules: list[int], ranking: Ranking) -> Hashable:
    """What derivations must have in common to count as one candidate."""
    book = grammar.book
    spellings = {
        Ranking.SENTENCE: [book.target_words],
        Ranking.TREE: [book.target_tree],
        Ranking.JOINT: [book.source_tree, book.target_tree],
        Ranking.DERIVATION: [],
    }
    return tuple(side.spell(rules, book.arity) for side in spellings[ranking])


def _rescore(
    grammar: Reduction, parses: Parses, ranking: Ranking, tally: _Tally, budget: int
) -> None:
    """Replace the sum over the best derivations by the sum over all."""
    if ranking is Ranking.DERIVATION:
        tally.log_probability = fragments.log_probability(grammar, next(iter(tally.by_steps)))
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


def _explain(grammar: Reduction, masses: dict[Steps, float]) -> tuple[Derivation, ...]:
    """The likeliest derivations. Of equally likely ones, that with fewer fragments comes first."""
    leading = sorted(masses, key=lambda steps: (-float(f"{masses[steps]:.9g}"), steps.count(ANY)))
    derivations = (fragments.derivation(grammar, steps) for steps in leading[:_EXPLAINED])
    return tuple(sorted(derivations, key=lambda derivation: -round(derivation.log_probability, 9)))
