"""Make linked trees from plain sentence pairs."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import replace
from functools import partial
from pathlib import Path

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import add_input_options, read_input, report_notes
from dotgui.cli.counts import at_least
from dotgui.cli.output import add_output_options, check_output, refuse_inputs, write_output
from dotgui.cli.parse import parser_name
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats import FormatError
from dotgui.formats.text.files import reading_files
from dotgui.parsing.names import NAMES
from dotgui.progress import Progress

FILES = (
    "a table or TMX file of sentence pairs, or SOURCE TARGET with a sentence a line; then any LINKS"
)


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
    add("--parser", type=parser_name, default="", help=f"{NAMES} (default: what suits the text)")
    add("--target-parser", type=parser_name, metavar="PARSER", help="if not that of the source")
    add("--background", nargs="+", default=(), metavar="TREEBANK", help="trees to parse with")
    english = "give English real categories (default: unless induced trees do better)"
    add("--parse-english", action=BooleanOptionalAction, help=english)
    add("--encoder", default="", metavar="NAME", help="a pretrained network, to tag and link with")
    keeping = "take the words as spaces part them, as is done in any case if there are links"
    add("--keep-tokens", action="store_true", help=keeping)
    add_input_options(parser, trees=False)


def run(arguments: Namespace) -> Exit:
    from dotgui.induction.from_sentences import with_trees
    from dotgui.induction.pairs import induce_corpus

    check_output(arguments)
    if arguments.accepted_only:
        warn("induced pairs are unreviewed, so --accepted-only would write none of them")
        return Exit.BAD_INPUT
    reading = read_input(arguments)
    if not (lacks_trees(reading.corpus) or (reading.format.sentences and not reading.corpus.pairs)):
        cause = f"this holds trees already ({reading.format.title}): open it as a corpus"
        raise FormatError(arguments.files[0], None, cause)
    with reading_files(arguments.encoding) as opened, progress_line() as progress:
        background = dotgui.load_treebank(*arguments.background, progress=progress)
    report_notes(opened.notes, opened.guess)
    inputs = [*reading.files, *opened.files]
    refuse_inputs(list(map(Path, arguments.output)), arguments, inputs)
    notes: list[str] = []
    with progress_line() as progress:
        if arguments.encoder:
            _request_encoder(arguments.encoder, progress)
        induce = partial(
            induce_corpus,
            background=background,
            alignment=arguments.alignment,
            selection=arguments.selection,
            depth=arguments.depth,
            seed=arguments.seed,
            parsers=(arguments.parser, arguments.target_parser or arguments.parser),
            progress=progress,
            notify=notes.append,
            parse_english=arguments.parse_english,
            encoder=arguments.encoder,
        )
        corpus = with_trees(reading.corpus, keep_tokens=arguments.keep_tokens, induce=induce)
    for note in dict.fromkeys(notes):
        warn(note)
    write_output(replace(corpus, unpaired=()), arguments, inputs)
    warn(f"pairs: {len(corpus)}; links: {sum(len(pair.links) for pair in corpus)}")
    return Exit.SUCCESS


def _request_encoder(name: str, progress: Progress) -> None:
    from dotgui.encoders import EncoderError, request_encoder

    try:
        request_encoder(name, progress)
    except EncoderError as error:
        raise FormatError(None, None, str(error)) from error
