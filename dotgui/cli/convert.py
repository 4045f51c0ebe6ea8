"""Write a corpus in another format, without changing it."""

from argparse import ArgumentParser, Namespace

import dotgui
from dotgui.cli.console import Exit, progress_line
from dotgui.cli.output import add_output_options, check_output, write_output


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser)


def run(arguments: Namespace) -> Exit:
    check_output(arguments)
    with progress_line() as progress:
        corpus = dotgui.load(*arguments.files, progress=progress)
    write_output(corpus, arguments)
    return Exit.SUCCESS
