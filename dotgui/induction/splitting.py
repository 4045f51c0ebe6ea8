"""Splits a label where a word inside its phrases foretells what the target adds.

The rules see a phrase's label and edges only. The split shows them, say, the word that an added
word agrees with.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from dotgui.induction.phrases import Brackets, Classes
from dotgui.induction.runs import Aligned, Words

_PLACES = (0, 1, 2, -1, -2, -3)
_LEAST_GAIN = 10
_ERRORS_SAVED = 0.6
"""The share of wrong guesses at the added words that knowing the class must put right."""


class Split(NamedTuple):
    place: int
    """Of the telling word in the phrase; from the end if negative."""
    variants: Mapping[int, int]
    """The variant of the label for each class of that word."""

    def variant(self, classes: Classes) -> int:
        return self.variants.get(_class_at(classes, self.place), 0)


def find_splits(
    pairs: Sequence[Aligned], sources: Sequence[Classes], found: Sequence[Brackets]
) -> dict[int, Split]:
    """The best split of each label that has a good one."""
    tables: defaultdict[tuple[int, Hashable, int], defaultdict[int, Counter[Words]]]
    tables = defaultdict(lambda: defaultdict(Counter))
    for pair, classes, brackets in zip(pairs, sources, found, strict=True):
        added = pair.added()
        for run in pair.runs:
            start, end = run.source, run.source + run.length
            if (label := brackets.get((start, end))) is not None:
                role = pair.role(run)
                for place in _PLACES:
                    tables[label, role, place][_class_at(classes[start:end], place)][added] += 1
    splits: dict[int, Split] = {}
    gains: dict[int, int] = {}
    for (label, _, place), table in tables.items():
        overall: Counter[Words] = Counter()
        for counts in table.values():
            overall.update(counts)
        blind = max(overall.values())
        # Each class's first right guess is free, and so is no evidence.
        gain = sum(max(counts.values()) - 1 for counts in table.values()) - (blind - 1)
        if gain > max(_LEAST_GAIN, _ERRORS_SAVED * (overall.total() - blind), gains.get(label, 0)):
            best = {key: counts.most_common(1)[0][0] for key, counts in table.items()}
            order = [added for added, _ in overall.most_common() if added in best.values()]
            gains[label] = gain
            splits[label] = Split(place, {key: order.index(added) for key, added in best.items()})
    return splits


def _class_at(classes: Classes, place: int) -> int:
    return classes[place % len(classes)]
