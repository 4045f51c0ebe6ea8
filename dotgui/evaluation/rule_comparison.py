"""Tests written rules alone, learned rules alone, and both, on the same folds."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from statistics import fmean

from dotgui.corpus import Corpus
from dotgui.evaluation.fold import Batch, FoldRunner, batches_of
from dotgui.evaluation.measures import Evaluation, measure
from dotgui.evaluation.outcomes import TOP, Outcome, score_pair
from dotgui.evaluation.protocol import Protocol, Split, splits
from dotgui.grammar.options import Options
from dotgui.model.written_rules import WrittenRules
from dotgui.parallel import Pool, process_count
from dotgui.progress import Progress, silent

SYSTEMS = ("written", "learned", "both")


def compare_rules(
    corpus: Corpus, protocol: Protocol, options: Options, jobs: int = 1, progress: Progress = silent
) -> dict[str, Evaluation]:
    """An evaluation for each of `SYSTEMS`. A fold's model is trained once for all three."""
    folds, processes = splits(corpus, protocol), process_count(jobs)
    runner = _ComparingRunner(folds, protocol, options)
    batches = batches_of(folds, whole=processes == 1 or protocol.test is None)
    rows: list[tuple[Outcome, ...]] = []

    def report(*_: object) -> None:
        progress("Evaluating", len(rows), sum(len(fold.test) for fold in folds))

    with ExitStack() as stack:
        answers: Iterator[list[tuple[Outcome, ...]]]
        if processes == 1:
            answers = (runner(batch, report) for batch in batches)
        else:
            answers = stack.enter_context(Pool(runner, processes)).answers(batches, report)
        for answer in answers:
            rows += answer
    rows.sort(key=lambda row: row[0].index)
    size = fmean(len(fold.training) for fold in folds)
    return {
        system: Evaluation(outcomes, measure(outcomes), size)
        for system, outcomes in zip(SYSTEMS, zip(*rows, strict=True), strict=True)
    }


def comparison_lines(evaluations: Mapping[str, Evaluation]) -> Iterator[str]:
    """A table with a column for each system, after an empty line; nothing if there is none."""
    if evaluations:
        yield ""
        yield f"{'Rules':<14}" + "".join(f"{system:>9}" for system in evaluations)
    for cells in zip(*(evaluation.rows() for evaluation in evaluations.values()), strict=True):
        yield f"{cells[0][0]:<14}" + "".join(f"{cell[1]:>9}" for cell in cells)


class _ComparingRunner:
    def __init__(self, folds: Sequence[Split], protocol: Protocol, options: Options) -> None:
        self._learner = FoldRunner(folds, protocol, replace(options, rules=""))
        self._protocol, self._rules = protocol, options.rules

    def __call__(self, batch: Batch, progress: Progress = silent) -> list[tuple[Outcome, ...]]:
        model, reverse, rows = self._learner.model(batch, progress), self._protocol.reverse, []
        rules = WrittenRules(self._rules, model.corpus, reverse)
        parse = partial(model.parse, reverse=reverse, progress=progress)
        for index, pair in self._learner.tested(batch):
            pair = pair.swapped() if reverse else pair
            given = pair.source if self._protocol.trees else pair.source.sentence
            written = rules.transform(given, parse)
            learned = model.transform(given, reverse=reverse, n=TOP, progress=progress)
            results = written, learned, rules.beside(written, learned, TOP)
            rows.append(tuple(score_pair(index, pair, result) for result in results))
        return rows
