"""The features of an action at a node. Most are shared between rules, and none names a label."""

import math
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import add
from typing import NamedTuple

from dotgui.corpus import Node, Phrase, Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.loglinear import FeatureGroup
from dotgui.morphology.base import Inflection, Morphology
from dotgui.transfer.rules.long_distance import PathNode, contexts
from dotgui.transfer.rules.rule import SequenceRule, own_words
from dotgui.transfer.rules.table import RuleEntry


class NodeView(NamedTuple):
    """What the features see of a node."""

    label: str
    first: str
    """A phrase's first tag, or a word's lemma."""
    last: str
    form: str
    """Empty for a phrase."""
    agreement: str


EDGE = NodeView("", "", "", "", "")
"""Beyond the first or last sister."""
_Boundary = tuple[int, int | NodeView, int | NodeView]
"""The side, and two neighbours there: each a slot or a word."""


class Move(NamedTuple):
    """A slot of a rule that is not in place."""

    rule: int
    slot: int
    site: tuple[str, str]
    """The labels above the slot before and after."""


class Context(NamedTuple):
    """Where a node stands."""

    parent: tuple[str, str]
    """The labels of its parent before and after."""
    direct: bool
    """Whether the parent's rule is not in place."""
    left: str
    """The neighbour in its run: as a phrase sees it, a label; as a word does, a tag or lemma."""
    right: str
    move: Move | None
    """For a word, or a phrase of one child, the slot that it stands in by itself."""


ROOT = Context(("", ""), False, "", "", None)


def look(node: Node, morphology: Morphology) -> NodeView:
    agreement = morphology.agreement(node)
    first = last = node
    while isinstance(first, Phrase):
        first = first.children[0]
    while isinstance(last, Phrase):
        last = last.children[-1]
    if isinstance(node, Word):
        return _word_look(node.label, node.form, morphology)._replace(agreement=agreement)
    return NodeView(node.label, first.label, last.label, "", agreement)


def _word_look(tag: str, form: str, morphology: Morphology) -> NodeView:
    base = morphology.lemma(form, tag)
    return NodeView(tag, base, base, form, "")


class RuleTemplates:
    """What is worked out once about a rule, to give the groups of each of its matches."""

    def __init__(self, entry: RuleEntry, rule: SequenceRule, morphology: Morphology) -> None:
        self._number = entry.number
        self.in_place = rule.in_place
        source, target = (
            list(_elements(shape, morphology)) for shape in (rule.source, rule.target)
        )
        self._orders = [[element for element, _ in side] for side in (source, target)]
        above = dict(source), dict(target)
        self.sites = [(above[0][slot], above[1][slot]) for slot in range(len(rule.demands))]
        self._lexical = (
            *own_words(rule.source),
            None,
            *own_words(rule.target),
            *filter(None, rule.demands),
        )
        ends = {s.children[end]: end for s in contexts(rule.source, rule.target) for end in (0, -1)}
        self._roles = [
            (
                site,
                limit.words_only,
                limit.most == math.inf and (slot == 0, bool(rule.demands[slot]), ends.get(slot)),
            )
            for slot, (site, limit) in enumerate(zip(self.sites, entry.limits, strict=False))
        ]
        self._slots = [
            (_slot, entry.number, slot, role, self._lexical)
            for slot, role in enumerate(self._roles)
        ]
        self._governors = entry.governors(morphology)
        self._changed_boundaries: dict[tuple[bool, ...], list[_Boundary]] = {}

    def groups(
        self, runs: list[tuple[NodeView, ...]], layers: Sequence[PathNode]
    ) -> list[FeatureGroup]:
        if self.in_place:
            return [(_children, self._number, runs[0])]
        groups: list[FeatureGroup] = [*map(add, self._slots, zip(runs))]
        for slot, lemmas in self._governors.items():
            words = (node for node in runs[slot] if node.form)
            groups += ((_governor, self._number, w.label, w.first in lemmas) for w in words)
        for slot, own_layers in groupby(layers, lambda layer: layer.slots[0]) if layers else ():
            labels = self.sites[slot][0], *(layer.label for layer in own_layers)
            groups.append((_layers, self._roles[slot], labels))
        filled = tuple(map(bool, runs))
        if filled not in self._changed_boundaries:
            self._changed_boundaries[filled] = list(self._boundaries(filled))
        for made, left, right in self._changed_boundaries[filled]:
            before = runs[left][-1] if isinstance(left, int) else left
            after = runs[right][0] if isinstance(right, int) else right
            groups.append((_boundary, made, before, after))
        return groups

    def _boundaries(self, filled: Sequence[bool]) -> Iterator[_Boundary]:
        """The neighbours that only one side has, if only the `filled` slots have nodes."""
        boundaries = []
        for order in self._orders:
            present = [part for part in order if not isinstance(part, int) or filled[part]]
            boundaries.append(list(pairwise([EDGE, *present, EDGE])))
        for made, (own, other) in enumerate((boundaries, boundaries[::-1])):
            yield from ((made, *boundary) for boundary in own if boundary not in other)


def _elements(
    shape: ElementaryTree, morphology: Morphology
) -> Iterator[tuple[int | NodeView, str]]:
    """The slots and words of a shape, each with the label above it."""
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield from _elements(child, morphology)
        elif isinstance(child, int):
            yield child, shape.label
        else:
            yield _word_look(shape.label, child, morphology), shape.label


def action_group(
    entry: RuleEntry, node: NodeView, context: Context, unchanged: bool
) -> FeatureGroup:
    if node.form:
        return _word_action, entry.number, unchanged, node.label, node.form, context
    assert isinstance(entry.action, SequenceRule)
    kind = entry.action.source.label, entry.action.target.label, entry.action.in_place
    return _phrase_action, entry.number, kind, *context[:4]


def carrier_group(
    demand: Inflection, parent: str, run: Sequence[NodeView], index: int, able: Sequence[int]
) -> FeatureGroup:
    """For `run[index]` taking on an inflection, which all the nodes at `able` could."""
    kinds = ["word" if node.form else node.label for node in run]
    labels = ["", *(node.label for node in run), ""]
    rivals = tuple(kinds[other] for other in able if other != index)
    ends = index == able[0], index == able[-1]
    return _carrier, demand, (parent, kinds[index]), labels[index], labels[index + 2], ends, rivals


def path_group(
    demand: Inflection, path: tuple[str, ...], word: NodeView, neighbours: tuple[str, str]
) -> FeatureGroup:
    """For a rule whose demand is met, at the nearest, by `word` under the labels `path`."""
    return _path, demand, path, word, neighbours


def _path(
    demand: Inflection, path: tuple[str, ...], word: NodeView, neighbours: tuple[str, str]
) -> Iterator[Hashable]:
    for side in enumerate(neighbours):
        yield "inflects beside", side
        yield "inflects beside", side, word.first
    yield "path", path
    yield "depth", min(len(path), 3)
    yield "inflects", word.first
    yield "tag agrees", word.label == demand.tag
    yield "inflects tag", word.label, demand


def _phrase_action(
    number: int, kind: tuple[str, str, bool], parent: Hashable, direct: bool, left: str, right: str
) -> Iterator[Hashable]:
    yield "action", number
    for who in (kind, kind[:2]):
        yield "in", who, parent, direct
        yield "after", who, parent, direct, left
        yield "before", who, parent, direct, right


def _word_action(
    number: int, unchanged: bool, tag: str, form: str, context: Context
) -> Iterator[Hashable]:
    yield "copied", unchanged, tag
    for who in ((number, tag), (number, form)):
        yield "word", who
        yield "word in", who, context.parent
        yield "word at", who, context.move and context.move.site
        yield "word by", who, context.move
        yield "word after", who, context.left
        yield "word before", who, context.right


def _children(number: int, run: tuple[NodeView, ...]) -> Iterator[Hashable]:
    yield "only child", number, len(run) == 1
    for label in dict.fromkeys(node.label for node in run):
        yield "child", number, label
    for node in run:
        if node.form:
            yield "child word", number, node.form


def _slot(
    number: int, slot: int, role: Hashable, lexical: Hashable, run: tuple[NodeView, ...]
) -> Iterator[Hashable]:
    for who in ((number, slot), role):
        yield "length", who, min(len(run), 3)
        if not run:
            continue
        yield "first", who, run[0].label
        yield "last", who, run[-1].label
        yield "first is", who, run[0].label if not run[0].form else None, run[0].first
        yield "last is", who, run[-1].label if not run[-1].form else None, run[-1].last
        for label in dict.fromkeys(node.label for node in run):
            yield "holds", who, label
    for node in run:
        if node.form:
            yield "holds word", lexical, role, node.form
        else:
            yield "agrees", lexical, role, node.agreement
            yield "holds from", lexical, role, node.label, node.first
            yield "holds to", lexical, role, node.label, node.last


def _governor(number: int, tag: str, is_own: bool) -> Iterator[Hashable]:
    """By tag, so that only pairs in which such a word refuses the rule can count against it."""
    yield "governed by", number, tag, is_own
    yield "governed by", number, tag[:2], is_own
    yield "governed", tag, is_own
    yield "governed", tag[:2], is_own


def _layers(role: Hashable, labels: tuple[str, ...]) -> Iterator[Hashable]:
    yield "passes", role
    yield "passes down to", labels[-1]
    for edge in pairwise(labels):
        yield "passes through", edge


def _boundary(made: int, before: NodeView, after: NodeView) -> Iterator[Hashable]:
    """Two neighbours that the rule brings together, or else parts."""
    for left_grain, left in enumerate(_grains(before, before.last)):
        for right_grain, right in enumerate(_grains(after, after.first)):
            if left_grain or right_grain:
                yield "boundary", made, left_grain, left, right_grain, right
    if before.form:
        yield "form before", made, before.form, after.label, after.agreement
    if after.form:
        yield "form after", made, after.form, before.label, before.agreement


def _grains(node: NodeView, touching: str) -> tuple[Hashable, ...]:
    """Ever finer views of one side of a boundary."""
    if node.form:
        return None, "word", node.label, touching
    return None, node.label, node.label, (node.label, touching)


def _carrier(
    demand: Inflection,
    who: tuple[str, str],
    left: str,
    right: str,
    ends: tuple[bool, bool],
    rivals: tuple[str, ...],
) -> Iterator[Hashable]:
    yield "carries", who
    yield "carries what", who, demand
    yield "carries first", who, ends[0]
    yield "carries last", who, ends[1]
    yield "carries after", who, left
    yield "carries before", who, right
    for rival in rivals:
        yield "carries beside", who, rival
