"""Give trees to sentences, or to sentences and their translations."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import ENCODING_HELP, report_notes
from dotgui.cli.counts import at_least
from dotgui.cli.output import add_output_options, check_output, refuse_inputs, write_output
from dotgui.corpus import Corpus, Pair, Side, Tree, Unpaired
from dotgui.formats import FormatError, load, load_treebank
from dotgui.formats.text.files import reading_files
from dotgui.morphology.language import detect_language
from dotgui.parsing import names
from dotgui.parsing.failures import NoParse
from dotgui.parsing.given import has_heads, reopened
from dotgui.parsing.inputs import read_pairs, read_sentences
from dotgui.progress import Progress

FILES = "INPUT, or SOURCE TARGET [LINKS]: text with a sentence a line, or CoNLL whose heads are _"

_Item = TypeVar("_Item")


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser)
    add = parser.add_argument_group("parsing").add_argument
    training = "treebanks, or for two inputs SOURCE TARGET [LINKS] or a corpus"
    add("--train", nargs="+", default=(), metavar="TREEBANK", help=training)
    choices = f"{names.NAMES} (default: the kind of the training trees)"
    add("--parser", type=parser_name, default="", help=choices)
    add("--encoder", default="", metavar="NAME", help="a Hugging Face name, or a folder")
    add("--afresh", action="store_true", help="replace the heads that the input has")
    add("--encoding", metavar="NAME", help=ENCODING_HELP)
    add = parser.add_argument_group("parsing two sides together").add_argument
    rounds = "how often each side is parsed again in the light of the other (default: 1)"
    add("--rounds", type=at_least(0), metavar="N", help=rounds)
    add("--rerank", action="store_true", help="choose the two trees together from the 50 best")


def parser_name(text: str) -> str:
    """The type of a flag that names a parser, and so agrees to run it."""
    try:
        return names.request_parser(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def run(arguments: Namespace) -> Exit:
    check_output(arguments)
    failures: list[str] = []
    try:
        _check(arguments)
        with reading_files(arguments.encoding) as opened, progress_line() as progress:
            work = (_pairs if arguments.files[1:] else _sentences)(arguments, failures, progress)
        report_notes(opened.notes, opened.guess)
        refuse_inputs(list(map(Path, arguments.output)), arguments, list(opened.files))
        with progress_line() as progress:
            if arguments.encoder:
                from dotgui.encoders import request_encoder

                request_encoder(arguments.encoder, progress)
            corpus = work(progress)
    except (NoParse, ValueError) as error:
        warn(str(error))
        return Exit.BAD_INPUT
    write_output(corpus, arguments, list(opened.files))
    for failure in failures:
        warn(failure)
    kind, size = ("pairs", len(corpus)) if corpus.pairs else ("sentences", len(corpus.unpaired))
    warn(f"{kind}: {size}; left without a tree: {len(failures)}")
    return Exit.NO_CANDIDATE if failures else Exit.SUCCESS


def _check(arguments: Namespace) -> None:
    """Raises ValueError for options that do not go together."""
    name, inputs = arguments.parser, len(arguments.files)
    if inputs > 3:
        raise ValueError("give one input, or SOURCE TARGET [LINKS]")
    if arguments.accepted_only:
        raise ValueError("parsed trees are unreviewed, so --accepted-only would write none of them")
    if inputs == 1 and (arguments.rounds is not None or arguments.rerank):
        raise ValueError("--rounds and --rerank need two inputs, the source and the target")
    if inputs == 1 and arguments.output[1:]:
        raise ValueError("one input is written to one file")
    if inputs > 1 and name not in ("", names.AUTOMATIC, names.DEPENDENCIES):
        raise ValueError(f"“{name}” parses one side at a time: give it one input")
    if inputs > 1 and not arguments.train:
        raise ValueError("two sides need pairs of dependency trees: give --train SOURCE TARGET")
    if name == names.DEPENDENCIES and not arguments.train:
        raise ValueError(f"“{name}” needs trees to learn from: give --train TREEBANK")
    for option in ("train", "encoder"):
        if getattr(arguments, option) and (names.is_external(name) or name == names.ABL):
            raise ValueError(f"“{name}” makes no use of --{option}")


def _sentences(
    arguments: Namespace, failures: list[str], progress: Progress
) -> Callable[[Progress], Corpus]:
    """Read the files, and give the work that remains."""
    trees = load_treebank(*arguments.train, progress=progress)
    name = names.chosen_parser(arguments.parser, trees)
    penn = name == names.PHRASES
    read = read_sentences(Path(arguments.files[0]), trees, penn, progress)
    sentences = _opened(read, arguments.afresh or penn)
    forms = (word.form for sentence in sentences for word in sentence.pronounced)
    if penn and not trees and detect_language(forms) != "en":
        if arguments.parser:
            raise ValueError("only English needs no trees to learn from: give --train TREEBANK")
        warn("the text is not English and --train is not given, so the trees are induced by ABL")
        name = names.ABL

    def work(progress: Progress) -> Corpus:
        parsed = _trees(name, sentences, trees, arguments.encoder, failures, progress)
        return Corpus(unpaired=tuple(Unpaired(Side.SOURCE, tree) for tree in parsed))

    return work


def _trees(
    name: str,
    sentences: Sequence[Tree],
    trees: Sequence[Tree],
    encoder: str,
    failures: list[str],
    progress: Progress,
) -> list[Tree]:
    from dotgui.encoders import load_encoder
    from dotgui.induction.abl import induce_trees
    from dotgui.parsing.adapters import PhraseParser, over
    from dotgui.parsing.choice import make_parser
    from dotgui.parsing.languages import morphology_for
    from dotgui.parsing.markov.english import background_parser
    from dotgui.parsing.parser import Parser

    forms = [[word.form for word in sentence.pronounced] for sentence in sentences]
    if name == names.ABL:
        induced = zip(induce_trees(forms, progress=progress, notify=warn), sentences, strict=True)
        return [Tree(over(tree.root, own.pronounced), id=own.id) for tree, own in induced]
    if encoder:
        load_encoder(encoder).encode(forms, progress)
    parser: Parser
    if name == names.PHRASES and not trees:
        parser = PhraseParser(background_parser((), progress, encoder))
    else:
        parser = make_parser(name, trees, (), morphology_for(trees), progress, encoder)
    return _each(sentences, lambda s: parser.parse(s, 1, progress)[0].tree, failures, progress)


def _pairs(
    arguments: Namespace, failures: list[str], progress: Progress
) -> Callable[[Progress], Corpus]:
    """Read the files, and give the work that remains."""
    train = load(*arguments.train, progress=progress)
    read = read_pairs(list(map(Path, arguments.files)), train, progress)
    sides = (_opened([pair.tree(side) for pair in read], arguments.afresh) for side in Side)
    pairs = [_with_trees(*three) for three in zip(read, *sides, strict=True)]
    rounds = 1 if arguments.rounds is None else arguments.rounds

    def work(progress: Progress) -> Corpus:
        from dotgui.encoders import encoder_named
        from dotgui.parsing.dependencies.bilingual import BilingualParser
        from dotgui.parsing.dependencies.word_links import forms_of

        text = [(forms_of(pair.source), forms_of(pair.target)) for pair in pairs]
        encoder = encoder_named(arguments.encoder)
        if encoder:
            encoder.encode([forms for both in text for forms in both], progress)
        try:
            parser = BilingualParser(train.pairs, text, encoder, progress)
        except NoParse as error:
            raise FormatError(arguments.train[0], None, str(error)) from None

        def parse(pair: Pair) -> Pair:
            return parser.parse(pair, rounds, arguments.rerank, progress)

        parsed = tuple(_each(pairs, parse, failures, progress))
        return Corpus(parsed, train.source_name, train.target_name)

    return work


def _with_trees(pair: Pair, source: Tree, target: Tree) -> Pair:
    return replace(pair, source=source, target=target)


def _opened(sentences: Sequence[Tree], afresh: bool) -> list[Tree]:
    if afresh:
        return list(map(reopened, sentences))
    if kept := sum(map(has_heads, sentences)):
        warn(f"sentences that keep all the heads they have: {kept} (--afresh replaces them)")
    return list(sentences)


def _each(
    items: Sequence[_Item], parse: Callable[[_Item], _Item], failures: list[str], progress: Progress
) -> list[_Item]:
    """An item that has no parse stays as it is, so that those after it keep their places."""
    parsed = []
    for done, item in enumerate(items):
        progress("Parsing", done, len(items))
        try:
            parsed.append(parse(item))
        except NoParse as failure:
            failures.append(f"sentence {done + 1}: {failure}")
            parsed.append(item)
    return parsed
