"""Transforming a source tree by the generalised rules: a beam search from the root down."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple, TypeVar

from dotgui.corpus import Node, Phrase, Word, leaves
from dotgui.grammar.choices import Choice, Chooser, Place
from dotgui.grammar.cues import ROOT, Context
from dotgui.grammar.minimal import Shape
from dotgui.grammar.sequences import SequenceRule
from dotgui.loglinear import Weights
from dotgui.morphology import Inflection, inflect

_T = TypeVar("_T")

_WIDTH = 5
_BEAM = 5.0
"""In nats, below the best."""
NEW = -1
"""The id of a target node until it has its place in a pair."""


class Made(NamedTuple):
    """What a source node became, and how."""

    score: float
    """log P(target | source), with that of the alternatives that were merged into this one."""
    source: Node
    target: Node
    """Where nothing changed, this is `source` itself."""
    words: tuple[str, ...]
    choice: Choice | None = None
    own_score: float = 0.0
    runs: tuple[tuple[Made, ...], ...] = ()

    def all(self) -> Iterator[Made]:
        yield self
        for run in self.runs:
            for made in run:
                yield from made.all()


class Transfer:
    """Transforms the parses of one input. Subtrees that they share are worked through once."""

    def __init__(self, chooser: Chooser, weights: Weights, merge_trees: bool = True) -> None:
        """With `merge_trees`, target trees over the same words count as one alternative."""
        self._chooser, self._weights, self._merge_trees = chooser, weights, merge_trees
        self._done: dict[Hashable, list[Made]] = {}

    def of_root(self, root: Node) -> list[Made]:
        return self._free(root, ROOT)

    def _free(self, node: Node, context: Context) -> list[Made]:
        changes = context is ROOT or self._chooser.inventory.may_change(node, context.parent[0])
        key = (id(node), context) if changes else id(node)
        if key in self._done:
            return self._done[key]
        if not changes:
            made = [Made(0.0, node, node, tuple([word.form for word in leaves(node)]))]
        else:
            choices = self._chooser.choices(node, context)
            scores = [self._weights.score(choice.cues) for choice in choices]
            peak = max(scores)
            total = peak + math.log(sum([math.exp(score - peak) for score in scores]))
            leading = sorted(range(len(choices)), key=lambda index: -scores[index])[: _WIDTH + 2]
            made = self._best(
                made
                for index in leading
                if scores[index] > peak - _BEAM
                for made in self._apply(node, choices[index], scores[index] - total, context)
            )
        self._done[key] = made
        return made

    def _carrying(self, node: Node, demand: Inflection, context: Context) -> list[Made]:
        key = id(node), context, demand
        if key not in self._done:
            choice = self._chooser.carrying(node, demand)
            self._done[key] = self._best(self._apply(node, choice, 0.0, context))
        return self._done[key]

    def _apply(self, node: Node, choice: Choice, score: float, context: Context) -> Iterator[Made]:
        rule = choice.entry.action
        if not isinstance(rule, SequenceRule):
            assert isinstance(node, Word)
            form = rule and inflect(node.form, rule.tag, rule)
            word = Word(NEW, rule.new_tag, form) if rule and form else node
            yield Made(score, node, word, (word.form,), choice, score)
            return
        partial: list[tuple[float, tuple[tuple[Made, ...], ...]]] = [(score, ())]
        for places, demand in zip(self._chooser.places(choice, context), rule.demands, strict=True):
            runs = self._runs(places, demand)
            partial = _prune(
                [(so_far + more, (*done, run)) for so_far, done in partial for more, run in runs]
            )
        for total, filled in partial:
            words: list[str] = []
            same = rule.in_place and rule.source == rule.target
            if same and all(made.target is made.source for made in filled[0]):
                target: Node | None = node
                words = [word for made in filled[0] for word in made.words]
            else:
                target = _build(rule.target, filled, words)
            if target is not None:
                yield Made(total, node, target, tuple(words), choice, score, filled)

    def _runs(
        self, places: list[Place], demand: Inflection | None
    ) -> list[tuple[float, tuple[Made, ...]]]:
        """The best ways to transform a run. If there is a demand, at least one node carries it."""
        ways: dict[bool, list[tuple[float, tuple[Made, ...]]]] = {False: [(0.0, ())], True: []}
        for node, context, can_carry, cue in places:
            steps = []
            odds = self._weights.score([cue]) if cue else 0.0
            either = max(odds, 0.0) + math.log1p(math.exp(-abs(odds))) if cue else 0.0
            if demand and can_carry:
                steps.append((True, odds - either, self._carrying(node, demand, context)))
            if cue or not can_carry:
                steps.append((False, -either, self._free(node, context)))
            extended: dict[bool, list[tuple[float, tuple[Made, ...]]]] = {False: [], True: []}
            for carries, cost, alternatives in steps:
                for carried, runs in ways.items():
                    extended[carried or carries] += [
                        (so_far + cost + made.score, (*run, made))
                        for so_far, run in runs
                        for made in alternatives
                    ]
            ways = {carried: _prune(runs) for carried, runs in extended.items()}
        return ways[demand is not None]

    def _best(self, alternatives: Iterator[Made]) -> list[Made]:
        merged: dict[Hashable, Made] = {}
        for made in sorted(alternatives, key=lambda made: -made.score):
            key = made.words if self._merge_trees else len(merged)
            if (better := merged.get(key)) is None:
                merged[key] = made
            else:
                total = better.score + math.log1p(math.exp(made.score - better.score))
                merged[key] = better._replace(score=total)
        return [made for _, made in _prune([(made.score, made) for made in merged.values()])]


def _prune(scored: list[tuple[float, _T]]) -> list[tuple[float, _T]]:
    if len(scored) < 2:
        return scored
    scored.sort(key=lambda entry: -entry[0])
    return [entry for entry in scored[:_WIDTH] if entry[0] > scored[0][0] - _BEAM]


def _build(shape: Shape, runs: tuple[tuple[Made, ...], ...], words: list[str]) -> Node | None:
    """The target side of a rule with its slots filled. A phrase that stays empty is left out."""
    children: list[Node] = []
    for part in shape.children:
        if isinstance(part, str):
            words.append(part)
            return Word(NEW, shape.label, part)
        if isinstance(part, int):
            for made in runs[part]:
                children.append(made.target)
                words += made.words
        elif child := _build(part, runs, words):
            children.append(child)
    return Phrase(NEW, shape.label, tuple(children)) if children else None
