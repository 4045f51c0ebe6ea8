"""Transform the sentences on standard input, one a line."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, NamedTuple

import dotgui
from dotgui import Candidate, Corpus, FormatError, Options, Ranking, Result, Tree
from dotgui.cli.batches import answer_all
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.cli.counts import add_jobs_option, at_least
from dotgui.cli.model_options import add_model_options, chosen_options
from dotgui.cli.text_input import input_lines
from dotgui.parallel import process_count
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.model.model import Model


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add("--input", metavar="FILE", help="read this file, and not standard input")
    add("--trees", action="store_true", help="read a bracketed tree a line")
    add(
        "--rank",
        choices=[ranking.value for ranking in Ranking],
        default=Ranking.SENTENCE.value,
        help="what counts as one candidate (default: sentence)",
    )
    most = "the most candidates that --json lists (default: 10)"
    add("-n", type=at_least(1), default=10, help=most)
    add("--json", action="store_true", help="print one JSON object for each line")
    add_jobs_option(parser, default="1")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    corpus = read_pairs(arguments, trees=False)
    with progress_line() as progress:
        transformer = _Transformer(corpus, chosen_options(arguments, corpus), arguments)
        if process_count(arguments.jobs) == 1:
            transformer.model(progress)
    if not arguments.input and sys.stdin.isatty():
        warn(f"type a {'tree' if arguments.trees else 'sentence'} a line; Ctrl-C ends")
    outcomes = {Exit.SUCCESS}

    def show(answer: _Answer) -> None:
        if answer.warning:
            warn(answer.warning)
        outcomes.add(answer.outcome)
        print(answer.output, flush=True)

    answer_all(
        transformer,
        enumerate(input_lines(arguments.input, arguments.encoding), 1),
        arguments.jobs,
        show,
    )
    return max(outcomes)


class _Answer(NamedTuple):
    output: str
    warning: str | None
    outcome: Exit


class _Transformer:
    """Answers numbered lines. Each process that is given a copy trains its own model."""

    def __init__(self, corpus: Corpus, options: Options, arguments: Namespace) -> None:
        self._corpus, self._options, self._arguments = corpus, options, arguments
        self._model: Model | None = None

    def model(self, progress: Progress = silent) -> Model:
        if self._model is None:
            self._model = dotgui.train(self._corpus, options=self._options, progress=progress)
        return self._model

    def __call__(self, numbered: tuple[int, str]) -> _Answer:
        (number, line), arguments = numbered, self._arguments
        text = line.removesuffix("\n").removeprefix("\ufeff")
        try:
            given = _input(text, arguments.trees)
        except FormatError as error:
            result, outcome = Result(problem=error.cause), Exit.BAD_INPUT
        else:
            result = (
                self.model().transform(
                    given, reverse=arguments.reverse, rank=arguments.rank, n=arguments.n
                )
                if given
                else Result(problem="the line is empty")
            )
            outcome = Exit.SUCCESS if result else Exit.NO_CANDIDATE
        best = result[0].sentence if result else ""
        warning = None if result else f"standard input, line {number}: {result.problem}"
        return _Answer(_json(text, result) if arguments.json else best, warning, outcome)


def _input(text: str, is_tree: bool) -> str | Tree:
    try:
        text.encode("utf-8")
    except UnicodeEncodeError:
        raise FormatError(
            None, None, "the line is not UTF-8 text: --encoding names its encoding"
        ) from None
    text = text.strip()
    return dotgui.parse_tree(text) if text and is_tree else text


def _json(text: str, result: Result) -> str:
    record = {
        "input": text.encode("utf-8", "replace").decode("utf-8"),
        "candidates": [_record(candidate) for candidate in result],
        "problem": result.problem,
    }
    return json.dumps(record, ensure_ascii=False)


def _record(candidate: Candidate) -> dict[str, object]:
    return {
        "sentence": candidate.sentence,
        "tree": dotgui.format_tree(candidate.tree),
        "source_tree": dotgui.format_tree(candidate.source_tree),
        "log_probability": candidate.log_probability,
        "share": candidate.share,
        "confidence": candidate.confidence,
        "basis": candidate.basis.value,
        "lower_bound": candidate.lower_bound,
    }
