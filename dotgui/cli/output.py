"""The options and the last step of the commands that write a corpus."""

from argparse import ArgumentParser, Namespace

import dotgui
from dotgui.cli.console import warn
from dotgui.formats import FORMATS, output_format


def add_output_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        nargs="+",
        action="extend",
        required=True,
        metavar="OUT",
        help="one .dotgui file, or a source and a target .mrg file",
    )
    parser.add_argument(
        "--to", choices=list(FORMATS), help="the format (default: the one for OUT's extension)"
    )


def check_output(arguments: Namespace) -> None:
    """Refuse paths that suit no format, before any long work is done."""
    output_format(*arguments.output, format=arguments.to)


def write_output(corpus: dotgui.Corpus, arguments: Namespace) -> None:
    if losses := dotgui.losses(corpus, *arguments.output, format=arguments.to):
        warn(f"this format leaves out: {'; '.join(losses)}")
    dotgui.save(corpus, *arguments.output, format=arguments.to)
