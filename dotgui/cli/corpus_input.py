"""The options and the first step of the commands that read a corpus."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from dotgui.cli.console import progress_line, warn
from dotgui.corpus import Corpus
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats import FormatError, Reading, read_corpus
from dotgui.formats.damage import error_listing
from dotgui.formats.text.files import reading_files

ENCODING_HELP = "of files that are not Unicode (default: a guess)"


def add_input_options(parser: ArgumentParser, *, trees: bool = True) -> None:
    group = parser.add_argument_group("reading")
    add = group.add_argument
    add("--encoding", metavar="NAME", help=ENCODING_HELP)
    add("--skip-damaged", action="store_true", help="go on with the pairs that can be read")
    base = "the first position, in word links that never have 0 (default: whichever fits, or 0)"
    add("--links-from", type=int, choices=(0, 1), help=base)
    sides = "two languages of TMX, or two trees of Treex such as cs:t cs:a"
    add("--sides", nargs=2, metavar="NAME", help=sides)
    add(
        "--header", action=BooleanOptionalAction, help="whether a table's first row names the sides"
    )
    add("--columns", nargs=2, type=int, metavar="N", help="of a table's sentences, counting from 1")
    add("--sheet", metavar="NAME", help="of a workbook (default: the longest with sentences)")
    if not trees:
        parser.set_defaults(lone=None)
        return
    add = group.add_mutually_exclusive_group().add_argument
    lone = "a single file is one treebank"
    add("--lone", action="store_const", const=True, help=lone)
    alternating = "a single file has source and target trees in turn"
    add("--alternating", dest="lone", action="store_const", const=False, help=alternating)


def read_input(
    arguments: Namespace,
    files: Sequence[str] | None = None,
    *,
    childless: bool = False,
    prefer_lone: bool = False,
) -> Reading:
    """Read `files`, or else the command's own, and say what was guessed or skipped."""
    with progress_line() as progress:
        reading = read_corpus(
            *(files or arguments.files),
            encoding=arguments.encoding,
            lone=arguments.lone,
            links_from=arguments.links_from,
            sides=tuple(arguments.sides) if arguments.sides else None,
            header=arguments.header,
            columns=tuple(arguments.columns) if arguments.columns else None,
            sheet=arguments.sheet,
            childless=childless,
            prefer_lone=prefer_lone,
            progress=progress,
        )
    refused = reading.faults and not arguments.skip_damaged
    # Beside faults, only what may have caused them is worth saying.
    if not refused or reading.guess or reading.doubtful:
        report_notes(reading.notes, reading.guess)
    if refused:
        raise error_listing(reading.faults)
    if reading.faults:
        warn(f"damaged pairs skipped: {len(reading.faults)}\n{error_listing(reading.faults)}")
    return reading


def report_notes(notes: Iterable[str], guess: str) -> None:
    """Say what was assumed in reading. `guess` is the encoding, if one was guessed."""
    for note in dict.fromkeys(notes):
        warn(note)
    if guess:
        warn(f"if {guess} is not the encoding, --encoding chooses another")


@contextmanager
def noting(arguments: Namespace) -> Iterator[None]:
    """Say what was assumed in reading files other than the corpus."""
    with reading_files(getattr(arguments, "encoding", None)) as opened:
        yield
    report_notes(opened.notes, opened.guess)


def read_pairs(
    arguments: Namespace, files: Sequence[str] | None = None, *, trees: bool = True
) -> Corpus:
    """The corpus, for a command that can do nothing with a lone treebank.

    Sentences without trees get them or, without `trees`, only the tokens that those would have.
    """
    reading = read_input(arguments, files)
    if reading.corpus.unpaired and not reading.corpus.pairs:
        cause = "this holds the trees of one side: give a source file and a target file"
        raise FormatError((files or arguments.files)[0], None, cause)
    if not lacks_trees(reading.corpus):
        return reading.corpus
    from dotgui.induction.from_sentences import tokenised, with_trees

    if not trees:
        return tokenised(reading.corpus)
    warn("the sentences have no trees, so trees are made for them")
    with progress_line() as progress:
        return with_trees(reading.corpus, progress)
