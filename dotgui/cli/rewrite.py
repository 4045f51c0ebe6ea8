"""Correct trees by Tsurgeon rules, or make linked pairs of them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import noting
from dotgui.cli.output import add_output_options, check_output, write_output
from dotgui.cli.treebank_input import add_query_options, read_trees_or_pairs, with_heads
from dotgui.corpus import Corpus, Side
from dotgui.query.errors import QueryError
from dotgui.query.rewriting.changes import Change, corrected, corrections, rewrite, source_trees
from dotgui.query.rewriting.summary import differences
from dotgui.query.rewriting.syntax import read_rule_file, rule_path

_MOST_NAMED = 10


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--rules", required=True, metavar="FILE", help="a pattern, an empty line, then operations")
    add_query_options(parser)
    pairs = "write each source tree that the rules change, linked to what they make of it"
    add("--make-pairs", action="store_true", help=pairs)
    add("--preview", action="store_true", help="print each change, and write nothing")
    add_output_options(parser, required=False)


def run(arguments: Namespace) -> Exit:
    if arguments.output:
        check_output(arguments)
    elif not arguments.preview:
        warn("give -o OUT, or --preview")
        return Exit.BAD_INPUT
    with noting(arguments):
        rules = read_rule_file(arguments.rules)
    reading = read_trees_or_pairs(arguments)
    corpus = with_heads(reading.corpus, arguments)
    is_lone = {alone.side for alone in corpus.unpaired} == {Side.SOURCE} and not corpus.pairs
    lacks_target = is_lone and (arguments.side == Side.TARGET or len(arguments.output or ()) > 1)
    try:
        if arguments.make_pairs or lacks_target:
            result = _make_pairs(corpus, rules, arguments)
        else:
            result = replace(_correct(corpus, rules, arguments), settings=reading.corpus.settings)
    except QueryError as error:
        warn(f"{arguments.rules}: {error}. Nothing was written")
        return Exit.BAD_INPUT
    if not arguments.preview:
        inputs: list[Path] = [*reading.files, rule_path(arguments.rules)]
        write_output(result, arguments, inputs)
    return Exit.SUCCESS


def _make_pairs(corpus: Corpus, rules: str, arguments: Namespace) -> Corpus:
    with progress_line() as progress:
        made = rewrite(corpus, rules, make_pairs=True, progress=progress)
    if arguments.preview:
        for pair in made:
            print(f"{pair.id}\t{pair.source.sentence}\t{pair.target.sentence}")
    left = len(source_trees(corpus)) - len(made)
    warn(f"pairs made: {len(made):,}; trees that gave none: {left:,}")
    return made


def _correct(corpus: Corpus, rules: str, arguments: Namespace) -> Corpus:
    with progress_line() as progress:
        side = Side(arguments.side) if arguments.side else None
        changes = corrections(corpus, rules, side, progress)
    if arguments.preview:
        for change in changes:
            print(change.before, *differences(change), sep="\n  ")
    _report(changes, "pairs" if corpus.pairs else "trees")
    return corrected(corpus, changes)


def _report(changes: Sequence[Change], noun: str) -> None:
    deleted = [change.before.id for change in changes if change.after is None]
    warn(f"{noun} changed: {len(changes) - len(deleted):,}")
    if deleted:
        names = ", ".join(deleted[:_MOST_NAMED]) + ", …" * (len(deleted) > _MOST_NAMED)
        warn(f"{noun} left out, as a rule deleted the root: {len(deleted):,} ({names})")
