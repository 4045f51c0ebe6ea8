"""The trained parts of the transfer model, for one direction."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dotgui.corpus import Tree
from dotgui.dop.addresses import Numbering
from dotgui.dop.model import DopModel
from dotgui.grammar.candidates import Ranking
from dotgui.grammar.options import Options
from dotgui.loglinear import Decisions, Weights
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.failures import NoParse
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import Progress, silent
from dotgui.transfer.agreement import Agreement
from dotgui.transfer.hypotheses import PRIOR, Proposer, WordOrder
from dotgui.transfer.language_models import SurfaceBigram, TreeBigram
from dotgui.transfer.orthography import Orthography
from dotgui.transfer.rule_selection import gold_decisions
from dotgui.transfer.rules.examples import Example
from dotgui.transfer.rules.extraction import Action
from dotgui.transfer.rules.table import RuleTable
from dotgui.transfer.settings import SETTINGS


@dataclass(frozen=True)
class CorpusCounts:
    """What is counted from the corpus, which is quick enough to follow every edit."""

    examples: Sequence[Example]
    table: RuleTable
    exemplars: DopModel | None

    @classmethod
    def of(
        cls,
        examples: Sequence[Example],
        numbers: Numbering[Action],
        exemplars: DopModel | None,
        options: Options,
        progress: Progress = silent,
    ) -> CorpusCounts:
        lessons = [example.counts for example in examples]
        table = RuleTable(lessons, numbers, "sequence-slots" not in options.without)
        pairs = [example.lower for example in examples]
        return cls(examples, table, exemplars and exemplars.updated(pairs, progress))


class Training:
    """Fits the parser and the choices at once, and the ranker when asked."""

    def __init__(
        self,
        material: CorpusCounts,
        background: Sequence[Tree],
        options: Options,
        progress: Progress,
    ) -> None:
        self.material, self._options = material, options
        examples = material.examples
        sources = [example.cased.source for example in examples]
        self._parser_trainer = ParserTrainer(
            sources,
            background,
            NO_MORPHOLOGY if "dictionary" in options.without else ENGLISH,
            progress,
        )
        self._fitted = _spread(range(len(examples)), SETTINGS.selection_pairs)
        lessons = [examples[index].counts for index in self._fitted]
        self._decisions = gold_decisions(material.table, lessons, progress)
        self.orthography = Orthography([example.cased for example in examples])
        inflected = self._fitted if "inflection" not in options.without else ()
        self._agreement = Agreement([examples[index].lower for index in inflected])
        self.proposer = self._proposer(material, range(len(examples)), progress)
        self.ranker = Weights({}, PRIOR)
        self.complete = "ranker" in options.without or len(examples) < SETTINGS.ranker_minimum

    def proposer_for(self, material: CorpusCounts) -> Proposer:
        """These weights and this parser, with the rules of a corpus that was edited since."""
        return replace(self.proposer, table=material.table, exemplars=material.exemplars)

    def fit_ranker(self, progress: Progress) -> None:
        """Learn from what the model proposes for pairs that it has not seen.

        Each such pair is an example twice: as a sentence, and with its own source tree.
        """
        examples, options = self.material.examples, self._options
        short = [
            i for i, e in enumerate(examples) if len(e.lower.source.words) <= SETTINGS.ranker_words
        ]
        changes = sum(len(examples[index].counts.changes) for index in short)
        chosen = _spread(
            short,
            min(SETTINGS.ranker_pairs, SETTINGS.ranker_changes * len(short) // max(changes, 1)),
        )
        # With few of the pairs held out, one fold is nearly the whole corpus.
        folds = 1 if SETTINGS.ranker_folds * len(chosen) <= len(examples) else SETTINGS.ranker_folds
        decisions, done = Decisions(), 0
        for fold in range(folds):
            held_out = chosen[fold::folds]
            kept = sorted(set(range(len(examples))) - set(held_out))
            rest = [examples[index] for index in kept]
            numbers = self.material.table.numbers
            material = CorpusCounts.of(rest, numbers, self.material.exemplars, options, progress)
            proposer = self._proposer(material, kept, progress)
            for index in held_out:
                progress("Training the ranker", done, len(chosen))
                done += 1
                cased, lower = examples[index][:2]
                expected = tuple(word.form for word in lower.target.words)
                for given in ([word.form for word in cased.source.words], lower.source):
                    with suppress(NoParse):
                        found = proposer.propose(given, Ranking.SENTENCE, silent).hypotheses
                        right = [hypothesis.words == expected for hypothesis in found]
                        decisions.add([(h.groups, h.values) for h in found], right, index)
        weights = [example.counts.weight for example in examples]
        self.ranker = decisions.fit(weights, SETTINGS.ranker_penalty, PRIOR, SETTINGS.dense_penalty)
        self.complete = True
        self._decisions = Decisions()  # They are large, and no longer needed.

    def _proposer(
        self, material: CorpusCounts, kept: Sequence[int], progress: Progress
    ) -> Proposer:
        """The proposer of the examples at the indices `kept`, which `material` is counted from."""
        examples, without, known = self.material.examples, self._options.without, set(kept)
        progress("Fitting the rules", 0, 2)
        weights = [examples[index].counts.weight * (index in known) for index in self._fitted]
        choice_weights = self._decisions.fit(weights, SETTINGS.selection_penalty)
        progress("Fitting the rules", 1, 2)
        parser = self._parser_trainer.parser(kept, material.table.open_edges)
        word_order = None
        if "word-order" not in without:
            roots = [
                examples[index].lower.target.root
                for index in _spread(kept, SETTINGS.selection_pairs)
            ]
            word_order = WordOrder(SurfaceBigram(roots), TreeBigram(roots))
        alternatives = "alternative-parses" not in without
        return Proposer(
            material.table,
            choice_weights,
            parser,
            material.exemplars,
            self._agreement,
            word_order,
            alternatives,
        )


def _spread(indices: Sequence[int], most: int) -> list[int]:
    """Up to `most` of `indices`, evenly spaced."""
    size = min(most, len(indices))
    return [indices[place * len(indices) // size] for place in range(size)]
