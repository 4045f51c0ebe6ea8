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
    action_cue,
    carrier_cue,
    look,
    path_cue,
)
from dotgui.grammar.inventory import Entry, Inventory, Lesson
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

    def choices(self, node: Node, context: Context) -> list[Choice]:
        """What may be done to a node that carries no inflection for a rule above."""
        seen = self._look(node)
        unchanged = self.inventory.unchanged(node)
        others = (entry for entry in self.inventory.alternatives(node) if entry is not unchanged)
        choices = []
        for entry in (unchanged, *others):
            cue = action_cue(entry, seen, context, entry is unchanged)
            if not isinstance(entry.action, SequenceRule):
                if isinstance(node, Word) and (
                    not entry.action or inflect(node.form, node.label, entry.action)
                ):
                    choices.append(Choice(entry, (), [cue]))
                continue
            layout = self._layout(entry)
            for runs in _matches(entry, entry.action, node):
                cues = [cue]
                for run, demand in zip(runs, entry.action.demands, strict=True):
                    if demand and (nearest := self._nearest_carrier(run, demand)):
                        cues.append(path_cue(demand, nearest[0], self._look(nearest[1])))
                    elif demand:
                        break
                else:
                    cues += layout.cues([tuple(map(self._look, run)) for run in runs])
                    choices.append(Choice(entry, runs, cues))
        return choices

    def carrying(self, node: Node, demand: Inflection) -> Choice:
        """The one way in which a node takes on an inflection."""
        if isinstance(node, Word):
            return Choice(self.inventory.entry(demand), (), ())
        rule = in_place_rule(node.label, self.inventory.carriers[node.label], demand)
        return Choice(self.inventory.entry(rule), (node.children,), ())

    def places(self, choice: Choice, context: Context) -> Iterator[list[Place]]:
        """The nodes of each of the choice's runs, as they stand after it."""
        rule = choice.entry.action
        if not isinstance(rule, SequenceRule):
            return
        sites = self._layout(choice.entry).sites
        for slot, (run, demand) in enumerate(zip(choice.runs, rule.demands, strict=True)):
            moved_by, site = (choice.entry.number, slot), sites[slot]
            above = context[1:3] if rule.in_place else (moved_by, site)
            looks = [EDGE, *map(self._look, run), EDGE]
            able = [
                index for index, node in enumerate(run) if demand and self._carrier(node, demand)
            ]
            places = []
            for index, node in enumerate(run):
                here = Context(site, *above, not rule.in_place, looks[index], looks[index + 2])
                cue = None
                if demand and index in able and len(able) > 1:
                    rivals = tuple(
                        (looks[other + 1].form and "word") or run[other].label
                        for other in able
                        if other != index
                    )
                    ends = index == able[0], index == able[-1]
                    cue = carrier_cue(demand, looks[index + 1], here, *ends, rivals)
                places.append(Place(node, here, index in able, cue))
            yield places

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

    def visit(step: Step, context: Context, owner: int) -> None:
        node = step.node
        if step.action is None and not isinstance(node, Word):
            copied = tuple(Step(child, None) for child in node.children)
            step = Step(node, inventory.unchanged(node).action, (copied,))
        entry = inventory.entry(step.action)
        made = Choice(entry, tuple(tuple(below.node for below in run) for run in step.runs), ())
        if not step.carries:
            choices, sizes = chooser.choices(node, context), [*map(len, made.runs)]
            right = [c.entry is entry and [*map(len, c.runs)] == sizes for c in choices]
            decisions.add([(choice.cues, ()) for choice in choices], right, owner)
        for run, places in zip(step.runs, chooser.places(made, context), strict=True):
            for below, place in zip(run, places, strict=True):
                if place.carrier_cue:
                    options = [([place.carrier_cue], ()), ([], ())]
                    decisions.add(options, [below.carries, not below.carries], owner)
                if below.action or inventory.may_change(below.node, place.context.parent[0]):
                    visit(below, place.context, owner)

    for owner, lesson in enumerate(lessons):
        progress("Learning the rules", owner, len(lessons))
        visit(lesson.steps, ROOT, owner)
    return decisions
