"""What one pair teaches the generalised rules, listed once so that a corpus is quick to count."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

from dotgui.corpus import Phrase, leaves
from dotgui.dop.addresses import Numbering
from dotgui.grammar.minimal_pairs import Edge, ElementaryTree
from dotgui.transfer.rules.extraction import Action, Step
from dotgui.transfer.rules.rule import SequenceRule


class Tally:
    """The sums over some pairs. It is worked out from an `earlier` one that has most of them."""

    def __init__(self, lessons: Sequence[PairCounts], earlier: Tally | None = None) -> None:
        self._lessons = lessons
        old, own = (
            {id(one): one for one in each}
            for each in (earlier._lessons if earlier else (), lessons)
        )
        gone = [old[key] for key in old.keys() - own.keys()]
        if len(gone) > len(lessons) // 2:
            earlier, old, gone = None, {}, []
        new = [lesson for key, lesson in own.items() if key not in old]

        def summed(name: str) -> Counter[Any]:
            total: Counter[Any] = getattr(earlier, name).copy() if earlier else Counter()
            total.update(chain.from_iterable(getattr(lesson, name) for lesson in new))
            lost = Counter(chain.from_iterable(getattr(lesson, name) for lesson in gone))
            return total - lost if lost else total

        self.seen: Counter[Edge] = summed("seen")
        self.changed: Counter[Edge] = summed("changed")
        self.involved: Counter[Edge] = summed("involved")
        self.phrase_labels: Counter[str] = summed("phrase_labels")
        self.copied_forms: Counter[str] = summed("copied_forms")
        self.copied_tags: Counter[str] = summed("copied_tags")


class ActionUses(NamedTuple):
    """Those in one pair."""

    number: int
    uses: tuple[tuple[str, Step], ...]
    carried: int
    layers: tuple[str, ...]


class PairCounts:
    def __init__(self, pair_id: str, weight: float, steps: Step) -> None:
        self.pair_id, self.weight, self.steps = pair_id, weight, steps
        self.changes: list[Step] = []
        """The steps that do not copy."""
        self.seen: list[Edge] = []
        """Each node in a run."""
        self.changed: list[Edge] = []
        """Those that change of their own accord, and not on a rule's demand."""
        self.involved: list[Edge] = []
        """All that change, and the nodes inside rules."""
        self.phrase_labels: set[str] = set()
        self.copied_forms: list[str] = []
        """Of the words that stay as they are, alone or in a copied phrase."""
        self.copied_tags: list[str] = []
        self._note(steps)
        self._numbered: tuple[Numbering[Action], list[ActionUses]] | None = None

    def numbered(self, numbers: Numbering[Action]) -> list[ActionUses]:
        """Its `changes` by their actions. A rule is slow to hash, so this is done once."""
        if self._numbered is None or self._numbered[0] is not numbers:
            by_number: dict[int, list[Step]] = {}
            for step in self.changes:
                by_number.setdefault(numbers(step.action), []).append(step)
            self._numbered = numbers, [self._uses(*own) for own in by_number.items()]
        return self._numbered[1]

    def _uses(self, number: int, steps: list[Step]) -> ActionUses:
        uses = tuple([(self.pair_id, step) for step in steps])
        layers = tuple([layer.label for step in steps for layer in step.layers])
        return ActionUses(number, uses, sum([step.carries for step in steps]), layers)

    def _note(self, step: Step) -> None:
        self.changes.append(step)
        if isinstance(step.action, SequenceRule):
            self._note_below(step, step.action.source)

    def _note_below(self, step: Step, shape: ElementaryTree) -> None:
        layers = (layer.label for layer in step.layers if layer.slots[0] == shape.children[0])
        self.involved += pairwise([shape.label, *layers])
        for part in shape.children:
            if isinstance(part, ElementaryTree):
                self.involved.append((shape.label, part.label))
                self._note_below(step, part)
            for below in step.runs[part] if isinstance(part, int) else ():
                edge = shape.label, below.node.label
                self.seen.append(edge)
                if isinstance(below.node, Phrase):
                    self.phrase_labels.add(below.node.label)
                if below.action is None:
                    for word in leaves(below.node):
                        self.copied_forms.append(word.form)
                        self.copied_tags.append(word.label)
                else:
                    self.involved.append(edge)
                    self.changed += [edge] * (not below.carries)
                    self._note(below)
