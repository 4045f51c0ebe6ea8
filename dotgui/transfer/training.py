"""The trained parts of the transfer model, for one direction."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from statistics import fmean
from typing import ClassVar

from dotgui.corpus import Tree
from dotgui.dop.addresses import Numbering
from dotgui.dop.model import DopModel
from dotgui.grammar.candidates import Ranking
from dotgui.grammar.options import Options
from dotgui.loglinear import Decisions, Weights
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.morphology.language import morphology_of
from dotgui.parsing.choice import source_trainer
from dotgui.progress import Progress, silent
from dotgui.sampling import evenly
from dotgui.threads import Threads
from dotgui.transfer.arbitration import Arbiter, HeldOut
from dotgui.transfer.hypotheses import PRIOR, Hypothesis, Proposer
from dotgui.transfer.language_models import WordOrder
from dotgui.transfer.languages import Languages
from dotgui.transfer.orthography import Orthography
from dotgui.transfer.reranking import opinions_of
from dotgui.transfer.rules.arrays import RuleArrays
from dotgui.transfer.rules.counts import Tally
from dotgui.transfer.rules.examples import Example
from dotgui.transfer.rules.extraction import Action
from dotgui.transfer.rules.table import RuleTable
from dotgui.transfer.selection_training import SelectionTrainer
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.training import Parses, SurfaceTrainer

_Starter = Callable[[], object]


@dataclass(frozen=True)
class CorpusCounts:
    """What is counted from the corpus, which is quick enough to follow every edit."""

    examples: Sequence[Example]
    languages: Languages
    table: RuleTable
    exemplars: DopModel | None

    @classmethod
    def of(
        cls,
        examples: Sequence[Example],
        languages: Languages,
        numbers: Numbering[Action],
        exemplars: DopModel | None,
        options: Options,
        progress: Progress = silent,
        earlier: Tally | None = None,
    ) -> CorpusCounts:
        counts, merge = [e.counts for e in examples], "sequence-slots" not in options.without
        table = RuleTable(counts, numbers, languages.morphology, merge, earlier)
        pairs = [example.lower for example in examples]
        return cls(examples, languages, table, exemplars and exemplars.updated(pairs, progress))


class Training:
    """Fits the parser and the rule selection, and unless `quick` what needs held-out pairs."""

    UNSAVED: ClassVar = {"_parser_trainer": None, "_selection": None}
    """Only a complete training is saved, which needs neither."""

    def __init__(
        self,
        counts: CorpusCounts,
        background: Sequence[Tree],
        options: Options,
        parses: Parses,
        progress: Progress,
        quick: bool,
    ) -> None:
        self.counts, self._options = counts, options
        examples, languages = counts.examples, counts.languages
        sources = [example.cased.source for example in examples]
        known = NO_MORPHOLOGY if "dictionary" in options.without else languages.morphology
        self._parser_trainer = source_trainer(
            options.parser, sources, background, known, progress, options.agreed_encoder
        )
        self._fitted = evenly(range(len(examples)), SETTINGS.selection_pairs)
        is_english = morphology_of(languages.target) is ENGLISH
        self.orthography = Orthography([example.cased for example in examples], is_english)
        self._selection: SelectionTrainer | None = None
        self.ranker = Weights({}, PRIOR)
        surface = None
        if languages.are_one and {"surface-rules", "sequence-slots"}.isdisjoint(options.without):
            surface = SurfaceTrainer(examples, background, options, languages, parses)
        self.arbiter = Arbiter(examples, surface, self.orthography)
        self.complete = len(examples) < SETTINGS.held_out_minimum
        with Threads(progress) as threads:
            # A fold's proposer is needed first. This one can then learn while that fold is decoded.
            learn = partial(self._proposer, counts, range(len(examples)))
            start = cache(partial(threads.start, learn))
            if not (quick or self.complete):
                self._fit_held_out(progress, start)
            self.proposer = start()()
        self._forget()

    def proposer_for(self, counts: CorpusCounts) -> Proposer:
        """These weights and this parser, with the rules of a corpus that was edited since."""
        waits = counts is not self.counts and len(counts.examples) > SETTINGS.quick_exemplars
        exemplars = None if waits else counts.exemplars
        return replace(self.proposer, table=counts.table, exemplars=exemplars)

    def finish(self, progress: Progress) -> None:
        """Do what a `quick` training has left."""
        if not self.complete:
            self._fit_held_out(progress)
            self._forget()

    def _forget(self) -> None:
        if self.complete:
            self._selection = None  # It is large.

    def _fit_held_out(self, progress: Progress, meanwhile: _Starter = lambda: None) -> None:
        """Learn from what the rules propose for pairs that they have not seen.

        Each such pair is a case twice: as a sentence, and with its own source tree.
        """
        examples, folds = self.counts.examples, self._folds()
        proposed = self._propose(folds, progress, meanwhile)
        folds = [done for fold in folds if (done := [i for i in fold if (i, True) in proposed])]
        decisions = Decisions()
        if "ranker" not in self._options.without and len(examples) >= SETTINGS.ranker_minimum:
            for (index, _), found in proposed.items():
                right = [hypothesis.words == examples[index].expected for hypothesis in found]
                decisions.add([(h.groups, h.values) for h in found], right, index)

        def ranker(without: Sequence[int]) -> Weights:
            progress("Training the ranker", 0, 1)
            weights = [example.counts.weight for example in examples]
            for index in without:
                weights[index] = 0.0
            return decisions.fit(weights, SETTINGS.ranker_penalty, PRIOR, SETTINGS.dense_penalty)

        # A case must not be judged by a ranker that was fitted to it.
        chosen = sorted(index for fold in folds for index in fold)
        held_out: HeldOut = {}
        for half in (chosen[::2], chosen[1::2]):
            other = ranker(half)
            for key in ((index, trees) for index in half for trees in (False, True)):
                held_out[key] = opinions_of(proposed[key], other)
        arbiter = self.arbiter.after(folds, held_out, progress)
        self.ranker, self.arbiter, self.complete = ranker(()), arbiter, True

    def _folds(self) -> list[list[int]]:
        examples = self.counts.examples
        short = [i for i, e in enumerate(examples) if len(e.words) <= SETTINGS.ranker_words]
        changes = sum(len(examples[index].counts.changes) for index in short)
        affordable = SETTINGS.ranker_changes * len(short) // max(changes, 1)
        chosen = evenly(short, min(SETTINGS.ranker_pairs, affordable))
        most = len(examples) / SETTINGS.fold_ratio
        folds = next(count for count in SETTINGS.ranker_folds if len(chosen) <= count * most)
        return [chosen[fold::folds] for fold in range(min(folds, len(chosen)))]

    def _propose(
        self, folds: Sequence[Sequence[int]], progress: Progress, meanwhile: _Starter
    ) -> dict[tuple[int, bool], list[Hypothesis]]:
        """By the index of a held-out example, and whether its tree is given."""
        own, total = self.counts, sum(map(len, folds))
        proposed: dict[tuple[int, bool], list[Hypothesis]] = {}
        work, hits = 0, list[bool]()
        for held_out in folds:
            kept = sorted(set(range(len(own.examples))) - set(held_out))
            rest = [own.examples[index] for index in kept]
            counts = CorpusCounts.of(
                rest,
                own.languages,
                own.table.numbers,
                own.exemplars,
                self._options,
                progress,
                own.table.tally,
            )
            proposer = self._proposer(counts, kept, progress)
            meanwhile()
            for index in held_out:
                progress("Testing on held-out pairs", len(proposed) // 2, total)
                cased, lower = own.examples[index][:2]
                for trees in (False, True):
                    given = lower.source if trees else [word.form for word in cased.source.words]
                    found = proposer.propose(given, Ranking.SENTENCE, silent)
                    proposed[index, trees] = found.hypotheses
                    work += found.work
                if work > SETTINGS.ranker_matches and len(proposed) >= 2 * SETTINGS.trust_cases:
                    return proposed
            hits += (
                _is_right(proposed[key], own.examples[key[0]])
                for key in product(held_out, (False, True))
            )
            if len(hits) >= 2 * SETTINGS.enough_pairs and fmean(hits) >= SETTINGS.enough:
                break
        return proposed

    def _proposer(self, counts: CorpusCounts, kept: Sequence[int], progress: Progress) -> Proposer:
        """The proposer of the examples at the indices `kept`, which `counts` is counted from."""
        examples, without, known = self.counts.examples, self._options.without, set(kept)
        with Threads(progress) as threads:
            learn = partial(self._parser_trainer.parser, kept, counts.table.open_edges)
            parser_learned = threads.start(learn)
            if self._selection is None:
                fitted = [examples[index].counts for index in self._fitted]
                self._selection = SelectionTrainer(RuleArrays(self.counts.table), fitted, progress)
            progress("Fitting the rules", 0, 2)
            weights = [examples[index].counts.weight * (index in known) for index in self._fitted]
            choice_weights = self._selection.fit(weights)
            progress("Fitting the rules", 1, 2)
            word_order = None
            if "word-order" not in without:
                spread = evenly(kept, SETTINGS.selection_pairs)
                word_order = WordOrder([examples[index].lower.target.root for index in spread])
            parser = parser_learned()
        alternatives = "alternative-parses" not in without
        return Proposer(
            counts.table,
            choice_weights,
            parser,
            counts.exemplars,
            word_order,
            alternatives,
            self.orthography,
        )


def _is_right(found: Sequence[Hypothesis], example: Example) -> bool:
    """Whether the right output leads even before the ranker is trained."""
    opinions = opinions_of(found, Weights({}, PRIOR)).tree
    return max(opinions, key=opinions.__getitem__, default=None) == example.expected
