"""Asks whether a model that has not seen a pair makes its target from its source tree."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Pair
from dotgui.evaluation.examining import Batch
from dotgui.evaluation.protocol import Protocol, splits
from dotgui.parallel import Pool
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.parsing.model import Model

FOLDS = 5
_BATCH_SIZE = 10
_SECONDS_BETWEEN_REPORTS = 0.05


@dataclass(frozen=True, slots=True)
class Attempt:
    share: float
    """That of the pair's own target among the candidates, or 0."""
    first: bool
    best: str | None
    """The sentence of the best candidate, if there is one."""


class HeldOut:
    """Attempts batches of pairs, and keeps the model of the latest fold. May raise
    `NothingToEvaluate`."""

    def __init__(self, corpus: Corpus) -> None:
        self._splits = splits(corpus, Protocol(FOLDS))
        self._models: dict[int, Model] = {}
        self.batches = [
            Batch(number, start, min(start + _BATCH_SIZE, len(split.test)))
            for number, split in enumerate(self._splits)
            for start in range(0, len(split.test), _BATCH_SIZE)
        ]

    def __call__(self, batch: Batch) -> dict[str, Attempt]:
        # Imported here, so that a process that only waits for another does not load numba.
        from dotgui.linking.deriving import Deriver
        from dotgui.linking.unasked import link_afresh
        from dotgui.parsing.model import Model

        split = self._splits[batch.split]
        if batch.split not in self._models:
            linked = Deriver()(link_afresh(split.training, silent), silent)
            self._models = {batch.split: Model(linked)}
        model = self._models[batch.split]
        return {pair.id: _attempt(model, pair) for _, pair in split.test[batch.start : batch.stop]}


def attempts(corpus: Corpus, progress: Progress = silent) -> Iterator[dict[str, Attempt]]:
    """The attempts by pair id, a few at a time. Another process does the work."""
    task = HeldOut(corpus)
    done, total = 0, sum(batch.stop - batch.start for batch in task.batches)
    with Pool(task, 1) as pool:
        for future in [pool.submit(batch) for batch in task.batches]:
            progress("Checking", done, total)
            while not wait([future], _SECONDS_BETWEEN_REPORTS).done:
                progress("Checking", done, total)
            done += len(future.result())
            yield future.result()


def _attempt(model: Model, pair: Pair) -> Attempt:
    result = model.transform(pair.source, quick=True)
    wanted = pair.target.sentence.casefold()
    right = [candidate for candidate in result if candidate.tree.sentence.casefold() == wanted]
    return Attempt(
        share=sum(candidate.share for candidate in right),
        first=bool(right) and right[0] is result[0],
        best=next((candidate.sentence for candidate in result), None),
    )
