"""The actions that a corpus shows, with what it shows about where they apply."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

from dotgui.corpus import Node, Word, leaves
from dotgui.dop.addresses import Numbering
from dotgui.grammar.minimal_pairs import Edge, ElementaryTree, frontier
from dotgui.morphology import inflect
from dotgui.morphology.base import Inflection, Morphology
from dotgui.transfer.rules.counts import PairCounts, Tally
from dotgui.transfer.rules.extraction import Action, Step
from dotgui.transfer.rules.long_distance import contexts
from dotgui.transfer.rules.rule import SequenceRule, in_place_rule, own_words
from dotgui.transfer.rules.slot_limits import Limit, slot_limits
from dotgui.transfer.settings import SETTINGS


@dataclass
class RuleEntry:
    """An action and its uses in the corpus."""

    number: int
    action: Action
    weight: float = 0.0
    uses: list[tuple[str, Step]] = field(default_factory=list)
    """Each with the id of its pair."""
    carried: int = 0
    """How many of them meet another rule's demand."""
    layers: list[str] = field(default_factory=list)
    """The labels of the phrases that they pass through."""
    limits: tuple[Limit, ...] = ()

    def governors(self, morphology: Morphology) -> dict[int, frozenset[str]]:
        """The lemmas of each slot that only ever takes a few words, each of them several times.

        By Good and Turing's estimate such a slot has no room for others: the rule is theirs.
        """
        found = {}
        steps = [step for _, step in self.uses[: SETTINGS.uses_read]]
        for slot, runs in enumerate(zip(*(step.runs for step in steps), strict=True)):
            words = [run[0].node for run in runs if len(run) == 1]
            lemmas = Counter(
                morphology.lemma(w.form, w.label) for w in words if isinstance(w, Word)
            )
            if lemmas.total() == len(runs) and min(lemmas.values()) > 1:
                found[slot] = frozenset(lemmas)
        return found

    @cached_property
    def sites(self) -> list[tuple[str, str]]:
        """For each slot, the labels above it before and after."""
        if not isinstance(self.action, SequenceRule):
            return []
        before, after = (dict(_slots_below(side)) for side in self.action[:2])
        return [(before[slot], after[slot]) for slot in range(len(before))]

    @cached_property
    def output(self) -> list[int | str]:
        """The slots and words of a rule's target side."""
        assert isinstance(self.action, SequenceRule)
        return list(frontier(self.action.target))

    @cached_property
    def context_ends(self) -> dict[int, int]:
        """The last slot of each long-distance context, by its first."""
        found = contexts(*self.action[:2]) if isinstance(self.action, SequenceRule) else ()
        return {cast(int, shape.children[0]): cast(int, shape.children[-1]) for shape in found}

    @cached_property
    def pair_ids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(pair_id for pair_id, _ in self.uses))


def _slots_below(shape: ElementaryTree) -> Iterator[tuple[int, str]]:
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield from _slots_below(child)
        elif isinstance(child, int):
            yield child, shape.label


class RuleTable:
    """`numbers` outlives the table, so that weights learned for an action stay its own."""

    def __init__(
        self,
        lessons: Sequence[PairCounts],
        numbers: Numbering[Action],
        morphology: Morphology,
        sequence_slots: bool = True,
        earlier: Tally | None = None,
    ) -> None:
        self.numbers, self.morphology = numbers, morphology
        self.tally = tally = Tally(lessons, earlier)
        self._seen, self._changed = tally.seen, tally.changed
        by_number: dict[int, RuleEntry] = {}
        for lesson in lessons:
            for number, uses, carried, layers in lesson.numbered(numbers):
                entry = by_number.get(number)
                if entry is None:
                    entry = by_number[number] = RuleEntry(number, uses[0][1].action)
                entry.weight += lesson.weight * len(uses)
                entry.uses += uses
                entry.carried += carried
                entry.layers += layers
        self.entries = {entry.action: entry for entry in by_number.values()}

        carrying = [e.action for e in self.entries.values() if e.carried]
        rules = (action for action in reversed(carrying) if isinstance(action, SequenceRule))
        self.carriers = {rule.source.label: rule.target.label for rule in rules}
        """The labels of phrases that pass an inflection down, each with what it becomes."""
        self._demands = [action for action in carrying if isinstance(action, Inflection)]
        self._carrier_tags = {demand.tag for demand in self._demands}
        self._demands_met: dict[tuple[str, str], list[Inflection]] = {}

        self._label_seen: Counter[str] = Counter()
        self._label_changed: Counter[str] = Counter()
        for edge, count in self._seen.items():
            self._label_seen[edge[1]] += count
            self._label_changed[edge[1]] += self._changed[edge]

        # By (label, form): the label is "" for a word's own rules, the form for rules with none.
        self._rules: defaultdict[tuple[str, str], list[RuleEntry]] = defaultdict(list)
        self._inflections: defaultdict[str, list[RuleEntry]] = defaultdict(list)
        for entry in sorted(self.entries.values(), key=lambda entry: -entry.weight):
            if entry.carried == len(entry.uses):
                continue
            if isinstance(entry.action, Inflection):
                self._inflections[entry.action.tag].append(entry)
            elif isinstance(entry.action, SequenceRule):
                source = entry.action.source
                label = "" if isinstance(source.children[0], str) else source.label
                rivals = self._rules[label, next(own_words(source), ("", ""))[1]]
                if len(rivals) < SETTINGS.rules_tried:
                    rivals.append(entry)
        tried = [entry for rules in self._rules.values() for entry in rules]
        read = [[step for _, step in entry.uses[: SETTINGS.uses_read]] for entry in tried]
        counts = [len(entry.uses) for entry in tried]
        passed = {label for entry in tried for label in entry.layers}
        found = slot_limits(read, counts, passed, set(tally.phrase_labels), sequence_slots)
        for entry, limits in zip(tried, found, strict=True):
            entry.limits = limits
        self._unchanged: dict[str, RuleEntry] = {}
        self._anchored = {label for label, form in self._rules if form}

    def entry(self, action: Action) -> RuleEntry:
        """The entry of an action, which the corpus need not have."""
        found = self.entries.get(action)
        if found is None:
            found = self.entries[action] = RuleEntry(self.numbers(action), action)
        return found

    def unchanged(self, node: Node) -> RuleEntry:
        """The action that leaves a node as it is, and its children to themselves."""
        if isinstance(node, Word):
            return self.entry(None)
        if node.label not in self._unchanged:
            self._unchanged[node.label] = self.entry(in_place_rule(node.label, node.label))
        return self._unchanged[node.label]

    def alternatives(self, node: Node) -> Iterator[RuleEntry]:
        """The actions that may apply to `node`."""
        if isinstance(node, Word):
            yield from self._rules.get(("", node.form), ())
            yield from self._inflections.get(node.label, ())
            return
        yield from self._rules.get((node.label, ""), ())
        if node.label in self._anchored:
            for form in dict.fromkeys(word.form for word in leaves(node)):
                yield from self._rules.get((node.label, form), ())

    def demands_met(self, tag: str, form: str) -> Sequence[Inflection]:
        """The inflections that rules demand, and that this word can take on."""
        if tag not in self._carrier_tags:
            return ()
        if (tag, form) not in self._demands_met:
            fitting = (d for d in self._demands if d.tag == tag or self._is_alike(tag, form, d))
            met = [demand for demand in fitting if inflect(form, demand.tag, demand) is not None]
            self._demands_met[tag, form] = met
        return self._demands_met[tag, form]

    def _is_alike(self, tag: str, form: str, demand: Inflection) -> bool:
        """Corpora and parsers both mix up the tags of a lemma's forms that look the same."""
        known, wanted = self.morphology, demand.form_class
        is_possible = wanted in known.possible_tags(form)
        return is_possible and known.lemma(form, tag) == known.lemma(form, wanted)

    def may_change(self, node: Node, parent: str) -> bool:
        """False for what the corpus copies, and which so needs no closer look."""
        if isinstance(node, Word):
            return ("", node.form) in self._rules or node.label in self._inflections
        edge = parent, node.label
        return self._changed[edge] > SETTINGS.rarely * self._seen[edge] or self._mostly_changes(
            node.label
        )

    def copy_is_guess(self, word: Word) -> bool:
        """Whether no pair copies this word, and most words with its tag change."""
        often_copied = self.tally.copied_tags[word.label] > self._label_changed[word.label]
        if often_copied or word.form in self.tally.copied_forms:
            return False
        return self._mostly_changes(word.label)

    def _mostly_changes(self, label: str) -> bool:
        if label in self._label_seen:
            return 2 * self._label_changed[label] > self._label_seen[label]
        return 4 * self._label_changed.total() > 3 * self._label_seen.total()

    @cached_property
    def open_edges(self) -> frozenset[Edge]:
        """Where the rules often look inside the child, so that its structure matters."""
        involved = self.tally.involved.items()
        return frozenset(
            edge for edge, count in involved if count >= SETTINGS.often * self._seen[edge]
        )
