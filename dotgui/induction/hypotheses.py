"""Hypotheses: the possible constituents of a sentence, with their labels and probabilities."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.induction.alignment import align_corpus
from dotgui.induction.merging import MERGINGS, merge_on_evidence
from dotgui.progress import Progress, silent

ROOT = "X0"
"""The label of a whole sentence. The others count on from it, the commonest first."""


class Hypothesis(NamedTuple):
    """The words from `start` up to `end` may be a constituent. A corpus has very many of these."""

    start: int
    end: int
    label: str
    alignments: int = 1
    """How many alignments proposed it."""
    leaf: float = 1.0
    """P_leaf = |hypotheses with its yield| / |hypotheses| (van Zaanen, §20.2.4)."""
    branch: float = 1.0
    """P_branch = |hypotheses with its yield and label| / |hypotheses with its label|."""

    def overlaps(self, other: "Hypothesis") -> bool:
        """Whether the two cross, so that no tree has both."""
        return (
            self.start < other.start < self.end < other.end
            or other.start < self.start < other.end < self.end
        )


def learn_hypotheses(
    sentences: Sequence[Sequence[str]],
    alignment: str = "default",
    progress: Progress = silent,
    *,
    merging: str = "evidence",
) -> list[list[Hypothesis]]:
    """Each sentence's hypotheses, oldest first. None is empty or the whole sentence.

    Case is ignored, and a repeated sentence counts once. `merging="context"` keeps the paper's
    labels, for which one shared context is enough.
    """
    if merging not in MERGINGS:
        raise ValueError(f"merging must be one of {', '.join(MERGINGS)}, not {merging!r}")
    places: dict[tuple[str, ...], int] = {}
    place_of = [places.setdefault(folded(sentence), len(places)) for sentence in sentences]
    distinct = list(places)
    spans = align_corpus(distinct, alignment, progress)
    bounds = np.searchsorted(spans.sentence, np.arange(len(distinct) + 1)).tolist()
    starts, ends = spans.start.tolist(), spans.end.tolist()

    numbers: dict[tuple[str, ...], int] = {}
    yields = np.empty(len(starts), np.int64)
    for place, words in enumerate(distinct):
        progress("Counting hypotheses", place, len(distinct))
        for row in range(bounds[place], bounds[place + 1]):
            yields[row] = numbers.setdefault(words[starts[row] : ends[row]], len(numbers))
    del numbers
    types = spans.type if merging == "context" else merge_on_evidence(spans.type, yields, progress)

    sizes = np.bincount(types)
    names = [f"X{rank + 1}" for rank in np.argsort(np.argsort(-sizes, kind="stable")).tolist()]
    _, use, uses = np.unique(yields * len(sizes) + types, return_inverse=True, return_counts=True)
    columns = (
        starts,
        ends,
        [names[number] for number in types.tolist()],
        spans.alignments.tolist(),
        (np.bincount(yields)[yields] / len(yields)).tolist(),
        (uses[use] / sizes[types]).tolist(),
    )
    hypotheses = []
    for done, place in enumerate(place_of):
        progress("Storing hypotheses", done, len(place_of))
        rows = slice(bounds[place], bounds[place + 1])
        hypotheses.append(list(map(Hypothesis, *(column[rows] for column in columns))))
    return hypotheses


def folded(sentence: Sequence[str]) -> tuple[str, ...]:
    """The words as they are compared."""
    return tuple(word.casefold() for word in sentence)
