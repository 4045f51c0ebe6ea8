"""The choices at each node of a source tree, and learning from the corpus how to make them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from dotgui.corpus import Node, Word
from dotgui.grammar.analysis import Step
from dotgui.grammar.cues import (
    EDGE,
    ROOT,
    Context,
    Layout,
    Look,
    Move,
    action_cue,
    carrier_cue,
    look,
    path_cue,
)
from dotgui.grammar.inventory import Entry, Inventory
from dotgui.grammar.lessons import Lesson
from dotgui.grammar.sequences import Run, SequenceRule, in_place_rule, matches
from dotgui.loglinear import Cue, Decisions
from dotgui.morphology import Inflection, inflect, possible_tags
from dotgui.progress import Progress

_Carrier = tuple[tuple[str, ...], Word]
"""A word that can take on an inflection, and the labels on the way down to it."""


class Choice(NamedTuple):
    entry: Entry
    runs: tuple[Run, ...]
    cues: Sequence[Cue]


class Place(NamedTuple):
    """A node in the run of a choice."""

    node: Node
    context: Context
    can_carry: bool
    """Whether it can take on the inflection that the slot demands."""
    carrier_cue: Cue | None
    """The cue for doing so, unless it is the only one that can."""


class Chooser:
    """Lists the choices in some trees, which must outlive it: it knows nodes by identity."""

    def __init__(self, inventory: Inventory, layouts: dict[int, Layout]) -> None:
        self.inventory = inventory
        self._layouts = layouts
        self._looks: dict[int, Look] = {}
        self._carriers: dict[tuple[int, Inflection], _Carrier | None] = {}

    def choices(self, node: Node) -> list[Choice]:
        """What may be done to a node that carries no inflection. The first leaves it unchanged.

        A choice has one more cue, `cue_in`, which depends on where the node stands.
        """
        unchanged = self.inventory.unchanged(node)
        others = (entry for entry in self.inventory.alternatives(node) if entry is not unchanged)
        choices: list[Choice] = []
        for entry in (unchanged, *others):
            action = entry.action
            if isinstance(action, SequenceRule):
                found = (self._choice(entry, action, r) for r in _matches(entry, action, node))
                choices += filter(None, found)
            elif isinstance(node, Word) and (not action or inflect(node.form, node.label, action)):
                choices.append(Choice(entry, (), ()))
        return choices

    def cue_in(self, context: Context, node: Node, entry: Entry) -> Cue:
        return action_cue(entry, self._look(node), context, entry.action is None)

    def carrying(self, node: Node, demand: Inflection) -> Choice:
        """The one way in which a node takes on an inflection."""
        if isinstance(node, Word):
            return Choice(self.inventory.entry(demand), (), ())
        rule = in_place_rule(node.label, self.inventory.carriers[node.label], demand)
        return Choice(self.inventory.entry(rule), (node.children,), ())

    def places(self, choice: Choice, slot: int, inherited: Move | None) -> list[Place]:
        """The nodes of one run as they stand after the choice. `inherited` is the parent's move."""
        rule, run = choice.entry.action, choice.runs[slot]
        assert isinstance(rule, SequenceRule)
        site, demand = self._layout(choice.entry).sites[slot], rule.demands[slot]
        direct = not rule.in_place
        move = Move(choice.entry.number, slot, site) if direct else inherited
        looks = [*map(self._look, run)]
        able = [i for i, node in enumerate(run) if self._carrier(node, demand)] if demand else []
        places = []
        for index, (node, left, right) in enumerate(
            zip(run, [EDGE, *looks], [*looks[1:], EDGE], strict=False)
        ):
            if isinstance(node, Word):
                context = Context(site, direct, left.last, right.first, move)
            else:
                passed = move if len(node.children) == 1 else None
                context = Context(site, direct, left.label, right.label, passed)
            contested = demand and index in able and len(able) > 1
            cue = carrier_cue(demand, site[0], looks, index, able) if demand and contested else None
            places.append(Place(node, context, index in able, cue))
        return places

    def _choice(self, entry: Entry, rule: SequenceRule, runs: tuple[Run, ...]) -> Choice | None:
        """None if no word can meet one of the rule's demands."""
        cues = []
        for run, demand in zip(runs, rule.demands, strict=True):
            if demand:
                nearest = self._nearest_carrier(run, demand)
                if nearest is None:
                    return None
                cues.append(path_cue(demand, nearest[0], self._look(nearest[1])))
        cues += self._layout(entry).cues([tuple(map(self._look, run)) for run in runs])
        return Choice(entry, runs, cues)

    def _nearest_carrier(self, nodes: Run, demand: Inflection) -> _Carrier | None:
        found = filter(None, [self._carrier(node, demand) for node in nodes])
        return min(found, key=lambda carrier: len(carrier[0]), default=None)

    def _carrier(self, node: Node, demand: Inflection) -> _Carrier | None:
        key = id(node), demand
        if key not in self._carriers:
            found: _Carrier | None = None
            if isinstance(node, Word):
                # Corpora and parsers both mix up the tags of forms that look the same.
                mistagged = node.label in self.inventory.carrier_tags
                if node.label == demand.tag or (
                    mistagged and demand.form_class in possible_tags(node.form)
                ):
                    found = ((), node) if inflect(node.form, demand.tag, demand) else None
            elif node.label in self.inventory.carriers:
                below = self._nearest_carrier(node.children, demand)
                found = below and ((node.label, *below[0]), below[1])
            self._carriers[key] = found
        return self._carriers[key]

    def _look(self, node: Node) -> Look:
        seen = self._looks.get(id(node))
        if seen is None:
            seen = self._looks[id(node)] = look(node)
        return seen

    def _layout(self, entry: Entry) -> Layout:
        if entry.number not in self._layouts:
            assert isinstance(entry.action, SequenceRule)
            self._layouts[entry.number] = Layout(entry, entry.action)
        return self._layouts[entry.number]


def _matches(entry: Entry, rule: SequenceRule, node: Node) -> Iterable[tuple[Run, ...]]:
    if rule.in_place and not isinstance(node, Word):
        return [(node.children,)]
    return matches(rule.source, node, entry.limits)


def gold_decisions(
    inventory: Inventory, lessons: Sequence[Lesson], progress: Progress
) -> Decisions:
    """Every choice that the lessons make, owned by the lesson's index."""
    decisions = Decisions()
    chooser = Chooser(inventory, {})

    for owner, lesson in enumerate(lessons):
        progress("Learning the rules", owner, len(lessons))
        for options, right in _decisions(chooser, lesson.steps, ROOT):
            decisions.add([(cues, ()) for cues in options], right, owner)
    return decisions


def _decisions(
    chooser: Chooser, step: Step, context: Context
) -> Iterator[tuple[list[list[Cue]], list[bool]]]:
    """The cues of each option at and below a step, and which options the step takes."""
    node, inventory = step.node, chooser.inventory
    if step.action is None and not isinstance(node, Word):
        copied = tuple(Step(child, None) for child in node.children)
        step = Step(node, inventory.unchanged(node).action, (copied,))
    entry = inventory.entry(step.action)
    made = Choice(entry, tuple(tuple(below.node for below in run) for run in step.runs), ())
    if not step.carries:
        choices, sizes = chooser.choices(node), [*map(len, made.runs)]
        right = [c.entry is entry and [*map(len, c.runs)] == sizes for c in choices]
        yield [[*c.cues, chooser.cue_in(context, node, c.entry)] for c in choices], right
    for slot, run in enumerate(step.runs):
        for below, place in zip(run, chooser.places(made, slot, context.move), strict=True):
            if place.carrier_cue:
                yield [[place.carrier_cue], []], [below.carries, not below.carries]
            if below.action or inventory.may_change(below.node, place.context.parent[0]):
                yield from _decisions(chooser, below, place.context)
