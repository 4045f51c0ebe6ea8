"""``convert --to rules``: the one output that needs the grammar, and so is no file format."""

from argparse import Namespace

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import only_output, refuse_inputs
from dotgui.formats import FormatError
from dotgui.formats.saving import accepted
from dotgui.formats.text.files import write_texts

FORMAT = "rules"


def write_rules(arguments: Namespace) -> Exit:
    from dotgui.induction.from_sentences import with_trees
    from dotgui.linking.implicit import link_unlinked
    from dotgui.model.rule_text import rule_list

    path = only_output(arguments, "the rule list")
    reading = read_input(arguments)
    refuse_inputs([path], arguments, reading.files)
    corpus = accepted(reading.corpus) if arguments.accepted_only else reading.corpus
    if not any(pair.teaches for pair in corpus):
        raise FormatError(path, None, "not written, as there is no pair to learn rules from")
    with progress_line() as progress:
        linked = link_unlinked(with_trees(corpus, progress), progress)
        try:
            text = rule_list(linked, progress=progress)
        except ValueError as error:
            raise FormatError(arguments.files[0], None, str(error)) from error
    warn("the rule list is for reading: it leaves out the pairs, and cannot be opened as a corpus")
    write_texts({path: text})
    return Exit.SUCCESS
