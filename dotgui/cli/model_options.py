"""The flags that choose a model, which ``transform`` and ``evaluate`` share."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import fields, replace

from dotgui.cli.console import progress_line, warn
from dotgui.cli.corpus_input import noting
from dotgui.cli.parse import parser_name
from dotgui.corpus import Corpus
from dotgui.formats import FormatError
from dotgui.grammar.options import BINARISATIONS, ESTIMATORS, PARTS, Options
from dotgui.parsing.names import NAMES, awaits_agreement
from dotgui.query.rewriting.syntax import read_rule_file

_SETS = ("aux_tags", "aux_words", "kept_labels")


def add_model_options(parser: ArgumentParser) -> None:
    """Each flag is named after a field of `Options`, and is None unless it is given."""
    group = parser.add_argument_group("model options, which override those saved with the corpus")
    add = group.add_argument

    def switch(flag: str, effect: str) -> None:
        add(flag, action=BooleanOptionalAction, help=effect)

    switch("--plain", "the exact model, with only the options given here; words match as written")
    add("--background", nargs="*", metavar="TREEBANK", help="files or folders of further trees")
    add("--without", nargs="*", choices=PARTS, metavar="PART", help=f"any of {', '.join(PARTS)}")
    for side in ("source", "target"):
        add(f"--{side}-language", metavar="CODE", help="such as en or de (default: detected)")
    add("--encoder", metavar="NAME", help="a pretrained network for the parser; may be downloaded")
    add("--parser", type=parser_name, help=f"{NAMES} (default: the kind of the corpus's trees)")
    add("--target-parser", type=parser_name, metavar="PARSER", help="if not that of the source")
    add("--paradigms", nargs="*", metavar="TABLE", help="UniMorph tables of inflected forms")
    add("--rules", metavar="FILE", help="written rules to stand beside the learned; '' for none")
    switch("--hide-traces", "hide traces and function tags from the plain model too")
    switch(
        "--guess", "let the plain model too borrow a near sentence's structure if it has no parse"
    )
    switch("--smoothing", "let structure that no pair translates stand for itself")
    switch("--mark-aux", "mark auxiliaries and their parents")
    add("--aux-tags", nargs="+", metavar="TAG", help="the tags that an auxiliary may have")
    add("--aux-words", nargs="+", metavar="WORD", help="the forms of the auxiliaries")
    add("--binarise", choices=BINARISATIONS, help="the side to which wide phrases branch")
    switch("--marks", "tell the nodes that --binarise adds from real phrases (default: yes)")
    switch("--fold-labels", "treat all phrase labels but --kept-labels as one")
    add("--kept-labels", nargs="+", metavar="LABEL", help="the labels that are not folded")
    switch("--former-parents", "annotate a node with the parent that it has on the other side")
    add("--estimator", choices=ESTIMATORS, help="how fragments are weighted (default: dop1)")


def chosen_options(arguments: Namespace, corpus: Corpus) -> Options:
    """The saved options, overridden by the flags.

    ``--plain`` keeps only the saved tag and label sets, which do nothing until a flag uses them.
    """
    flags = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    given = {name: value for name, value in flags.items() if value is not None}
    with noting(arguments):
        if given.get("rules"):
            given["rules"] = read_rule_file(arguments.rules)
        for table in given.get("paradigms", ()):
            from dotgui.formats.tables.unimorph import read_paradigms  # It loads numba.

            read_paradigms(table)
    saved = {
        name: value
        for name, value in corpus.settings.items()
        if name not in given and (name in _SETS or not arguments.plain)
    }
    try:
        options = replace(Options.from_settings(saved), **given)
    except ValueError as error:
        raise FormatError(None, None, f"in the corpus's settings, {error}") from None
    if given.get("encoder") and not options.plain:
        from dotgui.encoders import EncoderError, request_encoder

        with progress_line() as progress:
            try:
                request_encoder(options.encoder, progress)
            except EncoderError as error:
                raise FormatError(None, None, str(error)) from None
    elif options.encoder and not (options.plain or options.agreed_encoder):
        warn(f"the corpus names the encoder “{options.encoder}”, which only --encoder will use")
    for name in filter(awaits_agreement, {options.parser, options.target_parser}):
        warn(f"the corpus names the parser “{name}”, which runs only if a flag names it too")
    for name in ("parser", "background", "without", "paradigms", "encoder"):
        if options.plain and given.get(name):
            warn(f"--{name} has no effect on the plain model")
    return options
