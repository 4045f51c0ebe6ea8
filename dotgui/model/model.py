"""A model learned from a corpus, which transforms sentences in both directions."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Tree, Word
from dotgui.corpus.lengths import TRAINING
from dotgui.dop.model import DopModel
from dotgui.formats import load_treebank
from dotgui.formats.nltk_trees import from_nltk
from dotgui.grammar.candidates import Ranking, Result
from dotgui.grammar.options import Options
from dotgui.model.directions import Directions
from dotgui.model.fallback.retrieval import Neighbours
from dotgui.model.fallback.retry import plain_guesses, transfer_guesses
from dotgui.model.stages import Stages
from dotgui.model.written_rules import WrittenRules
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.parsing.choice import TextParser
from dotgui.parsing.failures import NoParse, check_length
from dotgui.parsing.given import has_heads
from dotgui.progress import Progress, silent
from dotgui.transfer.languages import Languages
from dotgui.transfer.model import TransferModel

if TYPE_CHECKING:
    import nltk


class Model:
    """Learns from the pairs of a linked corpus that are not excluded.

    Without `options`, those saved with the corpus apply. `background` trees stand in for the
    files that the options name. `known_words` are tagged words to add to the lexicon.

    A direction is learned when it is first used. A model and its `updated` successors share
    tables, so one thread at a time may use them. What the cache has is not learned again, and a
    model that `keeps` puts there what it has learned, after each answer.
    """

    def __init__(
        self,
        corpus: Corpus,
        options: Options | None = None,
        progress: Progress = silent,
        *,
        background: Sequence[Tree] | None = None,
        known_words: Sequence[Word] = (),
        keeps: bool = False,
    ) -> None:
        self._given_options, self._given_background = options, background
        self._known_words, self._keeps = known_words, keeps
        self.corpus = corpus
        self.options = options or Options.from_settings(corpus.settings)
        self.background = self._load_background(progress)
        self._directions = Directions(corpus, self.options, self.background, known_words)
        self._parsers: dict[bool, TextParser] = {}
        self._neighbours: dict[bool, Neighbours] = {}
        self._written: dict[bool, WrittenRules] = {}
        self._stages: dict[bool, Stages] = {}
        self._earlier_stages: dict[bool, Stages] = {}

    def updated(self, corpus: Corpus, progress: Progress = silent) -> Model:
        """The model of an edited corpus. Only the pairs that changed are worked through again."""
        model = copy(self)
        model.corpus, model._keeps = corpus, False
        model.options = self._given_options or Options.from_settings(corpus.settings)
        model._parsers = {}
        model._neighbours = {}
        model._written = {}
        model._stages, model._earlier_stages = {}, self._earlier_stages | self._stages
        if (model.options.background, model.options.plain) != (
            self.options.background,
            self.options.plain,
        ):
            model.background = model._load_background(progress)
        model._directions = Directions(
            corpus, model.options, model.background, self._known_words, self._directions
        )
        return model

    def is_trained(self, reverse: bool = False) -> bool:
        """Whether a `quick` answer in this direction is also the final one."""
        if self.options.plain or not any(pair.teaches for pair in self.corpus):
            return True
        stages = self._stages_of(reverse)
        if not (stages.needs_rules and stages.is_trained):
            return stages.is_trained
        return self._directions.is_trained(reverse)

    def transform(
        self,
        text: str | Tree | nltk.Tree,
        *,
        reverse: bool = False,
        rank: Ranking | str = Ranking.SENTENCE,
        n: int = 10,
        quick: bool = False,
        progress: Progress = silent,
    ) -> Result:
        """The `n` best transformations of a sentence or a tree, from source to target or back.

        Training the ranker takes some seconds. With `quick`, the weights at hand are used.
        """
        ranking = Ranking(rank)
        if n < 1:
            raise ValueError("n must be at least 1")
        given = text if isinstance(text, str | Tree) else from_nltk(text)
        learned = self._learned(given, reverse, ranking, n, quick, progress)
        if self._keeps:
            self.keep(progress)
        if not self.options.rules:
            return learned
        if reverse not in self._written:
            self._written[reverse] = WrittenRules(self.options.rules, self.corpus, reverse)
        rules, parse = (
            self._written[reverse],
            partial(self.parse, reverse=reverse, progress=progress),
        )
        return rules.beside(rules.transform(given, parse), learned, n)

    def keep(self, progress: Progress = silent) -> None:
        """Put the directions that are fully trained into the cache, for a later run."""
        self._directions.keep(progress)

    @property
    def has_unkept(self) -> bool:
        return bool(self._directions.unkept())

    def _learned(
        self,
        given: str | Tree,
        reverse: bool,
        ranking: Ranking,
        n: int,
        quick: bool,
        progress: Progress,
    ) -> Result:
        if self.options.plain or not any(pair.teaches for pair in self.corpus):
            return self._by_rules(given, reverse, ranking, n, quick, progress)
        stages = self._stages_of(reverse)

        def parse(forms: Sequence[str], progress: Progress) -> Tree:
            return self._parser(reverse, progress).parse_words(forms, progress)

        try:
            if isinstance(given, Tree) and given.dependency and not has_heads(given):
                forms = [word.form for word in given.pronounced]
                given = replace(parse(forms, progress), id=given.id)
            if not stages.needs_rules:
                found = stages.without_rules(given, parse, ranking, n, quick, progress)
                return Result(tuple(found))
            result = self._by_rules(
                given, reverse, stages.rule_ranking(ranking), n, quick, progress
            )
            found = stages.after_rules(result, given, parse, ranking, n, quick, progress)
        except NoParse as failure:
            return Result(problem=str(failure))
        return Result(tuple(found), result.problem)

    def _by_rules(
        self,
        given: str | Tree,
        reverse: bool,
        ranking: Ranking,
        n: int,
        quick: bool,
        progress: Progress,
    ) -> Result:
        words = given.sentence if isinstance(given, Tree) else given
        tokens = [word for word in words.replace("\t", " ").strip("\r\n").split(" ") if word]
        try:
            check_length(len(tokens))
            direction = self._directions.get(reverse, progress)
        except NoParse as failure:
            return Result(problem=str(failure))
        try:
            if isinstance(direction, TransferModel):
                candidates = direction.candidates(given, ranking, n, quick, progress)
            else:
                read = given if isinstance(given, Tree) else tokens
                candidates = direction.candidates(read, ranking, n, progress)
        except NoParse as failure:
            candidates = []
            if isinstance(given, str) and isinstance(direction, TransferModel):
                near = self._near(reverse)
                candidates = transfer_guesses(direction, near, given, ranking, n, quick, progress)
            elif isinstance(given, str) and isinstance(direction, DopModel) and self.options.guess:
                near = self._near(reverse)
                candidates = plain_guesses(direction, near, tokens, ranking, n, progress)
            if not candidates:
                return Result(problem=str(failure))
        return Result(tuple(candidates))

    def held_out_accuracy(
        self, *, reverse: bool = False, progress: Progress = silent
    ) -> float | None:
        """The share of its own sentences that the model got right while it had not seen them.

        None for the plain model, and for a corpus of too few pairs to hold any out.
        """
        direction = self.transfer_model(reverse, progress)
        if direction is None:
            return None
        return direction.train(progress).arbiter.combiner(False, progress).accuracy

    def transfer_model(self, reverse: bool, progress: Progress) -> TransferModel | None:
        """The inner model of one direction. None if the model is plain, or uses no rules."""
        if self.options.plain or not (
            self._directions.pairs and self._stages_of(reverse).needs_rules
        ):
            return None
        direction = self._directions.get(reverse, progress)
        return direction if isinstance(direction, TransferModel) else None

    def parse(self, text: str, *, reverse: bool = False, progress: Progress = silent) -> Tree:
        """The best tree of a source sentence or, with `reverse`, a target one, in its typed case.

        It comes from the chosen parser even if the options say plain. Raises `NoParse`.
        """
        return self._parser(reverse, progress).parse(text, progress)

    def languages(self, reverse: bool) -> Languages:
        return self._directions.languages(reverse)

    def _parser(self, reverse: bool, progress: Progress) -> TextParser:
        if reverse not in self._parsers:
            trees = [p.target if reverse else p.source for p in self._directions.pairs]
            background = (*self.background, *(Tree(word) for word in self._known_words))
            known = self.languages(reverse).morphology
            morphology = NO_MORPHOLOGY if "dictionary" in self.options.without else known
            name = self.options.parser_of(reverse)
            self._parsers[reverse] = TextParser(
                name, trees, background, morphology, progress, self.options.agreed_encoder
            )
        return self._parsers[reverse]

    def _stages_of(self, reverse: bool) -> Stages:
        if reverse not in self._stages:
            earlier = self._earlier_stages.pop(reverse, None)
            pairs = self._directions.pairs
            languages = partial(self._directions.languages, reverse)
            self._stages[reverse] = Stages(
                pairs, self.corpus, self.options, reverse, languages, earlier
            )
        return self._stages[reverse]

    def _near(self, reverse: bool) -> Neighbours:
        if reverse not in self._neighbours:
            pairs = self._directions.pairs
            self._neighbours[reverse] = Neighbours(pairs, self.options, reverse, self._known_words)
        return self._neighbours[reverse]

    def _load_background(self, progress: Progress) -> Sequence[Tree]:
        if self._given_background is not None:
            return self._given_background
        wanted = self.options.background and not self.options.plain
        trees = load_treebank(*self.options.background, progress=progress) if wanted else ()
        return [tree for tree in trees if len(tree.words) <= TRAINING.words]
