"""Write a corpus in another format, without changing it."""

from argparse import ArgumentParser, Namespace

from dotgui.cli.console import Exit
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import add_output_options, check_output, write_output


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser)


def run(arguments: Namespace) -> Exit:
    check_output(arguments)
    reading = read_input(arguments)
    write_output(reading.corpus, arguments, reading.files)
    return Exit.SUCCESS
