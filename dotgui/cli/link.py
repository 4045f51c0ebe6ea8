"""Keep the links that a corpus has, and add more."""

from argparse import ArgumentParser, Namespace

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import add_output_options, check_output, write_output


def add_options(parser: ArgumentParser) -> None:
    from dotgui.linking import METHODS

    add_output_options(parser)
    parser.add_argument(
        "--method", choices=list(METHODS), default="auto", help="the linker (default: auto)"
    )


def run(arguments: Namespace) -> Exit:
    check_output(arguments)
    reading = read_input(arguments)
    corpus = reading.corpus
    with progress_line() as progress:
        linked = dotgui.link(corpus, arguments.method, progress=progress)
    write_output(linked, arguments, reading.files)
    before, after = (sum(len(pair.links) for pair in pairs) for pairs in (corpus, linked))
    warn(f"pairs: {len(linked)}; links before: {before}; links now: {after}")
    return Exit.SUCCESS
