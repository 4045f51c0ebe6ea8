"""What ``convert`` does with head tables: it applies one, or learns one and writes it."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from dotgui.cli.console import Exit, warn
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import only_output, refuse_inputs
from dotgui.cli.treebank_input import with_heads
from dotgui.corpus import Corpus
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import SETTING, HeadTable
from dotgui.corpus.percolation import with_dependencies
from dotgui.formats import FormatError, load, output_format
from dotgui.formats.text.files import write_texts

FORMAT = "heads"


def add_head_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("phrases to dependencies").add_mutually_exclusive_group()
    add.add_argument("--heads", metavar="FILE", help="a head table (default: the corpus's own)")
    examples = "learn the table from the same sentences as phrases and as dependencies"
    add.add_argument("--learn-heads", nargs=2, metavar=("PHRASES", "DEPENDENCIES"), help=examples)


def with_chosen_heads(corpus: Corpus, arguments: Namespace) -> Corpus:
    """The corpus with dependencies for its phrases, if the output is to have those.

    Otherwise it only takes the table among its settings.
    """
    corpus = _with_table(corpus, arguments)
    wanted = output_format(*arguments.output, format=arguments.to).name.startswith("conll")
    if not (wanted and SETTING in corpus.settings):
        return corpus
    table = _table(corpus)
    settings = {name: value for name, value in corpus.settings.items() if name != SETTING}
    return replace(with_dependencies(corpus, table), settings=settings)


def write_table(arguments: Namespace) -> Exit:
    """That which the pairs show if they are phrases and dependencies, or else the one in force."""
    path = only_output(arguments, "a head table")
    reading = read_input(arguments)
    refuse_inputs([path], arguments, reading.files)
    if head_examples(reading.corpus):
        table = _learned(reading.corpus, arguments.files[0])
    else:
        warn("no pair has both phrases and dependencies, so this is the table in force")
        table = _table(_with_table(reading.corpus, arguments))
    write_texts({path: str(table)})
    return Exit.SUCCESS


def _with_table(corpus: Corpus, arguments: Namespace) -> Corpus:
    if not (files := arguments.learn_heads):
        return with_heads(corpus, arguments)
    table = _learned(load(*files, encoding=arguments.encoding), files[0])
    return replace(corpus, settings={**corpus.settings, SETTING: str(table)})


def _table(corpus: Corpus) -> HeadTable:
    try:
        return HeadTable.of(corpus)
    except ValueError as error:
        raise FormatError(None, None, f"in the corpus's head table, {error}") from None


def _learned(examples: Corpus, file: str) -> HeadTable:
    try:
        return learn_heads(head_examples(examples))
    except ValueError as error:
        raise FormatError(file, None, str(error)) from None
