"""What one pair teaches the generalised rules, listed once so that a corpus is quick to count."""

from itertools import pairwise

from dotgui.corpus import Phrase, Word, leaves
from dotgui.grammar.minimal_pairs import Edge, ElementaryTree
from dotgui.transfer.rules.extraction import Step
from dotgui.transfer.rules.rule import SequenceRule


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
        self.copied: list[Word] = []
        """The words that stay as they are, alone or in a copied phrase."""
        self._note(steps)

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
                    self.copied += leaves(below.node)
                else:
                    self.involved.append(edge)
                    self.changed += [edge] * (not below.carries)
                    self._note(below)
