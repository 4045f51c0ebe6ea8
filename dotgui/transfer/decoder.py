"""Transforming a source tree by the generalised rules: a beam search from the root down."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from itertools import count
from operator import add, itemgetter
from typing import NamedTuple, TypeVar

from dotgui.corpus import Node, Word, leaves
from dotgui.grammar.minimal_pairs import frontier
from dotgui.morphology import Inflection, inflect
from dotgui.transfer.features import ROOT, Context, Move
from dotgui.transfer.rule_selection import NodeChoices, Place, RuleMatch, RuleSelector
from dotgui.transfer.rules.rule import NEW, SequenceRule, filled
from dotgui.transfer.selection_training import SelectionWeights
from dotgui.transfer.settings import SETTINGS

_T = TypeVar("_T")


class PartialDerivation(NamedTuple):
    """What a source node became, and how."""

    score: float
    """log P(target | source), with that of the alternatives that were merged into this one."""
    source: Node
    target: Node
    """Where nothing changed, this is `source` itself."""
    words: tuple[str, ...]
    choice: RuleMatch | None = None
    own_score: float = 0.0
    runs: tuple[tuple[PartialDerivation, ...], ...] = ()

    def all(self) -> Iterator[PartialDerivation]:
        yield self
        for run in self.runs:
            for made in run:
                yield from made.all()


class Decoder:
    """Transforms the parses of one input. Subtrees that they share are worked through once."""

    def __init__(
        self, selector: RuleSelector, weights: SelectionWeights, merge_trees: bool = True
    ) -> None:
        """With `merge_trees`, target trees over the same words count as one alternative."""
        self._selector, self._weights, self._merge_trees = selector, weights, merge_trees
        self._contexts = weights.contexts
        self._made: dict[Hashable, list[PartialDerivation]] = {}
        self._choices: dict[int, tuple[NodeChoices, list[float]]] = {}
        self._runs: dict[Hashable, list[tuple[float, tuple[PartialDerivation, ...]]]] = {}

    def of_root(self, root: Node) -> list[PartialDerivation]:
        return self._free(root, ROOT)

    def _free(self, node: Node, context: Context) -> list[PartialDerivation]:
        changes = context is ROOT or self._selector.table.may_change(node, context.parent[0])
        key = (id(node), context) if changes else id(node)
        if key in self._made:
            return self._made[key]
        if changes:
            self._made[key] = self._best(
                made
                for score, choice in self._likeliest(node, context)
                for made in self._apply(node, choice, score, context.move)
            )
        else:
            self._made[key] = [
                PartialDerivation(0.0, node, node, tuple([word.form for word in leaves(node)]))
            ]
        return self._made[key]

    def _likeliest(self, node: Node, context: Context) -> list[tuple[float, RuleMatch]]:
        """The leading choices at a node, with their log probabilities."""
        if id(node) not in self._choices:
            choices = self._selector.choices(node)
            self._choices[id(node)] = choices, self._weights.of_matches(choices).tolist()
        choices, scores = self._choices[id(node)]
        groups, score = self._selector.groups_in(context, node, choices), self._contexts.score
        fits = {rule: score([group]) for rule, group in groups.items()}
        scores = list(map(add, scores, map(fits.__getitem__, choices.found.rules.tolist())))
        peak = max(scores)
        total = peak + math.log(sum([math.exp(own - peak) for own in scores]))
        leading = _prune(list(zip(scores, count(), strict=False)))
        return [(own - total, choices.match(choice)) for own, choice in leading]

    def _carrying(self, node: Node, demand: Inflection) -> list[PartialDerivation]:
        key = id(node), demand, None
        if key not in self._made:
            choice = self._selector.carrying(node, demand)
            self._made[key] = self._best(self._apply(node, choice, 0.0, None))
        return self._made[key]

    def _apply(
        self, node: Node, choice: RuleMatch, score: float, move: Move | None
    ) -> Iterator[PartialDerivation]:
        rule = choice.entry.action
        if not isinstance(rule, SequenceRule):
            assert isinstance(node, Word)
            form = rule and inflect(node.form, rule.tag, rule)
            word = Word(NEW, rule.new_tag, form) if rule and form else node
            yield PartialDerivation(score, node, word, (word.form,), choice, score)
            return
        partial: list[tuple[float, tuple[tuple[PartialDerivation, ...], ...]]] = [(score, ())]
        for slot, run in enumerate(choice.runs):
            key = choice.entry.number, slot, move, choice.layers, *map(id, run)
            if key not in self._runs:
                places = self._selector.places(choice, slot, move)
                self._runs[key] = self._ways(places, rule.demands[slot])
            ways = self._runs[key]
            partial = _prune([(a + b, (*done, way)) for a, done in partial for b, way in ways])
        keeps = rule.in_place and rule.source == rule.target
        order = list(frontier(rule.target))
        for total, runs in partial:
            if keeps and all(made.target is made.source for made in runs[0]):
                target: Node | None = node
            else:
                nodes = [tuple([made.target for made in run]) for run in runs]
                target = filled(rule.target, nodes, choice.layers)
            words: list[str] = []
            for part in order:
                words += (
                    [part] if isinstance(part, str) else [w for m in runs[part] for w in m.words]
                )
            if target is not None:
                yield PartialDerivation(total, node, target, tuple(words), choice, score, runs)

    def _ways(
        self, places: list[Place], demand: Inflection | None
    ) -> list[tuple[float, tuple[PartialDerivation, ...]]]:
        """The best ways to transform a run. If there is a demand, at least one node carries it."""
        unmet: list[tuple[float, tuple[PartialDerivation, ...]]] = [(0.0, ())] if demand else []
        met: list[tuple[float, tuple[PartialDerivation, ...]]] = [] if demand else [(0.0, ())]
        for node, context, can_carry, group in places:
            odds = self._contexts.score([group]) if group else 0.0
            either = max(odds, 0.0) + math.log1p(math.exp(-abs(odds))) if group else 0.0
            carrying = self._carrying(node, demand) if demand and can_carry else []
            free = self._free(node, context) if group or not can_carry else []
            newly = _extended(met + unmet, carrying, odds - either)
            met = _prune(newly + _extended(met, free, -either))
            unmet = _prune(_extended(unmet, free, -either))
        return met

    def _best(self, alternatives: Iterator[PartialDerivation]) -> list[PartialDerivation]:
        merged: dict[Hashable, PartialDerivation] = {}
        for made in sorted(alternatives, key=lambda made: -made.score):
            key = made.words if self._merge_trees else len(merged)
            if (better := merged.get(key)) is None:
                merged[key] = made
            else:
                total = better.score + math.log1p(math.exp(made.score - better.score))
                merged[key] = better._replace(score=total)
        return [made for _, made in _prune([(made.score, made) for made in merged.values()])]


def _extended(
    ways: list[tuple[float, tuple[PartialDerivation, ...]]],
    alternatives: list[PartialDerivation],
    cost: float,
) -> list[tuple[float, tuple[PartialDerivation, ...]]]:
    return [(a + cost + made.score, (*way, made)) for a, way in ways for made in alternatives]


def _prune(scored: list[tuple[float, _T]]) -> list[tuple[float, _T]]:
    if len(scored) < 2:
        return scored
    scored.sort(key=itemgetter(0), reverse=True)
    return [
        entry for entry in scored[: SETTINGS.beam_width] if entry[0] > scored[0][0] - SETTINGS.beam
    ]
