"""The words of an output, once the slots are placed: each word's form, and what a site inserts.

Both are choices of one classifier, which sees the heads of the other slots. So agreement needs no
mechanism of its own. Where the pairs allow both, a head counts for more than the nearest word.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from dotgui.classifier import Case, Classifier, Feature
from dotgui.kernel import Floats
from dotgui.morphology.base import Morphology
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.rule import SITE, Analysis, Words
from dotgui.transfer.surface.sentence import Sentence, Token
from dotgui.transfer.surface.table import SurfaceTable
from dotgui.transfer.surface.word_changes import CHANGES, KEEPS, WordChanges

_NEAREST = "nearest"
"""Starts the names of the templates that read a neighbour, which need not be a head."""


class WordChoice(NamedTuple):
    """A word or a site."""

    part: int
    """Its place in the rule's target."""
    source: int | None
    """The place of the input word. None for a site."""
    outcomes: list[Words]
    """A word's case has one more option, last: a change that the pairs have not shown."""
    case: Case


class WordChooser:
    def __init__(
        self,
        table: SurfaceTable,
        sentences: Sequence[Sentence],
        analyses: Sequence[Analysis],
        weights: Sequence[float],
        morphology: Morphology | None,
    ) -> None:
        self._table = table
        linked = (
            (sentence[place], form)
            for sentence, analysis in zip(sentences, analyses, strict=True)
            for slot, words in zip(analysis.rule.target, analysis.words, strict=True)
            if slot != SITE
            for place, form in zip(analysis.span(slot), words, strict=True)
        )
        self.changes = WordChanges(linked, morphology)
        cases = []
        for sentence, analysis, weight in zip(sentences, analyses, weights, strict=True):
            for choice in self.choices(sentence, analysis):
                right = [words == outcome_in(analysis, choice) for words in choice.outcomes]
                right += [False] * (len(choice.case.options) - len(right))
                cases.append(choice.case._replace(right=right, weight=weight))
        rounds = SETTINGS.relevance_rounds if len(weights) <= SETTINGS.few_pairs else 0
        self.classifier = Classifier(cases, _variance, rounds)

    def log_probabilities(self, choice: WordChoice) -> Floats:
        """Of each of its outcomes."""
        return self.classifier.log_probabilities(choice.case)[: len(choice.outcomes)]

    def choices(self, sentence: Sentence, analysis: Analysis) -> Iterator[WordChoice]:
        """In the order of the output."""
        rule, table = analysis.rule, self._table
        heads = {slot: list(_slot_features(sentence, analysis, slot)) for slot in range(rule.slots)}
        for part, slot in enumerate(rule.target):
            if slot == SITE:
                outcomes = table.insertions.get((rule, part), [])
                options = [
                    (("inserts", w), *(("has", *word) for word in enumerate(w))) for w in outcomes
                ]
                features = list(self._site_features(sentence, analysis, part, heads))
                yield WordChoice(part, None, outcomes, Case(features, options))
                continue
            sites = table.usual(rule, part - 1), table.usual(rule, part + 1)
            role = rule.movement(slot)[:3], rule.target[:part].count(slot)
            others = [
                (f"{name} of another slot", rule.movement(other)[:3], other < slot, *values)
                for other in (slot - 1, slot + 1, *rule.target[max(part - 2, 0) : part + 3])
                if other != slot and other in heads
                for name, *values in heads[other]
                if not str(name).startswith(_NEAREST)
            ]
            span = analysis.span(slot)
            for place in span:
                forms = self.changes.options(sentence[place])
                features = list(_word_features(sentence, place, span, role, sites))
                if len(forms) > 1 and place in (span[0], span[-1]):
                    features += dict.fromkeys(others)
                case = Case(features, [*forms.values(), (CHANGES,)])
                yield WordChoice(part, place, [(form,) for form in forms], case)

    def _site_features(
        self, sentence: Sentence, analysis: Analysis, part: int, heads: dict[int, list[Feature]]
    ) -> Iterator[Feature]:
        rule = analysis.rule
        yield ("any",)
        yield "site", rule, part
        yield "usual words", self._table.usual(rule, part)
        if sentence.root:
            yield from _head_features("main word", sentence.head(range(len(sentence)))[0], "")
        for slot, features in heads.items():
            for name, *values in features:
                yield f"{name} of a slot", rule.movement(slot)[:3], *values
        for side, parts in (("before", rule.target[:part][::-1]), ("after", rule.target[part:])):
            for slot in [slot for slot in parts if slot != SITE and analysis.span(slot)][:1]:
                for name, *values in heads[slot]:
                    yield f"{name} of the slot {side}", *values
                if side == "after":
                    for name, value in sentence[analysis.span(slot)[0]].details():
                        yield f"{name} of the next word", value


def outcome_in(analysis: Analysis, choice: WordChoice) -> Words:
    """What a pair, or an expected output, has at a choice."""
    words = analysis.words[choice.part]
    if choice.source is None:
        return words
    return (words[choice.source - analysis.cuts[analysis.rule.target[choice.part]]],)


def _variance(template: Hashable, name: Hashable) -> float:
    is_near = str(template).startswith(_NEAREST) and name not in (KEEPS, CHANGES)
    return SETTINGS.nearest_variance if is_near else SETTINGS.word_variance


def _slot_features(sentence: Sentence, analysis: Analysis, slot: int) -> Iterator[Feature]:
    if span := analysis.span(slot):
        yield from _head_features("head", *sentence.head(span))
        for name, value in sentence[span[0]].views():
            yield f"first word's {name}", value
        for name, value in sentence[span[-1]].views():
            yield f"{_NEAREST} word's {name}", value


def _head_features(who: str, head: Token, agreement: str) -> Iterator[Feature]:
    if agreement:
        yield f"{who}'s agreement", agreement
    for name, value in head.views():
        yield f"{who}'s {name}", value


def _word_features(
    sentence: Sentence, place: int, span: range, role: Hashable, sites: tuple[Hashable, Hashable]
) -> Iterator[Feature]:
    token, offset = sentence[place], place - span.start
    where = role, min(offset, 3)
    beside = sites[0] if place == span[0] else None, sites[1] if place == span[-1] else None
    yield ("any",)
    yield "slot", role
    yield "place in its slot", where
    yield "place from its slot's end", role, min(span[-1] - place, 3)
    yield "after a site", beside[0]
    yield "before a site", beside[1]
    for name, value in token.details():
        yield name, value
    for name, value in token.views():
        yield f"{name} and slot", role, value
        yield f"{name} and place", where, value
        yield f"{name} and site", beside, value
    yield "last letter and place from the end", min(span[-1] - place, 3), token.form[-1:]
    for side, neighbour in (("before", sentence[place - 1]), ("after", sentence[place + 1])):
        yield f"class {side}", neighbour.tag[:2] or neighbour.kind, token.tag[:2]
        for name, value in neighbour.views():
            yield f"{_NEAREST} word's {name} {side}", value
            yield f"{_NEAREST} word's {name} {side} and place", where, value
    if token.tag:
        yield from _head_features("subject", *sentence.controller(place))
    elif offset:
        for name, value in sentence[span[0]].views():
            yield f"first word's {name}", role, value
        yield from _head_features("head", *sentence.head(span))
