"""Making trees for plain sentences as a model's options ask."""

from collections.abc import Callable, Sequence

from dotgui.cache.entries import Entry
from dotgui.corpus import Corpus, Tree
from dotgui.encoders import encoder_named
from dotgui.grammar.options import Options
from dotgui.induction.pairs import Sentence, induce_corpus
from dotgui.parsing.names import is_external
from dotgui.progress import Progress

Inducer = Callable[[Sequence[tuple[Sentence, Sentence]]], Corpus]


def inducer(options: Options, background: Sequence[Tree], progress: Progress) -> Inducer:
    parsers, encoder = (options.parser_of(False), options.parser_of(True)), options.agreed_encoder

    def induce(sentences: Sequence[tuple[Sentence, Sentence]]) -> Corpus:
        return induce_corpus(
            sentences, parsers=parsers, background=background, encoder=encoder, progress=progress
        )

    def cached(sentences: Sequence[tuple[Sentence, Sentence]]) -> Corpus:
        entry = Entry("trees", (parsers, encoder_named(encoder), list(sentences), *background))
        return entry.get(Corpus, lambda: induce(sentences))

    # Nothing says when another tool's model has changed.
    return induce if any(map(is_external, parsers)) else cached
