"""``--dictionary``, which ``transform`` and ``evaluate`` share."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from dotgui.cli.corpus_input import noting
from dotgui.corpus import Corpus
from dotgui.linking.settings import LinkSettings


def add_dictionary_option(parser: ArgumentParser) -> None:
    entries = "translations for the words that no pair has: source, a tab and target a line"
    parser.add_argument("--dictionary", metavar="FILE", help=entries)


def with_dictionary(corpus: Corpus, arguments: Namespace) -> Corpus:
    """The corpus with that dictionary for its own. Raises FormatError if it cannot be read."""
    if not arguments.dictionary:
        return corpus
    settings = replace(
        LinkSettings.of(corpus), dictionary=str(Path(arguments.dictionary).absolute())
    )
    with noting(arguments):
        settings.entries()
    return settings.saved_in(corpus)
