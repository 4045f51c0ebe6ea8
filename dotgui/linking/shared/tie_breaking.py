"""Choosing partners where a word or subtree occurs more than once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from dotgui.corpus import Ends

_REACH = 8
"""How many occurrences to either side of its own place a repeated item looks for a partner."""

_SAME_RANK = 0.1

_Item = TypeVar("_Item")


def pairings(
    sources: Sequence[_Item], targets: Sequence[_Item]
) -> Iterator[tuple[_Item, _Item, float]]:
    """The pairs of occurrences worth scoring: all of them, unless there are very many.

    Each comes with a bonus if it is the nth on both sides and the sides have equally many.
    """
    for rank, source in enumerate(sources):
        centre = rank * len(targets) // len(sources)
        for place in range(max(0, centre - _REACH), min(centre + _REACH + 1, len(targets))):
            same_rank = place == rank and len(sources) == len(targets)
            yield source, targets[place], _SAME_RANK * same_rank


def choose(scores: Mapping[Ends, float]) -> dict[Ends, float]:
    """A one-to-one choice with a high total score, and how sure each part of it is.

    Takes the best first, then exchanges partners while that raises the total. Sureness is 1
    without a rival, and falls to 0.5 as a rival's score comes near.
    """
    targets: dict[int, int] = {}
    sources: dict[int, int] = {}
    for source, target in sorted(scores, key=lambda ends: -scores[ends]):
        if source not in targets and target not in sources:
            targets[source], sources[target] = target, source

    improved = True
    while improved:
        improved = False
        for (source, target), score in scores.items():
            if source not in targets or target not in sources:
                continue
            rival, partner = sources[target], targets[source]
            if (rival, partner) not in scores:
                continue
            present = scores[source, partner] + scores[rival, target]
            if score + scores[rival, partner] > present + 1e-9:
                targets[source], sources[target] = target, source
                targets[rival], sources[partner] = partner, rival
                improved = True

    rivals: defaultdict[Ends, list[float]] = defaultdict(list)
    for (source, target), score in scores.items():
        if targets.get(source) != target:
            if source in targets:
                rivals[source, targets[source]].append(score)
            if target in sources:
                rivals[sources[target], target].append(score)
    return {ends: _sureness(scores[ends], rivals[ends]) for ends in targets.items()}


def _sureness(score: float, rivals: Sequence[float]) -> float:
    if not rivals:
        return 1.0
    return 1 - 0.5 / (1 + max(0.0, score - max(rivals))) ** 2
