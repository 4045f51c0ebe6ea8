"""Write a corpus in another format, without changing it."""

from argparse import ArgumentParser, Namespace

from dotgui.cli import rules
from dotgui.cli.console import Exit
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import add_output_options, check_output, write_output


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser, rules.FORMAT)


def run(arguments: Namespace) -> Exit:
    if arguments.to == rules.FORMAT:
        return rules.write_rules(arguments)
    check_output(arguments)
    reading = read_input(arguments)
    write_output(reading.corpus, arguments, reading.files)
    return Exit.SUCCESS
