"""What the choice of a word sees: the word, its place in the rule, and the heads around it."""

from dotgui.classifier import Feature
from dotgui.transfer.surface.rule import SITE, Analysis
from dotgui.transfer.surface.sentence import Head, Sentence, views
from dotgui.transfer.surface.table import SurfaceTable

PLACES = ("slot", "place in its slot", "last letter and place from the end")
"""The templates that would change a word for where it stands, whatever kind of word it is."""
NEAREST = "nearest"
"""Starts the names of the templates that read a neighbour, which need not be a head."""


class WordContext:
    """One sentence, cut into the slots of one rule."""

    def __init__(self, sentence: Sentence, analysis: Analysis, table: SurfaceTable) -> None:
        self._sentence, self._rule, self._table = sentence, analysis.rule, table
        spans = {slot: analysis.span(slot) for slot in range(analysis.rule.slots)}
        self._spans = {slot: span for slot, span in spans.items() if span}

    def of_site(self, part: int) -> list[Feature]:
        rule, sentence = self._rule, self._sentence
        found: list[Feature] = [("any",), ("site", rule, part)]
        found.append(("usual words", self._table.usual(rule, part)))
        if sentence.root:
            found += views(sentence[sentence.head(range(len(sentence))).place], "main word's {}")
        for slot in self._spans:
            found += self._slot(slot, "of a slot", rule.movement(slot)[:3], last=True)
        for slot in self._filled(part, -1)[:1]:
            found += self._slot(slot, "of the slot before", last=True)
        for slot in self._filled(part, 1)[:1]:
            found += self._slot(slot, "of the slot after", last=True)
            found += views(sentence[self._spans[slot][0]], "{} of the next word", fine=True)
        return found + self._head(self.subject(part), "subject's {}")

    def of_word(self, part: int, place: int, has_rivals: bool) -> list[Feature]:
        """A word without rival forms needs only the features that say whether it should change."""
        rule, sentence, slot = self._rule, self._sentence, self._rule.target[part]
        token, span = sentence[place], self._spans[slot]
        role = rule.movement(slot)[:3], rule.target[:part].count(slot)
        where, from_end = (role, min(place - span[0], 3)), min(span[-1] - place, 3)
        beside = (
            self._table.usual(rule, part - 1) if place == span[0] else None,
            self._table.usual(rule, part + 1) if place == span[-1] else None,
        )
        # Most words stand alike in all the analyses of their sentence.
        key = place, where, from_end, beside
        if not has_rivals and key in sentence.word_features:
            return sentence.word_features[key]
        found: list[Feature] = [
            ("any",),
            ("slot", role),
            ("place in its slot", where),
            ("last in its slot", role, not from_end),
            ("last letter and place from the end", from_end, token.form[-1:]),
            ("after a site", beside[0]),
            ("before a site", beside[1]),
            *views(token, "{}", fine=True),
            *views(token, "{} and slot", role),
            *views(token, "{} and place", where),
        ]
        if any(beside):
            found += views(token, "{} and site", beside)
        if not from_end:
            found += views(token, "{} and being last", role)
        for side, neighbour in (("before", sentence[place - 1]), ("after", sentence[place + 1])):
            found.append((f"class {side}", neighbour.tag[:2] or neighbour.kind, token.tag[:2]))
            if has_rivals:
                found += views(neighbour, f"{NEAREST} word's {{}} {side}")
                found += views(
                    neighbour, f"{NEAREST} word's {{}} {side} and place", where, token.kind
                )
        if not has_rivals:
            return sentence.word_features.setdefault(key, found)
        subject = self.subject(part, place)
        found += self._head(subject, "subject's {}")
        if subject:
            found.append(("subject's agreement and own tag", subject.agreement, token.tag))
        if not token.tag and place != span[0]:
            found += self._slot(slot, "of its own slot", where, token.kind)
        if place in (span[0], span[-1]):
            near = slot - 1, slot + 1, *self._filled(part, -1)[:1], *self._filled(part, 1)[:1]
            for other in dict.fromkeys(near):
                if other != slot and other in self._spans:
                    movement = rule.movement(other)[:3]
                    found += self._slot(other, "of another slot", movement, other < slot)
        return found

    def _filled(self, part: int, step: int) -> list[int]:
        """The slots with words on one side of a place in the target, the nearest first."""
        target = self._rule.target
        side = target[part + 1 :] if step > 0 else target[:part][::-1]
        return [slot for slot in side if slot != SITE and slot in self._spans]

    def subject(self, part: int, place: int | None = None) -> Head | None:
        """The noun phrase that a site or a word is likeliest to agree with in the output."""
        own = None if place is None else self._sentence.controllers[place]
        if own and own.place in self._spans[self._rule.target[part]]:
            return own
        for slot in self._filled(part, -1):
            if (head := self._sentence.head(self._spans[slot])).agreement:
                return head
        return own

    def _slot(self, slot: int, which: str, *context: object, last: bool = False) -> list[Feature]:
        span, sentence = self._spans[slot], self._sentence
        found = self._head(sentence.head(span), f"head's {{}} {which}", *context)
        found += views(sentence[span[0]], f"first word's {{}} {which}", *context)
        if last:
            found += views(sentence[span[-1]], f"{NEAREST} word's {{}} {which}", *context)
        return found

    def _head(self, head: Head | None, template: str, *context: object) -> list[Feature]:
        if head is None:
            return []
        found = [*views(self._sentence[head.place], template, *context)]
        if head.agreement:
            found.append((template.format("agreement"), *context, head.agreement))
        return found
