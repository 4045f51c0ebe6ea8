"""How ``search`` and ``rewrite`` read a corpus, which for them is often a lone treebank."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from dotgui.cli.corpus_input import noting, read_input
from dotgui.corpus import Corpus, Side, heads
from dotgui.formats import FormatError, Reading
from dotgui.formats.text.files import read_text


def add_query_options(parser: ArgumentParser) -> None:
    sides = [side.value for side in Side]
    parser.add_argument("--side", choices=sides, help="where patterns start (default: on both)")
    parser.add_argument("--heads", metavar="FILE", help="a head table (default: the corpus's own)")


def read_trees_or_pairs(arguments: Namespace) -> Reading:
    """A single bracket file is a lone treebank unless it has link indices or is said to alternate.

    Other commands guess, but here a wrong guess would pass over every second tree.
    """
    return read_input(arguments, childless=True, prefer_lone=True)


def with_heads(corpus: Corpus, arguments: Namespace) -> Corpus:
    """The corpus with the head table of ``--heads``, if that is given."""
    if not arguments.heads:
        return corpus
    with noting(arguments):
        text = read_text(Path(arguments.heads)).text
    try:
        heads.HeadTable.read(text)
    except ValueError as error:
        raise FormatError(None, None, f"{arguments.heads}, {error}") from None
    return replace(corpus, settings={**corpus.settings, heads.SETTING: text})
