"""The surface rules that some pairs use, with what rules and sites have in common."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import islice, product

from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.rule import SITE, Analysis, SurfaceRule, Words

Site = tuple[SurfaceRule, int]
"""A rule, and a place in its target."""


class SurfaceTable:
    def __init__(self, analyses: Sequence[Analysis]) -> None:
        self.counts = Counter(a.rule for a in analyses if a.rule.slots <= SETTINGS.surface_slots)
        self.rules = [rule for rule, _ in self.counts.most_common(SETTINGS.surface_rules)]
        self.filled: defaultdict[tuple[SurfaceRule, int], set[bool]] = defaultdict(set)
        """Whether each slot has been seen with words, and without."""
        self.inserted: defaultdict[Site, Counter[Words]] = defaultdict(Counter)
        for analysis in analyses:
            rule = analysis.rule
            for slot in range(rule.slots):
                self.filled[rule, slot].add(bool(analysis.span(slot)))
            for place, (part, words) in enumerate(zip(rule.target, analysis.words, strict=True)):
                if part == SITE:
                    self.inserted[rule, place][words] += 1

    @cached_property
    def _usual(self) -> dict[Site, Words]:
        overall = sum(self.inserted.values(), Counter[Words]())
        return {s: max(c, key=lambda w: (c[w], overall[w])) for s, c in self.inserted.items()}

    def usual(self, rule: SurfaceRule, place: int) -> Words | None:
        """What is mostly inserted at a place in a rule's target. None if no site is there."""
        return self._usual.get((rule, place))

    @cached_property
    def insertions(self) -> dict[Site, list[Words]]:
        """For each site its own words, and those of any site whose usual words it has too."""
        alike: defaultdict[Words, Counter[Words]] = defaultdict(Counter)
        for site, seen in self.inserted.items():
            alike[self._usual[site]] += seen
        found = {}
        for site, seen in self.inserted.items():
            pooled = sum((alike[words] for words in seen), seen)
            options = [words for words, _ in pooled.most_common(SETTINGS.insertions)]
            # "does n't she" and "did n't they" also make "did n't she".
            same_length = [words for words in options if len(words) == len(options[0])]
            mixed = product(*map(dict.fromkeys, zip(*same_length, strict=True)))
            found[site] = list(dict.fromkeys([*options, *islice(mixed, SETTINGS.insertions)]))
        return found

    def roles(self, rule: SurfaceRule, slot: int) -> list[Hashable]:
        """What a slot has in common with slots of other rules, so that they learn together."""
        movement = rule.movement(slot)
        roles: list[Hashable] = [("used", movement[0]), ("moves", movement)]
        for place in (place for place, part in enumerate(rule.target) if part == slot):
            for side in (-1, 1):
                if words := self.usual(rule, place + side):
                    roles += ("beside a site", side, movement[:3]), ("beside", side, words)
        return list(dict.fromkeys(roles))

    def text(self, rule: SurfaceRule) -> tuple[str, str]:
        """Both sides for reading, such as ``1 2 3`` and ``1 “ne”/“n'” 2 “pas” 3``."""
        shown = [slot for slot in range(rule.slots) if self.filled[rule, slot] != {False}]
        target = []
        for place, part in enumerate(rule.target):
            if part == SITE:
                seen = [f"“{' '.join(w)}”" for w, _ in self.inserted[rule, place].most_common()]
                target.append("/".join(seen if len(seen) < 6 else [*seen[:4], "…"]))
            elif part in shown:
                target.append(str(shown.index(part) + 1))
        return " ".join(str(n + 1) for n in range(len(shown))), " ".join(target)
