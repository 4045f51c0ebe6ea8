"""A surface rule cuts a sentence into slots, and lists them anew with sites for inserted words.

    she | is | tired | .   ↔   she is tired , is n't she ?       1 2 3 4 ↔ 1 2 3 _ 2 _ 1 4

A slot that the target does not list is dropped, and one that it lists twice is copied.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from dotgui.corpus import is_word

SITE = -1
"""In a target, a place for inserted words."""
Words = tuple[str, ...]
Movement = tuple[int, bool, bool, int]
"""How often a slot is used, whether it passes others leftward and rightward, and its edge."""


class SurfaceRule(NamedTuple):
    slots: int
    target: tuple[int, ...]

    def movement(self, slot: int) -> Movement:
        return _movement(self, slot)


@lru_cache(maxsize=1 << 12)
def _movement(rule: SurfaceRule, slot: int) -> Movement:
    order = [part for part in dict.fromkeys(rule.target) if part != SITE]
    place = order.index(slot) if slot in order else None
    left = place is not None and any(other < slot for other in order[place:])
    right = place is not None and any(other > slot for other in order[:place])
    return rule.target.count(slot), left, right, (slot == rule.slots - 1) - (slot == 0)


class Analysis(NamedTuple):
    """One use of a rule."""

    rule: SurfaceRule
    cuts: tuple[int, ...]
    """Slot k has the words from `cuts[k]` up to `cuts[k + 1]`."""
    words: tuple[Words, ...] = ()
    """What each part of the rule's target comes out as."""

    def span(self, slot: int) -> range:
        return range(self.cuts[slot], self.cuts[slot + 1])


def analyse(
    source: Sequence[str],
    target: Sequence[str],
    links: Mapping[int, int],
    may_replace: Callable[[int, int], bool] = lambda *_: True,
) -> Analysis:
    """The rule with the fewest slots. `links` gives each target word's source word, by place.

    Where the two sides do not begin or end alike, the rule gets an empty slot there, so that it is
    the same rule as for a sentence with more material around it.

    >>> analyse("a b c".split(), "b x a c".split(), {0: 1, 2: 0, 3: 2})[:2]
    (SurfaceRule(slots=4, target=(0, 2, -1, 1, 3)), (0, 0, 1, 2, 3))
    """
    links = _with_replacements(source, target, links, may_replace)
    places = {0, len(source)}
    for j, i in links.items():
        if links.get(j - 1) != i - 1:
            places.add(i)
        if links.get(j + 1) != i + 1:
            places.add(i + 1)
    cuts = sorted(places)
    slot_of = {i: slot for slot, (a, b) in enumerate(pairwise(cuts)) for i in range(a, b)}
    parts: list[tuple[int, Words]] = []
    for slot, group in groupby(range(len(target)), lambda j: slot_of.get(links.get(j, -1), SITE)):
        words = tuple(target[j] for j in group)
        size = len(words) if slot == SITE else cuts[slot + 1] - cuts[slot]
        parts += [(slot, words[start : start + size]) for start in range(0, len(words), size)]
    order = [slot for slot, _ in parts]
    if order[-1] != len(cuts) - 2 or order.count(order[-1]) > 1:
        parts.append((len(cuts) - 1, ()))
        cuts.append(len(source))
    if order[0] != 0 or order.count(0) > 1:
        parts = [(0, ()), *((slot + (slot != SITE), words) for slot, words in parts)]
        cuts.insert(0, 0)
    rule = SurfaceRule(len(cuts) - 1, tuple(slot for slot, _ in parts))
    return Analysis(rule, tuple(cuts), tuple(words for _, words in parts))


def _with_replacements(
    source: Sequence[str],
    target: Sequence[str],
    links: Mapping[int, int],
    may_replace: Callable[[int, int], bool],
) -> dict[int, int]:
    """Link a word that goes to one that comes in its very place: *el* and *los*, or two stops."""
    links = {**links, -1: -1, len(target): len(source)}
    used = set(links.values())
    for j in (len(target) - 1, *range(len(target))):
        for step in (1, -1):
            if j in links or j + step not in links:
                continue
            i = links[j + step] - step
            if i in used or is_word(source[i]) != is_word(target[j]) or not may_replace(i, j):
                continue
            if not is_word(source[i]) or (i - step in used and j - step in links):
                links[j] = i
                used.add(i)
    return {j: i for j, i in links.items() if 0 <= j < len(target)}
