"""Reading a linked pair as the steps that turn its source into its target."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from dotgui.corpus import Node, Pair, Phrase, Tree, Word, leaves
from dotgui.corpus.selection import select_links
from dotgui.morphology.base import Inflection, Morphology
from dotgui.transfer.rules.long_distance import PathNode, Run, with_contexts
from dotgui.transfer.rules.rule import SequenceRule, own_words, sequence_shapes

Action = SequenceRule | Inflection | None
"""What is done to a node. None copies it."""


class Step(NamedTuple):
    node: Node
    action: Action
    runs: tuple[tuple[Step, ...], ...] = ()
    carries: bool = False
    """True if the node changes because a rule above it demands an inflection."""
    layers: tuple[PathNode, ...] = ()


def analyse(pair: Pair, morphology: Morphology | None, *, sequence_slots: bool = True) -> Step:
    """The steps of a pair of continuous trees. Without `morphology`, each word is learned apart."""
    return _Analysis(pair, sequence_slots, morphology).step(pair.source.root, None)


class _Analysis:
    def __init__(self, pair: Pair, sequence_slots: bool, morphology: Morphology | None) -> None:
        self._pair, self._merge, self._morphology = pair, sequence_slots, morphology
        self._partners = dict(select_links(pair).used)
        self._partners |= _replacements(pair, self._partners)
        # Where the words change, other brackets over the same words are noise. Where they
        # don't, the brackets are what the pair is about.
        self._words_change = pair.source.sentence != pair.target.sentence

    def step(self, node: Node, demand: Inflection | None) -> Step:
        partner = self._partner(node)
        carries = demand is not None and demand in self._inflections(node)
        if not carries and node is not self._pair.source.root and self._same(node, partner):
            return Step(node, None)
        if inflection := self._inflection(node):
            return Step(node, inflection, carries=carries)

        merge = self._merge or self._in_place(node)
        source, target, runs = sequence_shapes(node, partner, self._partners, merge)
        layers: tuple[PathNode, ...] = ()
        if self._merge:
            source, target, (runs, layers) = with_contexts(source, target, runs)
        demands: list[Inflection | None] = [demand if carries else None] * len(runs)
        if any(own_words(source)) or any(own_words(target)):
            # A word that comes or goes is the reason for the nearest inflection in each run.
            for slot, run in enumerate(runs):
                found = [entry for child in run for entry in self._inflections(child).items()]
                demands[slot] = min(found, key=lambda entry: entry[1])[0] if found else None
        steps = tuple(map(self._run, runs, demands))
        return Step(node, SequenceRule(source, target, tuple(demands)), steps, carries, layers)

    def _run(self, run: Run, demand: Inflection | None) -> tuple[Step, ...]:
        """The demand goes to the nearest words that meet it. Deeper ones change by themselves."""
        depths = [self._inflections(node).get(demand, math.inf) if demand else 0 for node in run]
        nearest = min(depths, default=0)
        return tuple(
            self.step(node, demand if depth <= nearest + 1 else None)
            for node, depth in zip(run, depths, strict=True)
        )

    def _partner(self, node: Node) -> Node:
        return self._pair.target.nodes[self._partners[node.id]]

    def _same(self, node: Node, partner: Node) -> bool:
        if self._words_change:
            return [w.form for w in leaves(node)] == [w.form for w in leaves(partner)]
        return _outline(node) == _outline(partner)

    def _in_place(self, node: Node) -> bool:
        partner = self._partner(node)
        if isinstance(node, Word) or isinstance(partner, Word):
            return False
        linked = [self._partners.get(child.id) for child in node.children]
        return linked == [child.id for child in partner.children]

    def _inflection(self, node: Node) -> Inflection | None:
        partner = self._partner(node)
        if not (isinstance(node, Word) and isinstance(partner, Word) and self._morphology):
            return None
        if (node.label, node.form) == (partner.label, partner.form):
            return None
        return self._morphology.change_between(node, partner)

    def _inflections(self, node: Node) -> dict[Inflection, int]:
        """What a rule may demand of `node`: the inflections under no reordering, with depths."""
        found: dict[Inflection, int] = {}
        if (change := self._inflection(node)) and not change.is_case:
            found[change] = 0
        elif isinstance(node, Phrase) and self._in_place(node):
            for child in node.children:
                for change, depth in self._inflections(child).items():
                    found[change] = min(found.get(change, depth + 1), depth + 1)
        return found


def _outline(node: Node) -> tuple[object, ...]:
    return node.label, node.form if isinstance(node, Word) else [*map(_outline, node.children)]


def _replacements(pair: Pair, partners: dict[int, int]) -> dict[int, int]:
    """Link a word that goes to one that comes, if their minimal pair has no other with that tag.

    A change of the final stop then is a step of its own, and not a part of every rule.
    """

    def loose(tree: Tree, names: dict[int, int]) -> dict[tuple[int, str], list[int]]:
        found = defaultdict(list)
        for word in tree.words:
            above = word.id
            while above not in names:
                above = tree.parents[above].id
            if above != word.id:
                found[names[above], word.label].append(word.id)
        return found

    going = loose(pair.source, partners)
    coming = loose(pair.target, {target: target for target in partners.values()})
    ends = ((going[key], coming[key]) for key in going if key in coming)
    return {
        s[0]: t[0] for s, t in ends if len(s) == len(t) == 1 and (s[0], t[0]) not in pair.removed
    }
