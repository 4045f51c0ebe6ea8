"""The transfer model for one direction: it follows edits to the corpus, and ranks outputs."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from dotgui.corpus import Pair, Tree, Word
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.dop.addresses import Numbering
from dotgui.dop.model import DopModel
from dotgui.formats.penn.brackets import format_tree
from dotgui.grammar.candidates import Candidate, Ranking
from dotgui.grammar.options import Options
from dotgui.morphology import read_text
from dotgui.parsing.failures import check_length
from dotgui.progress import Progress
from dotgui.transfer.hypotheses import Proposer
from dotgui.transfer.languages import Languages
from dotgui.transfer.reranking import Detokeniser, ranked
from dotgui.transfer.rules.examples import Example, example_of, in_lower_case
from dotgui.transfer.rules.extraction import Action
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.training import Parses
from dotgui.transfer.training import CorpusCounts, Training


class TransferModel:
    """Starts without pairs. It shares tables with its successors: use one thread at a time."""

    def __init__(
        self,
        options: Options,
        reverse: bool,
        background: Sequence[Tree],
        known_words: Sequence[Word],
    ) -> None:
        options = replace(options, parser=options.parser_of(reverse))
        self._options, self._reverse = options, reverse
        self._background = (*background, *(Tree(word) for word in known_words))
        self._numbers: Numbering[Action] = Numbering()
        self._examples: dict[tuple[int, Languages], tuple[Pair, Example]] = {}
        """By id(pair). Holding the pair keeps its id from being reused."""
        self._parses: Parses = {}
        lower = [replace(word, form=word.form.lower()) for word in known_words]
        exemplars = None if "exemplars" in options.without else DopModel(options, False, lower)
        unknown = Languages("", "", False)
        self._counts = CorpusCounts.of([], unknown, self._numbers, exemplars, options)
        self._training: Training | None = None
        self._proposer: Proposer | None = None
        self._own: dict[tuple[str, ...], list[Example]] = {}

    @property
    def is_trained(self) -> bool:
        training = self._training
        return training is not None and training.counts is self._counts and training.complete

    @property
    def inputs_learned(self) -> frozenset[bool]:
        """Whether it is ready for typed text (False), and for trees (True)."""
        return self._training.arbiter.inputs_learned if self._training else frozenset()

    def reindex(self) -> None:
        self._examples = {(id(own[0]), key[1]): own for key, own in self._examples.items()}

    def updated(
        self, pairs: Sequence[Pair], languages: Languages, progress: Progress
    ) -> TransferModel:
        """The model of `pairs`, which all teach. Its weights are the old ones until it is used."""
        options = self._options
        keys = [(id(pair), languages) for pair in pairs]
        for done, (key, pair) in enumerate(zip(keys, pairs, strict=True)):
            if key not in self._examples:
                progress("Learning", done, len(pairs))
                read = pair.swapped() if self._reverse else pair
                self._examples[key] = pair, example_of(read, options, languages)
        successor = copy(self)
        successor._examples = {key: self._examples[key] for key in keys}
        examples = [self._examples[key][1] for key in keys]
        successor._counts = CorpusCounts.of(
            examples,
            languages,
            self._numbers,
            self._counts.exemplars,
            options,
            progress,
            self._counts.table.tally,
        )
        if languages != self._counts.languages:
            successor._parses = {}
        successor._proposer = None
        successor._own = {}
        for example in examples:
            successor._own.setdefault(example.words, []).append(example)
        if self._training:
            trained = {id(example) for example in self._training.counts.examples}
            if len(trained ^ set(map(id, examples))) > 2 * SETTINGS.small_edit * len(examples):
                successor._training = None
        return successor

    def train(self, progress: Progress, quick: bool = False) -> Training:
        """Bring the weights up to date. If `quick`, any weights that fit this corpus will do."""
        training = self._training
        if training is None or (training.counts is not self._counts and not quick):
            training = Training(
                self._counts, self._background, self._options, self._parses, progress, quick
            )
        elif not quick:
            training.finish(progress)
        if training is not self._training or self._proposer is None:
            self._training, self._proposer = training, training.proposer_for(self._counts)
        return training

    def candidates(
        self, given: str | Tree, ranking: Ranking, n: int, quick: bool, progress: Progress
    ) -> list[Candidate]:
        """The `n` best outputs for typed text or a tree. Raises `NoParse` if there is none."""
        tree = continuous(visible(given)) if isinstance(given, Tree) else None
        training = self.train(progress, quick)
        assert self._proposer is not None
        typed = None if tree else read_text(str(given), training.orthography.vocabulary)
        forms = typed.words if typed else tuple(word.form for word in (tree.words if tree else ()))
        check_length(len(forms))
        if typed and _lower(forms) not in self._own:
            forms = training.orthography.with_final_stop(forms)

        own = self._own.get(_lower(forms), [])
        lower = tree and in_lower_case(tree)
        if lower:
            own = [example for example in own if _same_tree(example.lower.source, lower)]
        proposals = self._proposer.propose(lower or forms, ranking, progress)
        judged = training.arbiter.judge(forms, lower, proposals, training.ranker, progress)
        if not (judged.scored or own):
            raise proposals.failure
        detokeniser = Detokeniser(forms, training.orthography.casing, typed)
        return ranked(judged, [example.cased for example in own], ranking, n, detokeniser)


def _lower(forms: Sequence[str]) -> tuple[str, ...]:
    return tuple(form.lower() for form in forms)


def _same_tree(one: Tree, other: Tree) -> bool:
    return format_tree(one) == format_tree(other)
