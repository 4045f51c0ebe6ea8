"""Keep the links that a corpus has, and add more."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_input, report_notes
from dotgui.cli.output import add_output_options, check_output, write_output
from dotgui.formats import FORMATS, output_format
from dotgui.formats.tables.dictionaries import read_dictionary, read_parallel_text
from dotgui.formats.text.files import reading_files


def add_options(parser: ArgumentParser) -> None:
    from dotgui.linking import METHODS

    add_output_options(parser)
    add = parser.add_argument_group("linking").add_argument
    methods = "; ".join(f"{name}: {method.description}" for name, method in METHODS.items())
    add("--method", choices=list(METHODS), help=f"{methods} (default: the corpus's own, or auto)")
    add("--train", nargs="+", metavar="FILES", help="linked pairs (default: the accepted ones)")
    add("--dictionary", metavar="FILE", help="a source word, a tab and a target word a line")
    add("--text", nargs="+", metavar="FILE", help="more parallel text: one file, or SOURCE TARGET")


def run(arguments: Namespace) -> Exit:
    from dotgui.linking import LinkerData, LinkingError, choose_method
    from dotgui.linking.settings import LinkSettings

    check_output(arguments)
    reading = read_input(arguments)
    corpus, settings = reading.corpus, LinkSettings.of(reading.corpus)
    training = read_input(arguments, arguments.train) if arguments.train else None
    train = training.corpus if training else None
    settings = replace(settings, method=arguments.method or settings.method)
    if arguments.dictionary:
        settings = replace(settings, dictionary=str(Path(arguments.dictionary).absolute()))
    choice = choose_method(LinkerData(corpus, train), settings.method)
    warn(f"linking with {choice}")
    translates = choice.method != "shared"
    uses = {"train": choice.method == "learned", "dictionary": translates, "text": translates}
    for option, used in uses.items():
        if getattr(arguments, option) and not used:
            warn(f"“{choice.method}” makes no use of --{option}: --method chooses another")
    dictionary = arguments.dictionary or (translates and settings.dictionary)
    with reading_files(arguments.encoding) as opened:
        entries = read_dictionary(dictionary) if dictionary else ()
        text = read_parallel_text(*arguments.text) if arguments.text else ()
    report_notes(opened.notes, opened.guess)
    try:
        with progress_line() as progress:
            linked = dotgui.link(
                corpus, choice.method, train=train, dictionary=entries, text=text, progress=progress
            )
    except LinkingError as error:
        untrained = choice.method == "learned" and train is None
        warn(str(error) + ": give --train FILES, or accept pairs in the window" * untrained)
        return Exit.BAD_INPUT
    if output_format(*arguments.output, format=arguments.to) is FORMATS["dotgui"]:
        linked = settings.saved_in(linked)
    inputs = [*reading.files, *(training.files if training else ()), *opened.files]
    write_output(linked, arguments, inputs)
    before, after = (sum(len(pair.links) for pair in pairs) for pairs in (corpus, linked))
    warn(f"pairs: {len(linked)}; links before: {before}; links now: {after}")
    return Exit.SUCCESS
