"""Transforming a source tree by the generalised rules: a beam search from the root down."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, count
from operator import add, itemgetter
from typing import NamedTuple, TypeVar

from dotgui.corpus import Node, Word, leaves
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
    runs: _Runs = ()

    def all(self) -> Iterator[PartialDerivation]:
        yield self
        for run in self.runs:
            for made in run:
                yield from made.all()


_Runs = tuple[tuple[PartialDerivation, ...], ...]


class _Outline(NamedTuple):
    """A `PartialDerivation` without its trees, which most never need."""

    score: float
    words: tuple[str, ...]
    choice: RuleMatch
    own_score: float
    runs: _Runs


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
            leading = self._likeliest(node, context)
            applied = [self._apply(node, choice, score, context.move) for score, choice in leading]
            self._made[key] = self._best(node, chain.from_iterable(applied))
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
            self._made[key] = self._best(node, self._apply(node, choice, 0.0, None))
        return self._made[key]

    def _apply(
        self, node: Node, choice: RuleMatch, score: float, move: Move | None
    ) -> Iterator[_Outline]:
        rule = choice.entry.action
        if not isinstance(rule, SequenceRule):
            assert isinstance(node, Word)
            form = (rule and inflect(node.form, rule.tag, rule)) or node.form
            yield _Outline(score, (form,), choice, score, ())
            return
        partial: list[tuple[float, _Runs]] = [(score, ())]
        for slot, run in enumerate(choice.runs):
            key = choice.entry.number, slot, move, choice.layers, *map(id, run)
            if key not in self._runs:
                places = self._selector.places(choice, slot, move) if run else []
                self._runs[key] = self._ways(places, rule.demands[slot])
            ways = self._runs[key]
            partial = _prune([(a + b, (*done, way)) for a, done in partial for b, way in ways])
        for total, runs in partial:
            words: list[str] = []
            for part in choice.entry.output:
                if isinstance(part, str):
                    words.append(part)
                else:
                    for made in runs[part]:
                        words += made.words
            if words:
                yield _Outline(total, tuple(words), choice, score, runs)

    def _ways(
        self, places: list[Place], demand: Inflection | None
    ) -> list[tuple[float, tuple[PartialDerivation, ...]]]:
        """The best ways to transform a run. If there is a demand, at least one node carries it."""
        unmet: list[tuple[float, tuple[PartialDerivation, ...]]] = [(0.0, ())] if demand else []
        met: list[tuple[float, tuple[PartialDerivation, ...]]] = [] if demand else [(0.0, ())]
        for node, context, can_carry, group in places:
            if not demand:
                met = _prune(_extended(met, self._free(node, context), 0.0))
                continue
            odds = self._contexts.score([group]) if group else 0.0
            either = max(odds, 0.0) + math.log1p(math.exp(-abs(odds))) if group else 0.0
            carrying = self._carrying(node, demand) if can_carry else []
            free = self._free(node, context) if group or not can_carry else []
            newly = _extended(met + unmet, carrying, odds - either)
            met = _prune(newly + _extended(met, free, -either))
            unmet = _prune(_extended(unmet, free, -either))
        return met

    def _best(self, node: Node, alternatives: Iterable[_Outline]) -> list[PartialDerivation]:
        merged: dict[Hashable, tuple[float, _Outline]] = {}
        for own in sorted(alternatives, key=itemgetter(0), reverse=True):
            key = own.words if self._merge_trees else len(merged)
            if key in merged:
                score, better = merged[key]
                merged[key] = score + math.log1p(math.exp(own.score - score)), better
            else:
                merged[key] = own.score, own
        leading = _prune(list(merged.values()))
        return [PartialDerivation(s, node, _target(node, own), *own[1:]) for s, own in leading]


def _target(node: Node, outline: _Outline) -> Node:
    rule, runs = outline.choice.entry.action, outline.runs
    if not isinstance(rule, SequenceRule):
        assert isinstance(node, Word)
        form = rule and inflect(node.form, rule.tag, rule)
        return Word(NEW, rule.new_tag, form) if rule and form else node
    keeps = rule.in_place and rule.source == rule.target
    if keeps and all(made.target is made.source for made in runs[0]):
        return node
    nodes = [tuple([made.target for made in run]) for run in runs]
    target = filled(rule.target, nodes, outline.choice.layers)
    assert target
    return target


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
