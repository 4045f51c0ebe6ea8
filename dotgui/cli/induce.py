"""Make linked trees from plain sentence pairs."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import replace
from pathlib import Path

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import ENCODING_HELP, report_notes
from dotgui.cli.counts import at_least
from dotgui.cli.output import add_output_options, check_output, refuse_inputs, write_output
from dotgui.formats.tables.sentence_pairs import read_sentence_pairs
from dotgui.formats.text.files import reading_files

FILES = "a TSV or CSV file of sentence pairs, or SOURCE TARGET with a sentence a line"


def add_options(parser: ArgumentParser) -> None:
    from dotgui.induction.abl import ALIGNMENTS, SELECTIONS

    add_output_options(parser)
    add = parser.add_argument_group("learning").add_argument
    aligning = "how two sentences are aligned (default: %(default)s)"
    add("--alignment", choices=list(ALIGNMENTS), default="default", help=aligning)
    selecting = "how one of two crossing brackets is chosen (default: %(default)s)"
    add("--selection", choices=list(SELECTIONS), default="branch", help=selecting)
    reparsing = "reparse with fragments of up to this depth (default: 0, no reparsing)"
    add("--depth", type=at_least(0), default=0, metavar="N", help=reparsing)
    add("--seed", type=int, default=0, metavar="N", help="for breaking ties (default: 0)")
    add("--background", nargs="+", default=(), metavar="TREEBANK", help="trees to parse with")
    add = parser.add_argument_group("reading").add_argument
    add("--encoding", metavar="NAME", help=ENCODING_HELP)
    add("--header", action=BooleanOptionalAction, help="whether the first row names the sides")
    add("--columns", nargs=2, type=int, metavar="N", help="of the sentences, counting from 1")


def run(arguments: Namespace) -> Exit:
    check_output(arguments)
    if arguments.accepted_only:
        warn("induced pairs are unreviewed, so --accepted-only would write none of them")
        return Exit.BAD_INPUT
    columns = tuple(arguments.columns) if arguments.columns else None
    with reading_files(arguments.encoding) as opened, progress_line() as progress:
        read = read_sentence_pairs(*arguments.files, header=arguments.header, columns=columns)
        background = dotgui.load_treebank(*arguments.background, progress=progress)
    report_notes((*opened.notes, *read.notes), opened.guess)
    for report in read.skipped:
        warn(f"skipped: {report}")
    refuse_inputs(list(map(Path, arguments.output)), arguments, list(opened.files))
    notes: list[str] = []
    with progress_line() as progress:
        corpus = dotgui.induce(
            read.pairs,
            background=background,
            alignment=arguments.alignment,
            selection=arguments.selection,
            depth=arguments.depth,
            seed=arguments.seed,
            progress=progress,
            notify=notes.append,
        )
    for note in dict.fromkeys(notes):
        warn(note)
    corpus = replace(corpus, source_name=read.source_name, target_name=read.target_name)
    write_output(corpus, arguments, list(opened.files))
    links = sum(len(pair.links) for pair in corpus)
    warn(f"pairs: {len(corpus)}; links: {links}; rows skipped: {len(read.skipped)}")
    return Exit.SUCCESS
