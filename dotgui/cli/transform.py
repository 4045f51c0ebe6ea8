"""Transform the sentences on standard input, one a line."""

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

import dotgui
from dotgui import Candidate, FormatError, Ranking, Result, Tree
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.model_options import add_model_options, chosen_options


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add("--trees", action="store_true", help="read a bracketed tree a line")
    add(
        "--rank",
        choices=[ranking.value for ranking in Ranking],
        default=Ranking.SENTENCE.value,
        help="what counts as one candidate (default: sentence)",
    )
    add("-n", type=_count, default=10, help="the most candidates that --json lists (default: 10)")
    add("--json", action="store_true", help="print one JSON object for each line")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    with progress_line() as progress:
        corpus = dotgui.load(*arguments.files, progress=progress)
        model = dotgui.train(corpus, options=chosen_options(arguments, corpus), progress=progress)
    if sys.stdin.isatty():
        warn(f"type a {'tree' if arguments.trees else 'sentence'} a line; Ctrl-C ends")
    outcome = Exit.SUCCESS
    for number, line in enumerate(sys.stdin, 1):
        text = line.removesuffix("\n").removeprefix("\ufeff")
        try:
            given = _input(text, arguments.trees)
        except FormatError as error:
            result, outcome = Result(problem=error.cause), Exit.BAD_INPUT
        else:
            result = (
                model.transform(
                    given, reverse=arguments.reverse, rank=arguments.rank, n=arguments.n
                )
                if given
                else Result(problem="the line is empty")
            )
        if not result:
            warn(f"standard input, line {number}: {result.problem}")
            outcome = max(outcome, Exit.NO_CANDIDATE)
        best = result[0].sentence if result else ""
        print(_json(text, result) if arguments.json else best, flush=True)
    return outcome


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError("must be a whole number, 1 or more")
    return int(text)


def _input(text: str, is_tree: bool) -> str | Tree:
    try:
        text.encode("utf-8")
    except UnicodeEncodeError:
        raise FormatError(None, None, "the line is not UTF-8 text") from None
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
        "basis": candidate.basis.value,
        "lower_bound": candidate.lower_bound,
    }
