"""Making trees for plain sentences as a model's options ask."""

from collections.abc import Sequence
from functools import partial

from dotgui.corpus import Tree
from dotgui.grammar.options import Options
from dotgui.induction.from_sentences import Inducer
from dotgui.induction.pairs import induce_corpus
from dotgui.progress import Progress


def inducer(options: Options, background: Sequence[Tree], progress: Progress) -> Inducer:
    parsers = options.parser_of(False), options.parser_of(True)
    return partial(
        induce_corpus,
        parsers=parsers,
        background=background,
        encoder=options.agreed_encoder,
        progress=progress,
    )
