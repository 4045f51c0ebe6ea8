"""How far each slot of a rule generalises from the runs that it has in the corpus."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.transfer.rules.extraction import Step
from dotgui.transfer.rules.long_distance import contexts
from dotgui.transfer.rules.rule import SequenceRule
from dotgui.transfer.settings import SETTINGS


class Limit(NamedTuple):
    """The runs that a slot takes."""

    least: int
    most: float
    words_only: bool = False
    labels: frozenset[str] | None = None
    """The labels that the nodes of a run may have. None allows all."""
    through: frozenset[str] = frozenset()
    """For the first slot of a long-distance context, the labels that its layers may have."""


def slot_limits(
    uses: Sequence[Sequence[Step]],
    counts: Sequence[int],
    passed: set[str],
    phrase_labels: set[str],
    sequence_slots: bool,
) -> Iterator[tuple[Limit, ...]]:
    """The limits of each rule, from some of the steps that use it and the count of all.

    `passed` has the labels of the layers that any of them passes through.
    """
    rules = [rule for steps in uses if isinstance(rule := steps[0].action, SequenceRule)]
    totals: Counter[str] = Counter()
    families: Counter[tuple[ElementaryTree, ElementaryTree]] = Counter()
    labels = []
    for rule, steps, count in zip(rules, uses, counts, strict=True):
        families[_family(rule)] += count
        totals[steps[0].node.label] += count
        by_slot = zip(*(step.runs for step in steps), strict=True)
        labels.append([frozenset(s.node.label for run in runs for s in run) for runs in by_slot])
    tag_sets = {seen for slots in labels for seen in slots if not seen & phrase_labels}
    outermost = {shape.label for rule in rules for shape in contexts(rule.source, rule.target)}
    through = frozenset(passed | outermost)

    for rule, steps, slots in zip(rules, uses, labels, strict=True):
        rare = families[_family(rule)] <= min(
            SETTINGS.rare_uses, SETTINGS.rare_share * totals[rule.source.label]
        )
        optional = {*_optional_slots(rule.source), *_optional_slots(rule.target)}
        ends = [side.children[end] for end in (0, -1) for side in (rule.source, rule.target)]
        outer = [shape.children for shape in contexts(rule.source, rule.target)]
        limits = []
        for slot, seen in enumerate(slots):
            longest = max(len(step.runs[slot]) for step in steps)
            if not sequence_slots and not rule.in_place:
                limits.append(Limit(1, 1, labels=seen))
            elif [slot, slot] in (ends[:2], ends[2:]):
                limits.append(Limit(0, math.inf))
            elif any(slot == parts[0] for parts in outer):
                limits.append(Limit(0, math.inf, through=through))
            elif any(slot == parts[-1] for parts in outer):
                limits.append(Limit(0, math.inf))
            elif seen in tag_sets:
                # A slot for words also takes the tags that its own share a slot with elsewhere.
                kin = seen.union(*(tags for tags in tag_sets if tags & seen))
                limits.append(Limit(1, longest + 1, True, seen if rare else kin))
            elif rare:
                limits.append(Limit(1, longest + 1, labels=seen))
            else:
                limits.append(Limit(slot not in optional, longest + SETTINGS.slack))
        yield tuple(limits)


@lru_cache(maxsize=1 << 12)
def _family(rule: SequenceRule) -> tuple[ElementaryTree, ElementaryTree]:
    """What rules share that differ only in their words. Each is evidence for the others."""

    def wordless(shape: ElementaryTree) -> ElementaryTree:
        parts = (wordless(c) if isinstance(c, ElementaryTree) else c for c in shape.children)
        return ElementaryTree(
            shape.label, tuple(part for part in parts if not isinstance(part, str))
        )

    return wordless(rule.source), wordless(rule.target)


def _optional_slots(shape: ElementaryTree) -> Iterator[int]:
    """The slots at either end of an inner phrase that has other children too."""
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            if len(child.children) > 1:
                yield from (
                    e for e in (child.children[0], child.children[-1]) if isinstance(e, int)
                )
            yield from _optional_slots(child)
