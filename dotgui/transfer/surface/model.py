"""The surface rules of a corpus, trained, and the outputs that they give for a sentence."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from heapq import nlargest
from typing import NamedTuple

from dotgui.corpus import Pair
from dotgui.morphology.base import Morphology
from dotgui.progress import Progress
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


class SurfaceModel:
    def __init__(
        self, examples: Sequence[SurfaceExample], morphology: Morphology | None, progress: Progress
    ) -> None:
        """Without `morphology`, a word changes only as that very word did in some pair."""
        self.examples = examples
        progress("Learning the words", 0, 2)
        sentences, analyses, weights = _columns(examples)
        self.table = SurfaceTable(analyses)
        self.chooser = WordChooser(self.table, sentences, analyses, weights, morphology)
        self.segmenter = None
        if covered := [e for e in examples if e.analysis.rule in self.table.rules]:
            self.segmenter = Segmenter(self.table, *_columns(covered), progress)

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
        analyses = self.segmenter.best(sentence, SETTINGS.segmentations) if self.segmenter else []
        for score, analysis in analyses:
            if found and score < max(o.log_probability for o in found) - SETTINGS.beam:
                break
            found += (output for output in self._worded(sentence, score, analysis) if output.words)
        return nlargest(SETTINGS.hypotheses, found, key=lambda output: output.log_probability)

    def _worded(self, sentence: Sentence, score: float, analysis: Analysis) -> list[Output]:
        """The best words for an analysis, by a beam search from the left."""
        beam = [(Output(score, analysis, ()), History())]
        for choice in self.chooser.choices(sentence, analysis):
            options: dict[History | None, list[Chosen]] = {}
            extended = []
            for (done, _, chosen), history in beam:
                key = history if len(choice.outcomes) > 1 else None
                if key not in options:
                    options[key] = self._options(choice.after(history))
                for option in options[key]:
                    output = Output(done + option.log_probability, analysis, (*chosen, option))
                    extended.append((output, choice.then(history, option.words)))
            beam = nlargest(SETTINGS.beam_width, extended, lambda entry: entry[0].log_probability)
        return [output for output, _ in beam]

    def _options(self, choice: WordChoice) -> list[Chosen]:
        scores = self.chooser.log_probabilities(choice).tolist()
        scored = zip(choice.outcomes, scores, strict=True)
        return [
            Chosen(choice, *entry) for entry in scored if entry[1] > max(scores) - SETTINGS.beam
        ]


def _columns(
    examples: Sequence[SurfaceExample],
) -> tuple[list[Sentence], list[Analysis], list[float]]:
    sentences, analyses = [e.sentence for e in examples], [e.analysis for e in examples]
    return sentences, analyses, [example.pair.weight for example in examples]
