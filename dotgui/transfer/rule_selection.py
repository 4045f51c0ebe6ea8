"""The choices at each node of a source tree, and learning from the corpus how to make them."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from dotgui.corpus import Node, Word
from dotgui.loglinear import Decisions, FeatureGroup
from dotgui.morphology import Inflection, inflect
from dotgui.progress import Progress
from dotgui.transfer.features import (
    EDGE,
    ROOT,
    Context,
    Move,
    NodeView,
    RuleTemplates,
    action_group,
    carrier_group,
    look,
    path_group,
)
from dotgui.transfer.rules.counts import PairCounts
from dotgui.transfer.rules.extraction import Step
from dotgui.transfer.rules.long_distance import Match, PathNode, Run
from dotgui.transfer.rules.matching import Known
from dotgui.transfer.rules.rule import SequenceRule, in_place_rule
from dotgui.transfer.rules.table import RuleEntry, RuleTable
from dotgui.transfer.settings import SETTINGS


class _Carrier(NamedTuple):
    """A word that can take on an inflection."""

    word: Word
    path: tuple[str, ...] = ()
    """The labels on the way down to it."""
    neighbours: tuple[str, str] = ("", "")
    """The labels of the sisters before and after it."""


class RuleMatch(NamedTuple):
    entry: RuleEntry
    runs: tuple[Run, ...]
    groups: Sequence[FeatureGroup]
    layers: tuple[PathNode, ...] = ()


class Place(NamedTuple):
    """A node in the run of a choice."""

    node: Node
    context: Context
    can_carry: bool
    """Whether it can take on the inflection that the slot demands."""
    carrier_group: FeatureGroup | None
    """The group for doing so, unless it is the only one that can."""


class RuleSelector:
    """Lists the choices in some trees, which must outlive it: it knows nodes by identity."""

    def __init__(self, table: RuleTable, layouts: dict[int, RuleTemplates]) -> None:
        self.table = table
        self.listed = 0
        """How many choices it has listed: a measure of the work done."""
        self._layouts = layouts
        self._looks: dict[int, NodeView] = {}
        self._carriers: dict[tuple[int, Inflection], _Carrier | None] = {}
        self._matches: Known = {}
        self._paths: dict[Hashable, FeatureGroup | None] = {}

    def choices(self, node: Node) -> list[RuleMatch]:
        """What may be done to a node that carries no inflection. The first leaves it unchanged.

        A choice has one more group, `group_in`, which depends on where the node stands.
        """
        unchanged = self.table.unchanged(node)
        others = (entry for entry in self.table.alternatives(node) if entry is not unchanged)
        choices: list[RuleMatch] = []
        for entry in (unchanged, *others):
            if len(choices) > SETTINGS.sentence_matches:
                break
            action = entry.action
            if isinstance(action, SequenceRule):
                if action.in_place and not isinstance(node, Word):
                    found = [Match((node.children,))]
                else:
                    found = entry.pattern.matches(node, self._matches)
                choices += self._choices(entry, action, found) if found else ()
            elif isinstance(node, Word) and (not action or inflect(node.form, node.label, action)):
                choices.append(RuleMatch(entry, (), ()))
        self.listed += len(choices)
        return choices

    def group_in(self, context: Context, node: Node, entry: RuleEntry) -> FeatureGroup:
        return action_group(entry, self._look(node), context, entry.action is None)

    def carrying(self, node: Node, demand: Inflection) -> RuleMatch:
        """The one way in which a node takes on an inflection."""
        if isinstance(node, Word):
            return RuleMatch(self.table.entry(demand), (), ())
        rule = in_place_rule(node.label, self.table.carriers[node.label], demand)
        return RuleMatch(self.table.entry(rule), (node.children,), ())

    def places(self, choice: RuleMatch, slot: int, inherited: Move | None) -> list[Place]:
        """The nodes of one run as they stand after the choice. `inherited` is the parent's move."""
        rule, run = choice.entry.action, choice.runs[slot]
        assert isinstance(rule, SequenceRule)
        site, demand = self._layout(choice.entry).sites[slot], rule.demands[slot]
        direct = not rule.in_place
        move = Move(choice.entry.number, slot, site) if direct else inherited
        looks = [*map(self._look, run)]
        able = list(self._able(Match(choice.runs, choice.layers), slot, demand)) if demand else []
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
            group = (
                carrier_group(demand, site[0], looks, index, able) if demand and contested else None
            )
            places.append(Place(node, context, index in able, group))
        return places

    def _choices(
        self, entry: RuleEntry, rule: SequenceRule, matches: Iterable[Match]
    ) -> Iterator[RuleMatch]:
        """Those of the `matches` in which some word can meet each of the rule's demands."""
        groups_of, look = self._layout(entry).groups, self._look
        demands = [(slot, demand) for slot, demand in enumerate(rule.demands) if demand]
        for match in matches:
            paths = [self._path(match, *demand) for demand in demands] if demands else []
            if None not in paths:
                runs, layers = match
                groups = groups_of([tuple(map(look, run)) for run in runs], layers)
                yield RuleMatch(entry, runs, [*filter(None, paths), *groups], layers)

    def _path(self, match: Match, slot: int, demand: Inflection) -> FeatureGroup | None:
        key = demand, match.layers and (slot, match.layers), *map(id, match.runs[slot])
        if key not in self._paths:
            found = _nearest(self._able(match, slot, demand).values())
            self._paths[key] = found and path_group(
                demand, found.path, self._look(found.word), found.neighbours
            )
        return self._paths[key]

    def _able(self, match: Match, slot: int, demand: Inflection) -> dict[int, _Carrier]:
        """By place, the nodes of a run that can meet a demand and lie in the fewest layers."""
        able = self._carriers_in(match.runs[slot], demand)
        if not (able and match.layers):
            return able
        depths = match.depths(slot)
        least = min((depths[place] for place in able), key=len)
        return {
            place: carrier._replace(path=(*least, *carrier.path))
            for place, carrier in able.items()
            if depths[place] == least
        }

    def _carriers_in(self, nodes: Run, demand: Inflection) -> dict[int, _Carrier]:
        found = {}
        for place, node in enumerate(nodes):
            if carrier := self._carrier(node, demand):
                if isinstance(node, Word):
                    labels = ["", *(sister.label for sister in nodes), ""]
                    carrier = _Carrier(node, (), (labels[place], labels[place + 2]))
                found[place] = carrier
        return found

    def _carrier(self, node: Node, demand: Inflection) -> _Carrier | None:
        key = id(node), demand
        if key not in self._carriers:
            found: _Carrier | None = None
            if isinstance(node, Word):
                found = _Carrier(node) if self._can_take(node, demand) else None
            elif node.label in self.table.carriers:
                below = _nearest(self._carriers_in(node.children, demand).values())
                found = below and below._replace(path=(node.label, *below.path))
            self._carriers[key] = found
        return self._carriers[key]

    def _can_take(self, word: Word, demand: Inflection) -> bool:
        # Corpora and parsers both mix up the tags of a lemma's forms that look the same.
        known = self.table.morphology
        fits = word.label == demand.tag or (
            word.label in self.table.carrier_tags
            and demand.form_class in known.possible_tags(word.form)
            and known.lemma(word.form, word.label) == known.lemma(word.form, demand.form_class)
        )
        return fits and inflect(word.form, demand.tag, demand) is not None

    def _look(self, node: Node) -> NodeView:
        seen = self._looks.get(id(node))
        if seen is None:
            seen = self._looks[id(node)] = look(node, self.table.morphology)
        return seen

    def _layout(self, entry: RuleEntry) -> RuleTemplates:
        if entry.number not in self._layouts:
            assert isinstance(entry.action, SequenceRule)
            self._layouts[entry.number] = RuleTemplates(entry, entry.action, self.table.morphology)
        return self._layouts[entry.number]


def _nearest(carriers: Iterable[_Carrier]) -> _Carrier | None:
    return min(carriers, key=lambda carrier: len(carrier.path), default=None)


def gold_decisions(
    table: RuleTable, lessons: Sequence[PairCounts], progress: Progress
) -> Decisions:
    """Every choice that the lessons make, owned by the lesson's index."""
    decisions = Decisions()
    selector = RuleSelector(table, {})

    for owner, lesson in enumerate(lessons):
        progress("Learning the rules", owner, len(lessons))
        for options, right in _decisions(selector, lesson.steps, ROOT):
            decisions.add([(groups, ()) for groups in options], right, owner)
    return decisions


def _decisions(
    selector: RuleSelector, step: Step, context: Context
) -> Iterator[tuple[list[list[FeatureGroup]], list[bool]]]:
    """The groups of each option at and below a step, and which options the step takes."""
    node, table = step.node, selector.table
    if step.action is None and not isinstance(node, Word):
        copied = tuple(Step(child, None) for child in node.children)
        step = Step(node, table.unchanged(node).action, (copied,))
    entry = table.entry(step.action)
    made = RuleMatch(
        entry, tuple(tuple(below.node for below in run) for run in step.runs), (), step.layers
    )
    if not step.carries:
        choices = selector.choices(node)
        right = [c.entry is entry and _ids(c.runs) == _ids(made.runs) for c in choices]
        yield [[*c.groups, selector.group_in(context, node, c.entry)] for c in choices], right
    for slot, run in enumerate(step.runs):
        for below, place in zip(run, selector.places(made, slot, context.move), strict=True):
            if place.carrier_group:
                yield [[place.carrier_group], []], [below.carries, not below.carries]
            if below.action or table.may_change(below.node, place.context.parent[0]):
                yield from _decisions(selector, below, place.context)


def _ids(runs: tuple[Run, ...]) -> list[list[int]]:
    return [[node.id for node in run] for run in runs]
