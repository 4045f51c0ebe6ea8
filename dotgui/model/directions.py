"""The inner model of each direction: from the cache, from before an edit, or learned anew."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from dotgui.cache.entries import Entry, file_digest
from dotgui.corpus import Corpus, Pair, Tree, Word
from dotgui.corpus.lengths import TRAINING
from dotgui.dop.model import DopModel
from dotgui.encoders import encoder_named
from dotgui.grammar.options import Options
from dotgui.parsing.failures import NoParse
from dotgui.progress import Progress
from dotgui.transfer.languages import LanguageFinder, Languages
from dotgui.transfer.model import TransferModel

Direction = DopModel | TransferModel


class Directions:
    """Those of one corpus, by whether they are reversed. `earlier` are those before an edit."""

    def __init__(
        self,
        corpus: Corpus,
        options: Options,
        background: Sequence[Tree],
        known_words: Sequence[Word],
        earlier: Directions | None = None,
    ) -> None:
        self._corpus, self._options = corpus, options
        self._background, self._known_words = background, known_words
        self._finder: LanguageFinder = earlier._finder if earlier else LanguageFinder()
        self._forerunners: dict[bool, Direction] = {}
        if earlier and earlier._options == options:
            self._forerunners = earlier._forerunners | earlier._current
        self._current: dict[bool, Direction] = {}
        self._kept: dict[bool, frozenset[bool]] = {}
        """The kinds of input that each direction had learned when the cache last had it."""

    @cached_property
    def pairs(self) -> list[Pair]:
        """Those that teach."""
        return [pair for pair in TRAINING.within(self._corpus) if pair.teaches]

    def languages(self, reverse: bool) -> Languages:
        return self._finder.languages(self.pairs, self._options, reverse)

    def is_trained(self, reverse: bool) -> bool:
        direction = self._current.get(reverse)
        return isinstance(direction, TransferModel) and direction.is_trained

    def get(self, reverse: bool, progress: Progress) -> Direction:
        """Raises `NoParse` if no pair teaches."""
        if not self.pairs:
            raise NoParse("The corpus has no pairs to learn from.")
        if reverse not in self._current:
            self._current[reverse] = self._from_cache(reverse) or self._counted(reverse, progress)
            self._forerunners.pop(reverse, None)
        return self._current[reverse]

    def unkept(self) -> dict[bool, TransferModel]:
        """The directions that are fully trained, and know what the cache does not."""
        return {
            reverse: direction
            for reverse, direction in self._current.copy().items()
            if isinstance(direction, TransferModel) and direction.is_trained
            if self._kept.get(reverse) != direction.inputs_learned
        }

    def keep(self, progress: Progress) -> None:
        for reverse, direction in self.unkept().items():
            self._entry(reverse).write(direction, progress)
            self._kept[reverse] = direction.inputs_learned

    def _from_cache(self, reverse: bool) -> TransferModel | None:
        if self._options.plain or reverse in self._forerunners:
            return None
        if found := self._entry(reverse).read(TransferModel):
            self._kept[reverse] = found.inputs_learned
        return found

    def _counted(self, reverse: bool, progress: Progress) -> Direction:
        options, known = self._options, self._known_words
        if reverse not in self._forerunners:
            self._forerunners[reverse] = (
                DopModel(options, reverse, known)
                if options.plain
                else TransferModel(options, reverse, self._background, known)
            )
        forerunner = self._forerunners[reverse]
        if isinstance(forerunner, DopModel):
            return forerunner.updated(self.pairs, progress)
        return forerunner.updated(self.pairs, self.languages(reverse), progress)

    def _entry(self, reverse: bool) -> Entry:
        encoder, trees = encoder_named(self._options.agreed_encoder), self._background
        options = replace(self._options, rules=""), *map(file_digest, self._options.paradigms)
        content = reverse, options, encoder, list(self._known_words), *self.pairs, *trees
        return Entry("model", content, [encoder, *self.pairs, *trees])
