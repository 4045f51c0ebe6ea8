"""Asks whether a model that has not seen a pair makes its target from its source tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Pair
from dotgui.evaluation.fold import Batch, FoldRunner, batches_of
from dotgui.evaluation.protocol import Protocol, splits
from dotgui.grammar.options import Options
from dotgui.parallel import Pool
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.model.model import Model

FOLDS = 5


@dataclass(frozen=True, slots=True)
class Attempt:
    share: float
    """That of the pair's own target among the candidates, or 0."""
    first: bool
    best: str | None
    """The sentence of the best candidate, if there is one."""


def attempts(corpus: Corpus, progress: Progress = silent) -> Iterator[dict[str, Attempt]]:
    """The attempts by pair id, a few at a time. Another process does the work.

    May raise `NothingToEvaluate`.
    """
    protocol = Protocol(FOLDS)
    folds = splits(corpus, protocol)
    examiner = FoldRunner(folds, protocol, Options.from_settings(corpus.settings))
    done, total = 0, sum(len(fold.test) for fold in folds)

    def report() -> None:
        progress("Checking", done, total)

    with Pool(partial(_attempt_batch, examiner), 1) as pool:
        for found in pool.answers(batches_of(folds), report):
            done += len(found)
            yield found


def _attempt_batch(examiner: FoldRunner, batch: Batch) -> dict[str, Attempt]:
    model = examiner.model(batch)
    return {pair.id: _attempt(model, pair) for _, pair in examiner.tested(batch)}


def _attempt(model: Model, pair: Pair) -> Attempt:
    result = model.transform(pair.source, quick=True)
    wanted = pair.target.sentence.casefold()
    right = [candidate for candidate in result if candidate.tree.sentence.casefold() == wanted]
    return Attempt(
        share=sum(candidate.share for candidate in right),
        first=bool(right) and right[0] is result[0],
        best=next((candidate.sentence for candidate in result), None),
    )
