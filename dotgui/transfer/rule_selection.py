"""The choices at each node of a source tree."""

from collections.abc import Sequence
from struct import Struct
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dotgui.corpus import Node, Word, walk
from dotgui.grammar.flat_trees import flat_rows
from dotgui.hashing import row_keys
from dotgui.kernel import Flags, Ints, kernel
from dotgui.loglinear import FeatureGroup, keyed_group
from dotgui.morphology import Inflection, inflect
from dotgui.transfer.features import Context, Move, action_group, carrier_group
from dotgui.transfer.match_features import Choices, list_choices
from dotgui.transfer.rules.arrays import RuleArrays
from dotgui.transfer.rules.long_distance import Match, PathNode, Run
from dotgui.transfer.rules.matching import OUTSIDE, match_of
from dotgui.transfer.rules.rule import SequenceRule, in_place_rule
from dotgui.transfer.rules.table import RuleEntry
from dotgui.transfer.rules.views import EDGE, NodeView, view_of
from dotgui.transfer.settings import SETTINGS

_ROW = Struct("qq")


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


class NodeChoices:
    """What may be done to a node that carries no inflection. The first leaves it unchanged."""

    def __init__(self, node: Node, tried: Sequence[RuleEntry], found: Choices) -> None:
        self._nodes, self.tried, self.found = list(walk(node)), tried, found
        self.keys = row_keys(found.features)
        """Of the features."""
        self._matches: dict[int, RuleMatch] = {}

    def __len__(self) -> int:
        return len(self.found.rules)

    def match(self, choice: int) -> RuleMatch:
        if choice not in self._matches:
            entry = self.tried[self.found.rules[choice]]
            slots = self.found.slots[choice].tolist()
            runs, layers = match_of(self._nodes, slots, len(entry.sites), entry.context_ends)
            keys = self.keys[self.feature_rows(choice)].tobytes()
            self._matches[choice] = RuleMatch(entry, runs, [keyed_group(keys)], layers)
        return self._matches[choice]

    def feature_rows(self, choice: int) -> Ints:
        first, groups = self.found.groups
        return _ranges(self.found.first_feature, groups[first[choice] : first[choice + 1]])

    def which_are(self, entry: RuleEntry, runs: Sequence[Run]) -> Flags:
        slots = {node.id: slot for slot, run in enumerate(runs) for node in run}
        wanted = [slots.get(node.id, OUTSIDE) for node in self._nodes]
        is_entry: Flags = np.array([own is entry for own in self.tried])[self.found.rules]
        same: Flags = (np.maximum(self.found.slots, OUTSIDE) == wanted).all(axis=1)
        return is_entry & same


class RuleSelector:
    """Lists the choices in some trees, which must outlive it: it knows nodes by identity."""

    def __init__(self, rules: RuleArrays) -> None:
        self.table, self._rules = rules.table, rules
        self.listed = 0
        """How many choices it has listed: a measure of the work done."""
        self._views: dict[int, NodeView] = {}
        self._rows: dict[int, bytes] = {}

    def choices(self, node: Node) -> NodeChoices:
        """Each has one more group, `groups_in`, which depends on where the node stands."""
        unchanged = self.table.unchanged(node)
        tried = [unchanged, *(e for e in self.table.alternatives(node) if e is not unchanged)]
        if isinstance(node, Word):
            tried = [entry for entry in tried if _may_apply(entry, node)]
        numbers = np.array(list(map(self._rules.rule_number, tried)))
        tree = np.frombuffer(flat_rows(node, self._row, self._rows), np.int64).reshape(-1, 2)
        limits = SETTINGS.matches, SETTINGS.sentence_matches
        choices = NodeChoices(node, tried, list_choices(self._rules.arrays, numbers, tree, *limits))
        self.listed += len(choices)
        return choices

    def groups_in(
        self, context: Context, node: Node, choices: NodeChoices
    ) -> dict[int, FeatureGroup]:
        """By the place of each rule that fits, among those that were tried."""
        view, tried = self._view(node), choices.tried
        fitting = dict.fromkeys(choices.found.rules.tolist())
        return {place: action_group(tried[place], view, context) for place in fitting}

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
        site, demand = choice.entry.sites[slot], rule.demands[slot]
        direct = not rule.in_place
        move = Move(choice.entry.number, slot, site) if direct else inherited
        views = [*map(self._view, run)]
        able = self._able(Match(choice.runs, choice.layers), slot, demand) if demand else []
        places = []
        for index, (node, left, right) in enumerate(
            zip(run, [EDGE, *views], [*views[1:], EDGE], strict=False)
        ):
            if isinstance(node, Word):
                context = Context(site, direct, left.last, right.first, move)
            else:
                passed = move if len(node.children) == 1 else None
                context = Context(site, direct, left.label, right.label, passed)
            contested = demand and index in able and len(able) > 1
            group = (
                carrier_group(demand, site[0], views, index, able) if demand and contested else None
            )
            places.append(Place(node, context, index in able, group))
        return places

    def _able(self, match: Match, slot: int, demand: Inflection) -> list[int]:
        """The places of the nodes of a run that can meet a demand and lie in the fewest layers."""
        able = [n for n, node in enumerate(match.runs[slot]) if self._can_carry(node, demand)]
        if not (able and match.layers):
            return able
        depths = match.depths(slot)
        least = min(depths[place] for place in able)
        return [place for place in able if depths[place] == least]

    def _can_carry(self, node: Node, demand: Inflection) -> bool:
        if isinstance(node, Word):
            return demand in self.table.demands_met(node.label, self._view(node).form)
        passes = node.label in self.table.carriers
        return passes and any(self._can_carry(child, demand) for child in node.children)

    def _view(self, node: Node) -> NodeView:
        seen = self._views.get(id(node))
        if seen is None:
            seen = self._views[id(node)] = view_of(node, self.table.morphology)
        return seen

    def _row(self, node: Node) -> bytes:
        children = 0 if isinstance(node, Word) else len(node.children)
        return _ROW.pack(children, self._rules.view_number(self._view(node)))


@kernel
def _ranges(first: Ints, chosen: NDArray[np.uint32]) -> Ints:
    return np.array([row for own in chosen for row in range(first[own], first[own + 1])])


def _may_apply(entry: RuleEntry, word: Word) -> bool:
    action = entry.action
    return not isinstance(action, Inflection) or bool(inflect(word.form, word.label, action))
