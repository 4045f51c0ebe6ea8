"""Trains a model on one split and tests it, in whichever process it finds itself."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from dotgui.corpus import Pair, Tree, Word
from dotgui.evaluation.outcomes import TOP, Outcome, score_pair
from dotgui.evaluation.protocol import Protocol, Split
from dotgui.formats import load_treebank
from dotgui.grammar.options import Options
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.model.model import Model

_BATCH_SIZE = 10


class Batch(NamedTuple):
    """The test pairs of a split from `start` up to `stop`."""

    split: int
    start: int
    stop: int


def batches_of(splits: Sequence[Split], *, whole: bool = False) -> list[Batch]:
    """A split that is kept `whole` goes to one process, so that its model is trained once."""
    batches = []
    for number, split in enumerate(splits):
        total = len(split.test)
        size = total if whole else _BATCH_SIZE
        batches += [Batch(number, i, min(i + size, total)) for i in range(0, total, size)]
    return batches


class FoldRunner:
    """Keeps the background treebank, and the model of the latest split, from batch to batch."""

    def __init__(self, splits: Sequence[Split], protocol: Protocol, options: Options) -> None:
        self._splits, self._protocol, self._options = splits, protocol, options
        self._models: dict[int, Model] = {}

    def __call__(self, batch: Batch, progress: Progress = silent) -> list[Outcome]:
        model, reverse, outcomes = self.model(batch, progress), self._protocol.reverse, []
        for index, pair in self.tested(batch):
            pair = pair.swapped() if reverse else pair
            given = pair.source if self._protocol.trees else pair.source.sentence
            result = model.transform(given, reverse=reverse, n=TOP, progress=progress)
            outcomes.append(score_pair(index, pair, result))
        return outcomes

    def tested(self, batch: Batch) -> Sequence[tuple[int, Pair]]:
        return self._splits[batch.split].test[batch.start : batch.stop]

    def model(self, batch: Batch, progress: Progress = silent) -> Model:
        """The model that has seen no test pair of the batch's split."""
        if batch.split not in self._models:
            self._models.clear()
            self._models[batch.split] = self._train(self._splits[batch.split], progress)
        return self._models[batch.split]

    @cached_property
    def _background(self) -> tuple[Tree, ...]:
        paths = self._options.background
        return tuple(load_treebank(*paths)) if paths and not self._options.plain else ()

    def _train(self, split: Split, progress: Progress) -> Model:
        # Imported here, so that a process that only waits for others does not load numba.
        from dotgui.induction.from_options import inducer
        from dotgui.induction.from_sentences import with_trees
        from dotgui.linking.implicit import link_afresh
        from dotgui.linking.lexical.phrase_links import Deriver
        from dotgui.model.model import Model

        # A linker may learn from the corpus that it is given, so it too gets no test pair.
        induce = inducer(self._options, self._background, progress)
        training = with_trees(split.training, progress, induce=induce)
        linked = Deriver()(link_afresh(training, progress), progress)
        known: list[Word] = []
        if self._protocol.known_words:
            for _, pair in split.test:
                known += pair.source.pronounced + pair.target.pronounced
        return Model(
            linked, self._options, progress, background=self._background, known_words=known
        )
