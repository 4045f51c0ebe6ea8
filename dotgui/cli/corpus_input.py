"""The options and the first step of the commands that read a corpus."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence

from dotgui.cli.console import progress_line, warn
from dotgui.corpus import Corpus
from dotgui.formats import FormatError, Reading, read_corpus
from dotgui.formats.damage import error_listing

ENCODING_HELP = "of files that are not Unicode (default: a guess)"


def add_input_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    add = group.add_argument
    add("--encoding", metavar="NAME", help=ENCODING_HELP)
    add("--skip-damaged", action="store_true", help="go on with the pairs that can be read")
    add = group.add_mutually_exclusive_group().add_argument
    lone = "a single bracket file is one treebank"
    add("--lone", action="store_const", const=True, help=lone)
    alternating = "a single bracket file has source and target trees in turn"
    add("--alternating", dest="lone", action="store_const", const=False, help=alternating)


def read_input(arguments: Namespace, files: Sequence[str] | None = None) -> Reading:
    """Read `files`, or else the command's own, and say what was guessed or skipped."""
    with progress_line() as progress:
        reading = read_corpus(
            *(files or arguments.files),
            encoding=arguments.encoding,
            lone=arguments.lone,
            progress=progress,
        )
    report_notes(reading.notes, reading.guess)
    if reading.faults:
        if not arguments.skip_damaged:
            raise error_listing(reading.faults)
        warn(f"damaged pairs skipped: {len(reading.faults)}\n{error_listing(reading.faults)}")
    return reading


def report_notes(notes: Iterable[str], guess: str) -> None:
    """Say what was assumed in reading. `guess` is the encoding, if one was guessed."""
    for note in dict.fromkeys(notes):
        warn(note)
    if guess:
        warn(f"if {guess} is not the encoding, --encoding chooses another")


def read_pairs(arguments: Namespace, files: Sequence[str] | None = None) -> Corpus:
    """The corpus, for a command that can do nothing with a lone treebank."""
    reading = read_input(arguments, files)
    if reading.corpus.unpaired and not reading.corpus.pairs:
        cause = "this holds the trees of one side: give a source file and a target file"
        raise FormatError((files or arguments.files)[0], None, cause)
    return reading.corpus
