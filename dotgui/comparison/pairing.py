"""Finds each pair's counterpart in another annotation, whatever their order."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable

from rapidfuzz import fuzz

from dotgui.corpus import Corpus, Pair, Side

_LEAST_LIKENESS = 0.75


def match_pairs(mine: Corpus, theirs: Corpus) -> dict[int, int]:
    """The index of their pair by that of mine.

    An id alone is not trusted, since many formats only number their pairs.
    """
    matches: dict[int, int] = {}

    def match(key: Callable[[Pair], Hashable], *, loosely: bool = False) -> None:
        taken = set(matches.values())
        free: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for index, pair in enumerate(theirs):
            if index not in taken:
                free[key(pair)].append(index)
        for index, pair in enumerate(mine):
            found = None if index in matches else free.get(key(pair))
            if found and (not loosely or _alike(pair, theirs[found[0]])):
                matches[index] = found.popleft()

    match(lambda pair: (pair.id, pair.source.sentence, pair.target.sentence))
    match(_letters)
    match(lambda pair: pair.id, loosely=True)
    return dict(sorted(matches.items()))


def _letters(pair: Pair) -> tuple[str, ...]:
    return tuple(pair.tree(side).sentence.replace(" ", "").casefold() for side in Side)


def _alike(mine: Pair, theirs: Pair) -> bool:
    return all(
        fuzz.ratio(one, other) >= 100 * _LEAST_LIKENESS
        for one, other in zip(_letters(mine), _letters(theirs), strict=True)
    )
