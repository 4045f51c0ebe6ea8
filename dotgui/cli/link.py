"""Keep the links that a corpus has, and add more."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_input, report_notes
from dotgui.cli.output import add_output_options, check_output, write_output
from dotgui.formats import FORMATS, output_format
from dotgui.formats.tables.dictionaries import idle_notes, read_dictionary, read_parallel_text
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
    add(
        "--encoder", metavar="NAME", help="a Hugging Face model, downloaded if need be, or a folder"
    )


def run(arguments: Namespace) -> Exit:
    from dotgui.encoders import EncoderError, request_encoder
    from dotgui.encoders.consent import named_encoder, with_encoder
    from dotgui.linking import LinkerData, LinkingError, choose_method, link_corpus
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
    uses = dict.fromkeys(("dictionary", "text", "encoder"), translates)
    uses["train"] = choice.method == "learned"
    for option, used in uses.items():
        if getattr(arguments, option) and not used:
            warn(f"“{choice.method}” makes no use of --{option}: --method chooses another")
    dictionary = arguments.dictionary or (translates and settings.dictionary)
    with reading_files(arguments.encoding) as opened:
        entries = read_dictionary(dictionary) if dictionary else ()
        text = read_parallel_text(*arguments.text) if arguments.text else ()
    report_notes(opened.notes, opened.guess)
    for note in idle_notes(corpus, (dictionary, entries), (arguments.text, text)):
        warn(note)
    encoder = (translates and arguments.encoder) or ""
    if translates and not encoder and (named := named_encoder(corpus)):
        warn(f"the corpus names the encoder “{named}”, which runs only if you give it to --encoder")
    try:
        with progress_line() as progress:
            if encoder:
                request_encoder(encoder, progress)
            linked = link_corpus(
                corpus,
                choice.method,
                train=train,
                dictionary=entries,
                text=text,
                encoder=encoder,
                progress=progress,
            )
    except EncoderError as error:
        warn(str(error))
        return Exit.BAD_INPUT
    except LinkingError as error:
        untrained = choice.method == "learned" and train is None
        warn(str(error) + ": give --train FILES, or accept pairs in the window" * untrained)
        return Exit.BAD_INPUT
    if output_format(*arguments.output, format=arguments.to) is FORMATS["dotgui"]:
        linked = settings.saved_in(with_encoder(linked, encoder) if encoder else linked)
    inputs = [*reading.files, *(training.files if training else ()), *opened.files]
    write_output(linked, arguments, inputs)
    before, after = (sum(len(pair.links) for pair in pairs) for pairs in (corpus, linked))
    warn(f"pairs: {len(linked)}; links before: {before}; links now: {after}")
    return Exit.SUCCESS
