"""Runs an evaluation or a learning curve, in this process or in several."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import groupby
from statistics import fmean

from dotgui.corpus import Corpus
from dotgui.evaluation.fold import FoldRunner, batches_of
from dotgui.evaluation.measures import Evaluation, measure
from dotgui.evaluation.outcomes import Outcome
from dotgui.evaluation.protocol import Protocol, splits
from dotgui.grammar.options import Options
from dotgui.parallel import Pool, process_count
from dotgui.progress import Progress, silent

CURVE_SHARES = (1.0, 0.125, 0.25, 0.5)
"""The whole comes first, so that its figures can be shown while the rest is worked out."""


def evaluate(
    corpus: Corpus,
    protocol: Protocol,
    options: Options | None = None,
    *,
    jobs: int = 1,
    progress: Progress = silent,
) -> Evaluation:
    """Test the model of `corpus` in `jobs` processes, or one a core for 0.

    Without `options`, those saved with the corpus apply. Raises `NothingToEvaluate`.
    """
    processes = process_count(jobs)
    (evaluation,) = learning_curve(
        corpus, protocol, options, (1.0,), processes if processes > 1 else None, progress
    )
    return evaluation


def learning_curve(
    corpus: Corpus,
    protocol: Protocol,
    options: Options | None = None,
    shares: Sequence[float] = CURVE_SHARES,
    processes: int | None = None,
    progress: Progress = silent,
) -> Iterator[Evaluation]:
    """An evaluation for each share of the training pairs, always on the same test pairs.

    The work is done by so many other `processes`, or for None by this one.
    """
    points = [splits(corpus, protocol, share) for share in shares]
    every = [split for point in points for split in point]
    point_of = [number for number, point in enumerate(points) for _ in point]
    examiner = FoldRunner(every, protocol, options or Options.from_settings(corpus.settings))
    batches = batches_of(every, whole=processes is not None and protocol.test is None)
    done, total = 0, sum(len(split.test) for split in every)

    def report(*_: object) -> None:
        progress("Evaluating", done, total)

    with ExitStack() as stack:
        answers: Iterator[list[Outcome]]
        if processes is None:
            answers = (examiner(batch, report) for batch in batches)
        else:
            answers = stack.enter_context(Pool(examiner, processes)).answers(batches, report)
        for number, own in groupby(batches, lambda batch: point_of[batch.split]):
            outcomes: list[Outcome] = []
            for batch in own:
                report()
                outcomes += next(answers)
                done += batch.stop - batch.start
            report()
            outcomes.sort(key=lambda outcome: outcome.index)
            size = fmean(len(split.training) for split in points[number])
            yield Evaluation(tuple(outcomes), measure(outcomes), size)
