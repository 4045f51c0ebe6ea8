"""A model learned from a corpus, which transforms sentences in both directions."""

from __future__ import annotations

from copy import copy
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Tree
from dotgui.corpus.surface import continuous
from dotgui.formats.nltk_trees import from_nltk
from dotgui.grammar.options import Options
from dotgui.grammar.reduction import Reduction
from dotgui.parsing.candidates import Ranking, Result
from dotgui.parsing.exemplars import Reducer
from dotgui.parsing.failures import NoParse
from dotgui.parsing.plain import plain_candidates
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    import nltk

MAX_WORDS = 120


class Model:
    """Learns from the pairs of a linked corpus that are not excluded.

    Without `options`, those saved with the corpus apply. A model and its `updated` successors
    share tables, so one thread at a time may use them.
    """

    def __init__(
        self, corpus: Corpus, options: Options | None = None, progress: Progress = silent
    ) -> None:
        self._given_options = options
        self._reducers = {reverse: Reducer(reverse) for reverse in (False, True)}
        self._learn(corpus, progress)

    def updated(self, corpus: Corpus, progress: Progress = silent) -> Model:
        """The model of an edited corpus. Only the pairs that changed are worked through again."""
        model = copy(self)
        model._learn(corpus, progress)
        return model

    def transform(
        self,
        text: str | Tree | nltk.Tree,
        *,
        reverse: bool = False,
        rank: Ranking | str = Ranking.SENTENCE,
        n: int = 10,
        progress: Progress = silent,
    ) -> Result:
        """The `n` best transformations of a sentence or a tree, from source to target or back."""
        ranking = Ranking(rank)
        if n < 1:
            raise ValueError("n must be at least 1")
        given: list[str] | Tree
        if isinstance(text, str):
            given = [word for word in text.replace("\t", " ").strip("\r\n").split(" ") if word]
        else:
            given = continuous(text if isinstance(text, Tree) else from_nltk(text))
        length = len(given.words if isinstance(given, Tree) else given)
        if length == 0:
            return Result(problem="There is no sentence to transform.")
        if length > MAX_WORDS:
            return Result(problem=f"The sentence has {length} words, and the limit is {MAX_WORDS}.")
        if not self._pairs:
            return Result(problem="The corpus has no pairs to learn from.")
        try:
            grammar = self._grammar(reverse, progress)
            return Result(tuple(plain_candidates(grammar, given, ranking, n, progress)))
        except NoParse as failure:
            return Result(problem=str(failure))

    def _learn(self, corpus: Corpus, progress: Progress) -> None:
        self.corpus = corpus
        self.options = self._given_options or Options.from_settings(corpus.settings)
        self._pairs = [pair for pair in corpus if pair.teaches]
        self._grammars: dict[bool, Reduction] = {}

    def _grammar(self, reverse: bool, progress: Progress) -> Reduction:
        if reverse not in self._grammars:
            self._grammars[reverse] = self._reducers[reverse].reduce(self._pairs, progress)
        return self._grammars[reverse]
