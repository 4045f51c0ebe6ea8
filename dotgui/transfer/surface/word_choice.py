"""The words of an output, once the slots are placed: each word's form, and what a site inserts.

Both are choices of one classifier, which sees the heads of the other slots. So agreement needs no
mechanism of its own. Where the pairs allow both, a head counts for more than the nearest word.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from dotgui.classifier import Case, Classifier
from dotgui.corpus import is_word
from dotgui.kernel import Floats
from dotgui.morphology.base import Morphology
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.rule import SITE, Analysis, Words
from dotgui.transfer.surface.sentence import Sentence
from dotgui.transfer.surface.table import SurfaceTable
from dotgui.transfer.surface.word_changes import AGREES, CHANGES, KEEPS, WordChanges
from dotgui.transfer.surface.word_features import NEAREST, PLACES, WordContext


class History(NamedTuple):
    """A change often spreads over some words and stops, as a plural does at the verb."""

    previous: Hashable = None
    """What became of the word before."""
    latest: Hashable = None
    """The latest change of any word."""


class WordChoice(NamedTuple):
    """A word or a site."""

    part: int
    """Its place in the rule's target."""
    source: int | None
    """The place of the input word. None for a site."""
    outcomes: list[Words]
    """A word's case has one more option, last: a change that the pairs have not shown."""
    case: Case
    kind: Hashable = None
    """The class of the word, and whether no word follows it."""

    def after(self, history: History) -> "WordChoice":
        """The choice that also sees what became of the words before it."""
        if self.source is None or len(self.outcomes) == 1:
            return self
        more = [
            ("change before", history.previous),
            ("latest change", history.latest),
            ("latest change and own class", history.latest, self.kind),
            ("latest change and change before", *history, self.kind),
        ]
        return self._replace(case=self.case._replace(features=[*self.case.features, *more]))

    def then(self, history: History, words: Words) -> History:
        """The history once `words` are chosen."""
        if self.source is None or words not in self.outcomes:
            return History(None, history.latest)
        kind, *ways = self.case.options[self.outcomes.index(words)]
        return History(KEEPS, history.latest) if kind == KEEPS else History(ways[0], ways[0])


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
        """In the order of the output. If the analysis has its words, each sees those before."""
        history = History()
        for choice in self._choices(sentence, analysis):
            if not analysis.words:
                yield choice
                continue
            yield choice.after(history)
            history = choice.then(history, outcome_in(analysis, choice))

    def _choices(self, sentence: Sentence, analysis: Analysis) -> Iterator[WordChoice]:
        rule, table, context = (
            analysis.rule,
            self._table,
            WordContext(sentence, analysis, self._table),
        )
        for part, slot in enumerate(rule.target):
            if slot == SITE:
                outcomes = table.insertions.get((rule, part), [])
                options = [self.changes.insertion(w, _agreement(context, part)) for w in outcomes]
                yield WordChoice(part, None, outcomes, Case(context.of_site(part), options))
                continue
            for place in analysis.span(slot):
                forms = self.changes.options(sentence[place], _agreement(context, part, place))
                features = context.of_word(part, place, has_rivals=len(forms) > 1)
                case = Case(features, [*forms.values(), (CHANGES, AGREES)])
                kind = sentence[place].kind, not is_word(sentence[place + 1].form)
                yield WordChoice(part, place, [(form,) for form in forms], case, kind)


def outcome_in(analysis: Analysis, choice: WordChoice) -> Words:
    """What a pair, or an expected output, has at a choice."""
    words = analysis.words[choice.part]
    if choice.source is None:
        return words
    return (words[choice.source - analysis.cuts[analysis.rule.target[choice.part]]],)


def _agreement(context: WordContext, part: int, place: int | None = None) -> str:
    subject = context.subject(part, place)
    return subject.agreement if subject else ""


def _variance(template: Hashable, name: Hashable) -> float:
    if name == AGREES:
        return SETTINGS.agreement_variance * (template == "any")
    if template in PLACES:
        return SETTINGS.counting_variance
    is_near = str(template).startswith(NEAREST) and name not in (KEEPS, CHANGES)
    return SETTINGS.nearest_variance if is_near else SETTINGS.word_variance
