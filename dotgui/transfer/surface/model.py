"""The surface rules of a corpus, trained, and the outputs that they give for a sentence."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property, partial
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

from dotgui.corpus import Pair
from dotgui.morphology.base import Morphology
from dotgui.progress import Progress
from dotgui.threads import Threads
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.rule import Analysis, SurfaceRule, Words
from dotgui.transfer.surface.segmentation import Segmenter
from dotgui.transfer.surface.sentence import Sentence
from dotgui.transfer.surface.table import SurfaceTable
from dotgui.transfer.surface.word_choice import History, WordChoice, WordChooser


class SurfaceExample(NamedTuple):
    pair: Pair
    sentence: Sentence
    analysis: Analysis


class Chosen(NamedTuple):
    choice: WordChoice
    words: Words
    log_probability: float


class Output(NamedTuple):
    log_probability: float
    """Given the input: that of the analysis, and those of the choices."""
    analysis: Analysis
    chosen: tuple[Chosen, ...]

    @property
    def words(self) -> Words:
        return tuple(word for chosen in self.chosen for word in chosen.words)


_Partial = tuple[float, tuple[Chosen, ...], History]
_Scores = dict[Hashable, tuple[WordChoice, list[float]]]
"""By the identity of a choice's features, which holding the choice keeps from being reused."""


class SurfaceModel:
    def __init__(
        self, examples: Sequence[SurfaceExample], morphology: Morphology | None, progress: Progress
    ) -> None:
        """Without `morphology`, a word changes only as that very word did in some pair."""
        self.examples = examples
        progress("Learning the words", 0, 2)
        sentences, analyses, weights = _columns(examples)
        self.table = SurfaceTable(analyses)
        covered = [e for e in examples if e.analysis.rule in self.table.rules]
        with Threads(progress) as threads:
            learn = partial(Segmenter, self.table, *_columns(covered))
            segmenter = threads.start(learn) if covered else None
            self.chooser = WordChooser(self.table, sentences, analyses, weights, morphology)
            self.segmenter = segmenter() if segmenter else None

    @cached_property
    def pair_ids(self) -> dict[SurfaceRule, tuple[str, ...]]:
        found = defaultdict(list)
        for example in self.examples:
            found[example.analysis.rule].append(example.pair.id)
        return {rule: tuple(ids) for rule, ids in found.items()}

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        return frozenset(form for example in self.examples for form in example.sentence.forms)

    def outputs(self, sentence: Sentence) -> list[Output]:
        """The likeliest first. Several may have the same words."""
        found: list[Output] = []
        known: _Scores = {}
        analyses = self.segmenter.best(sentence, SETTINGS.segmentations) if self.segmenter else []
        for score, analysis in analyses:
            if found and score < max(o.log_probability for o in found) - SETTINGS.beam:
                break
            worded = self._worded(sentence, Output(score, analysis, ()), known)
            found += (output for output in worded if output.words)
        return nlargest(SETTINGS.hypotheses, found, key=lambda output: output.log_probability)

    def _worded(self, sentence: Sentence, start: Output, known: _Scores) -> list[Output]:
        """The best words for an analysis, by a beam search from the left."""
        beam: list[_Partial] = [(start.log_probability, (), History())]
        for choice in self.chooser.choices(sentence, start.analysis):
            options: dict[History | None, list[Chosen]] = {}
            extended = []
            for done, chosen, history in beam:
                key = history if len(choice.outcomes) > 1 else None
                if key not in options:
                    options[key] = self._options(choice.after(history), known)
                for option in options[key]:
                    following = choice.then(history, option.words)
                    extended.append((done + option.log_probability, (*chosen, option), following))
            beam = sorted(extended, key=itemgetter(0), reverse=True)[: SETTINGS.beam_width]
        return [Output(score, start.analysis, chosen) for score, chosen, _ in beam]

    def _options(self, choice: WordChoice, known: _Scores) -> list[Chosen]:
        key = id(choice.case.features), *choice.case.options
        if key not in known:
            known[key] = choice, self.chooser.log_probabilities(choice).tolist()
        scores = known[key][1]
        least = max(scores, default=0.0) - SETTINGS.beam
        return [
            Chosen(choice, *own)
            for own in zip(choice.outcomes, scores, strict=True)
            if own[1] > least
        ]


def _columns(
    examples: Sequence[SurfaceExample],
) -> tuple[list[Sentence], list[Analysis], list[float]]:
    sentences, analyses = [e.sentence for e in examples], [e.analysis for e in examples]
    return sentences, analyses, [example.pair.weight for example in examples]
