"""The trained parts of the default model, for one direction."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dotgui.corpus import Tree
from dotgui.dop.addresses import Numbering
from dotgui.dop.model import Exemplars
from dotgui.grammar.candidates import Ranking
from dotgui.grammar.options import Options
from dotgui.loglinear import Decisions, Weights
from dotgui.parsing.failures import NoParse
from dotgui.parsing.markov.parser import SourceParser
from dotgui.parsing.markov.training import SourceSide
from dotgui.progress import Progress, silent
from dotgui.transfer.agreement import Concord
from dotgui.transfer.hypotheses import PRIOR, Proposer, WordOrder
from dotgui.transfer.language_models import SurfaceBigram, TreeBigram
from dotgui.transfer.orthography import Habits
from dotgui.transfer.rule_selection import gold_decisions
from dotgui.transfer.rules.examples import Example
from dotgui.transfer.rules.extraction import Action
from dotgui.transfer.rules.table import Inventory

_CHOICE_PAIRS = 600
"""The most pairs that the weights of the choices are fitted to."""
_CHOICE_PENALTY = 0.5
_RANKER_PAIRS = 200
_RANKER_CHANGES = 1000
"""The search costs time for each node that changes, and between two languages all do."""
_RANKER_MINIMUM = 20
_RANKER_WORDS = 40
_RANKER_FOLDS = 4
_RANKER_PENALTY = 3.0
_DENSE_PENALTY = 5.0


@dataclass(frozen=True)
class Material:
    """What is counted from the corpus, which is quick enough to follow every edit."""

    examples: Sequence[Example]
    inventory: Inventory
    exemplars: Exemplars | None

    @classmethod
    def of(
        cls,
        examples: Sequence[Example],
        numbers: Numbering[Action],
        exemplars: Exemplars | None,
        options: Options,
        progress: Progress = silent,
    ) -> Material:
        lessons = [example.lesson for example in examples]
        inventory = Inventory(lessons, numbers, "sequence-slots" not in options.without)
        pairs = [example.lower for example in examples]
        return cls(examples, inventory, exemplars and exemplars.updated(pairs, progress))


class Training:
    """Fits the parser and the choices at once, and the ranker when asked."""

    def __init__(
        self, material: Material, background: Sequence[Tree], options: Options, progress: Progress
    ) -> None:
        self.material, self._options = material, options
        examples = material.examples
        sources = [example.cased.source for example in examples]
        self._source_side = SourceSide(
            sources, background, "dictionary" not in options.without, progress
        )
        self._fitted = _spread(range(len(examples)), _CHOICE_PAIRS)
        lessons = [examples[index].lesson for index in self._fitted]
        self._decisions = gold_decisions(material.inventory, lessons, progress)
        self.habits = Habits([example.cased for example in examples])
        inflected = self._fitted if "inflection" not in options.without else ()
        self._concord = Concord([examples[index].lower for index in inflected])
        self.proposer = self._proposer(material, range(len(examples)), progress)
        self.ranker = Weights({}, PRIOR)
        self.complete = "ranker" in options.without or len(examples) < _RANKER_MINIMUM

    def proposer_for(self, material: Material) -> Proposer:
        """These weights and this parser, with the rules of a corpus that was edited since."""
        return replace(self.proposer, inventory=material.inventory, exemplars=material.exemplars)

    def fit_ranker(self, progress: Progress) -> None:
        """Learn from what the model proposes for pairs that it has not seen.

        Each such pair is an example twice: as a sentence, and with its own source tree.
        """
        examples, options = self.material.examples, self._options
        short = [i for i, e in enumerate(examples) if len(e.lower.source.words) <= _RANKER_WORDS]
        changes = sum(len(examples[index].lesson.changes) for index in short)
        chosen = _spread(short, min(_RANKER_PAIRS, _RANKER_CHANGES * len(short) // max(changes, 1)))
        # With few of the pairs held out, one fold is nearly the whole corpus.
        folds = 1 if _RANKER_FOLDS * len(chosen) <= len(examples) else _RANKER_FOLDS
        decisions, done = Decisions(), 0
        for fold in range(folds):
            held_out = chosen[fold::folds]
            kept = sorted(set(range(len(examples))) - set(held_out))
            rest = [examples[index] for index in kept]
            numbers = self.material.inventory.numbers
            material = Material.of(rest, numbers, self.material.exemplars, options, progress)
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
                        decisions.add([(h.cues, h.values) for h in found], right, index)
        weights = [example.lesson.weight for example in examples]
        self.ranker = decisions.fit(weights, _RANKER_PENALTY, PRIOR, _DENSE_PENALTY)
        self.complete = True
        self._decisions = Decisions()  # They are large, and no longer needed.

    def _proposer(self, material: Material, kept: Sequence[int], progress: Progress) -> Proposer:
        """The proposer of the examples at the indices `kept`, which `material` is counted from."""
        examples, without, known = self.material.examples, self._options.without, set(kept)
        progress("Fitting the rules", 0, 2)
        weights = [examples[index].lesson.weight * (index in known) for index in self._fitted]
        choice_weights = self._decisions.fit(weights, _CHOICE_PENALTY)
        progress("Fitting the rules", 1, 2)
        parser = SourceParser(*self._source_side.learn(kept), material.inventory.open_edges)
        word_order = None
        if "word-order" not in without:
            roots = [examples[index].lower.target.root for index in _spread(kept, _CHOICE_PAIRS)]
            word_order = WordOrder(SurfaceBigram(roots), TreeBigram(roots))
        alternatives = "alternative-parses" not in without
        return Proposer(
            material.inventory,
            choice_weights,
            parser,
            material.exemplars,
            self._concord,
            word_order,
            alternatives,
        )


def _spread(indices: Sequence[int], most: int) -> list[int]:
    """Up to `most` of `indices`, evenly spaced."""
    size = min(most, len(indices))
    return [indices[place * len(indices) // size] for place in range(size)]
