"""The options and the last step of the commands that write a corpus."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import dotgui
from dotgui.cli.console import warn
from dotgui.formats import FormatError, output_format
from dotgui.formats.registry import writable_formats
from dotgui.formats.saving import output_texts
from dotgui.formats.text.files import write_texts


def add_output_options(parser: ArgumentParser, *other_formats: str, required: bool = True) -> None:
    add = parser.add_argument
    add(
        "-o",
        "--output",
        nargs="+",
        action="extend",
        required=required,
        metavar="OUT",
        help="one file for the whole corpus, or SOURCE TARGET [LINKS]",
    )
    add_format_options(parser, *other_formats)
    add("--accepted-only", action="store_true", help="write only the accepted pairs")


def add_format_options(parser: ArgumentParser, *other_formats: str) -> None:
    add, formats = parser.add_argument, [*writable_formats(), *other_formats]
    add("--to", choices=formats, help="the format (default: the one for OUT's extension)")
    add("--overwrite", action="store_true", help="allow replacing a file that was read")


def check_output(arguments: Namespace) -> None:
    """Refuse paths that suit no format, before any long work is done."""
    output_format(*arguments.output, format=arguments.to)


def only_output(arguments: Namespace, what: str) -> Path:
    path, *others = map(Path, arguments.output)
    if others:
        raise FormatError(others[0], None, f"{what} is written to one file")
    return path


def write_output(corpus: dotgui.Corpus, arguments: Namespace, inputs: Sequence[Path]) -> None:
    paths, name, accepted = arguments.output, arguments.to, arguments.accepted_only
    texts = output_texts(corpus, *paths, format=name, accepted_only=accepted)
    refuse_inputs(list(texts), arguments, inputs)
    if losses := dotgui.losses(corpus, *paths, format=name, accepted_only=accepted):
        warn(f"this format leaves out: {'; '.join(losses)}")
    write_texts(texts)


def refuse_inputs(paths: Sequence[Path], arguments: Namespace, inputs: Sequence[Path]) -> None:
    for path in paths:
        if not arguments.overwrite and any(_same_file(path, read) for read in inputs):
            cause = "not written, as it is an input file: choose another name, or give --overwrite"
            raise FormatError(path, None, cause)


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return False
