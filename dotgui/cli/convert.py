"""Write a corpus in another format, or its rules or head table."""

from argparse import ArgumentParser, Namespace

from dotgui.cli import heads, rules
from dotgui.cli.console import Exit
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import add_output_options, check_output, write_output


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser, rules.FORMAT, heads.FORMAT)
    heads.add_head_options(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.to == rules.FORMAT:
        return rules.write_rules(arguments)
    if arguments.to == heads.FORMAT:
        return heads.write_table(arguments)
    check_output(arguments)
    reading = read_input(arguments)
    write_output(heads.with_chosen_heads(reading.corpus, arguments), arguments, reading.files)
    return Exit.SUCCESS
