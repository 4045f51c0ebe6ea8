"""How far each slot of a rule generalises from the runs that it has in the corpus."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from dotgui.grammar.analysis import Step
from dotgui.grammar.minimal import Shape
from dotgui.grammar.sequences import Limit, SequenceRule

_USES_READ = 200
_SLACK = 4
"""How much longer than any in the corpus a run may be."""
_RARE_USES, _RARE_SHARE = 2, 0.03
"""A rule this rare among those of its label may be noise, and keeps to the labels it has seen."""


def slot_limits(
    uses: Sequence[Sequence[Step]], phrase_labels: set[str], sequence_slots: bool
) -> Iterator[tuple[Limit, ...]]:
    """The limits of each rule, given as the steps that use it."""
    totals: Counter[str] = Counter()
    labels = []
    for steps in uses:
        totals[steps[0].node.label] += len(steps)
        by_slot = zip(*(step.runs for step in steps[:_USES_READ]), strict=True)
        labels.append([frozenset(s.node.label for run in runs for s in run) for runs in by_slot])
    tag_sets = {seen for slots in labels for seen in slots if not seen & phrase_labels}

    for steps, slots in zip(uses, labels, strict=True):
        rule = steps[0].action
        assert isinstance(rule, SequenceRule)
        rare = len(steps) <= min(_RARE_USES, _RARE_SHARE * totals[rule.source.label])
        optional = {*_optional_slots(rule.source), *_optional_slots(rule.target)}
        ends = [side.children[end] for end in (0, -1) for side in (rule.source, rule.target)]
        limits = []
        for slot, seen in enumerate(slots):
            longest = max(len(step.runs[slot]) for step in steps[:_USES_READ])
            if not sequence_slots and not rule.in_place:
                limits.append(Limit(1, 1, labels=seen))
            elif [slot, slot] in (ends[:2], ends[2:]):
                limits.append(Limit(0, math.inf))
            elif seen in tag_sets:
                # A slot for words also takes the tags that its own share a slot with elsewhere.
                kin = seen.union(*(tags for tags in tag_sets if tags & seen))
                limits.append(Limit(1, longest + 1, True, seen if rare else kin))
            elif rare:
                limits.append(Limit(1, longest + 1, labels=seen))
            else:
                limits.append(Limit(slot not in optional, longest + _SLACK))
        yield tuple(limits)


def _optional_slots(shape: Shape) -> Iterator[int]:
    """The slots at either end of an inner phrase that has other children too."""
    for child in shape.children:
        if isinstance(child, Shape):
            if len(child.children) > 1:
                yield from (
                    e for e in (child.children[0], child.children[-1]) if isinstance(e, int)
                )
            yield from _optional_slots(child)
