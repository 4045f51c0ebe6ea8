"""Generate sentences from unordered dependency trees, shallow or deep."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import noting, read_input
from dotgui.cli.output import add_format_options, refuse_inputs, write_output
from dotgui.formats import output_format
from dotgui.formats.text.files import write_texts
from dotgui.generation.answers import Answer, lines_of, treebank_of
from dotgui.generation.inputs import Unrealisable, input_path, read_inputs
from dotgui.query.errors import QueryError
from dotgui.query.rewriting.syntax import read_rule_file, rule_path

FILES = "SURFACE for shallow input; for deep input DEEP SURFACE [LINKS], a corpus, or sample:NAME"


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--input", required=True, metavar="FILE", help="the unordered trees, or sample:NAME")
    add("-o", "--output", nargs=1, metavar="OUT", help="a treebank, or .txt for a sentence a line")
    add_format_options(parser)
    add("--json", action="store_true", help="print an object for each input, with the stages")
    add("--text", action="store_true", help="give running text, not words parted by spaces")
    add("--rules", metavar="FILE", help="written rules to stand beside the learned ones")
    parser.set_defaults(accepted_only=False)


def run(arguments: Namespace) -> Exit:
    from dotgui.generation.generator import Generator

    if arguments.output and not _writes_lines(arguments):
        output_format(*arguments.output, format=arguments.to)
    path = input_path(arguments.input)
    with noting(arguments):
        rules = read_rule_file(arguments.rules) if arguments.rules else ""
        inputs = read_inputs(path)
    reading = read_input(arguments, prefer_lone=True)
    read = [*reading.files, path, *([rule_path(arguments.rules)] if rules else [])]
    refuse_inputs(list(map(Path, arguments.output or ())), arguments, read)
    try:
        with progress_line() as progress:
            generator = Generator(reading.corpus, inputs, rules, progress)
            answers = generator.realise(progress)
    except (Unrealisable, QueryError) as error:
        warn(f"{arguments.rules}: {error}" if isinstance(error, QueryError) else str(error))
        return Exit.BAD_INPUT
    problems = [answer.problem for answer in answers if answer.problem]
    for message in (*generator.notes, *problems):
        warn(message)
    _write(answers, arguments, read)
    return Exit.NO_CANDIDATE if problems else Exit.SUCCESS


def _writes_lines(arguments: Namespace) -> bool:
    return not arguments.to and Path(arguments.output[0]).suffix.lower() in ("", ".txt")


def _write(answers: Sequence[Answer], arguments: Namespace, read: Sequence[Path]) -> None:
    if arguments.output and _writes_lines(arguments):
        write_texts({Path(arguments.output[0]): lines_of(answers, arguments.text)})
    elif arguments.output:
        write_output(treebank_of(answers), arguments, read)
    if arguments.json:
        for number, answer in enumerate(answers, 1):
            print(json.dumps({"input": number, **answer.record()}, ensure_ascii=False))
    elif not arguments.output:
        print(lines_of(answers, arguments.text), end="")
