"""The rules of a table, and the nodes that they meet, as the arrays that the kernels read.

Each is added when it is first needed, so that an edit of the corpus costs no more than its use.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from dotgui.corpus import Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.hashing import code
from dotgui.kernel import Ints, Records, record
from dotgui.transfer.rules.matching import ANY_WORD, PART, Stretch, pattern_of
from dotgui.transfer.rules.rule import SequenceRule, own_words
from dotgui.transfer.rules.slot_limits import Limit
from dotgui.transfer.rules.table import RuleEntry, RuleTable
from dotgui.transfer.rules.views import EDGE, VIEW, NodeView, view_of

_RULE = record(
    "number in_place parts parts_end slots slots_end source source_end target target_end"
)
"""`source` and `target` list a side's slots by their numbers, and its words as ``~view``."""
_SLOT = record("own role worded above demand demand_tag governors governors_end")
"""A feature is the slot's `own`, or shared by all slots with its `role`, or by those whose rules
also spell out the same words."""
SLOTS_A_RULE = 1 << 16
"""`own` is so many times the rule's number, plus the slot's. A shared code is negative."""


class Arrays(NamedTuple):
    rules: Records
    parts: Records
    slots: Records
    views: Records
    lists: Ints


class _Rows:
    """An array with room to grow."""

    def __init__(self, dtype: Any) -> None:
        self.array, self.size = np.zeros(64, dtype), 0

    def add(self, rows: Sequence[Any]) -> Stretch:
        start, self.size = self.size, self.size + len(rows)
        if self.size > len(self.array):
            self.array = np.resize(self.array, 2 * self.size)
        if rows:
            self.array[start : self.size] = rows
        return start, self.size


class RuleArrays:
    def __init__(self, table: RuleTable) -> None:
        self.table = table
        self._all = tuple(map(_Rows, (_RULE, PART, _SLOT, VIEW, np.int64)))
        self._rules, self._parts, self._slots, self._views, self._lists = self._all
        self._rule_numbers: dict[int, int] = {}
        self.view_numbers: dict[NodeView, int] = {}

    @property
    def arrays(self) -> Arrays:
        """They hold what has a number so far."""
        return Arrays(*[rows.array for rows in self._all])

    def rule_number(self, entry: RuleEntry) -> int:
        number = self._rule_numbers.get(entry.number)
        if number is None:
            number = self._rule_numbers[entry.number] = self._rules.add([self._rule(entry)])[0]
        return number

    def view_number(self, view: NodeView) -> int:
        number = self.view_numbers.get(view)
        if number is None:
            number = self.view_numbers[view] = self._views.size
            passes = not view.form and view.label in self.table.carriers
            takes = self.table.demands_met(view.label, view.form) if view.form else ()
            further = code(view.label[:2]), number, passes, *self._listed(map(repr, takes))
            self._views.add([(*map(code, view), *further)])
        return number

    def _rule(self, entry: RuleEntry) -> tuple[int, ...]:
        rule = entry.action
        if not isinstance(rule, SequenceRule):
            return entry.number, False, *self._parts.add(ANY_WORD), 0, 0, 0, 0, 0, 0
        limits = (Limit(0, math.inf),) if rule.in_place else entry.limits
        parts = self._parts.add(pattern_of(rule.source, limits, self._listed))
        slots = self._slots.add(self._slots_of(entry, rule, limits))
        edge = ~self.view_number(EDGE)
        source, target = (
            self._lists.add([edge, *self._order(side), edge]) for side in (rule.source, rule.target)
        )
        return entry.number, rule.in_place, *parts, *slots, *source, *target

    def _slots_of(
        self, entry: RuleEntry, rule: SequenceRule, limits: Sequence[Limit]
    ) -> list[tuple[int, ...]]:
        demands = filter(None, rule.demands)
        words = repr((*own_words(rule.source), None, *own_words(rule.target), *demands))
        ends = {slots[end]: end for slots in entry.context_ends.items() for end in (0, -1)}
        governors = {} if rule.in_place else entry.governors(self.table.morphology)
        rows: list[tuple[int, ...]] = []
        for slot, (site, limit) in enumerate(zip(entry.sites, limits, strict=True)):
            demand = rule.demands[slot]
            open_end = limit.most == math.inf and (slot == 0, bool(demand), ends.get(slot))
            role = repr((site, limit.words_only, open_end))
            owners = entry.number * SLOTS_A_RULE + slot, ~code(role), ~code(words + role)
            asked = (code(repr(demand)), code(demand.tag)) if demand else (0, 0)
            rows.append((*owners, code(site[0]), *asked, *self._listed(governors.get(slot, ()))))
        return rows

    def _order(self, shape: ElementaryTree) -> Iterable[int]:
        for child in shape.children:
            if isinstance(child, ElementaryTree):
                yield from self._order(child)
            elif isinstance(child, int):
                yield child
            else:
                view = view_of(Word(0, shape.label, child), self.table.morphology)
                yield ~self.view_number(view._replace(agreement=""))

    def _listed(self, texts: Iterable[str]) -> Stretch:
        return self._lists.add(list(map(code, texts)))
