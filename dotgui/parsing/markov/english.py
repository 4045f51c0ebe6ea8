"""English out of the box: a parser that is trained on the trees that ship with dotgui."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from dotgui.corpus import Phrase, Tree
from dotgui.encoders import encoder_named
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov.background import Background, background_of
from dotgui.parsing.markov.english_treebank import english_parts, english_trees, is_penn
from dotgui.parsing.markov.grammar import MarkovGrammar, common_words
from dotgui.parsing.markov.lexicon import Lexicon
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.progress import Progress

__all__ = ["background_parser", "english_trees"]


def background_parser(
    background: Sequence[Tree],
    progress: Progress,
    encoder: str = "",
    apart_from: Iterable[Tree] = (),
) -> MarkovParser:
    """A parser of `english_trees(apart_from)` and, if its labels are Penn's, of `background`."""
    network = encoder_named(encoder)
    added = [tree for tree in background if isinstance(tree.root, Phrase)]
    known = None
    for trees in (*english_parts(apart_from), added if is_penn(added) else ()):
        known = background_of(trees, ENGLISH, network, known, progress)
    assert known
    return _parser(known)


@lru_cache(maxsize=2)
def _parser(known: Background) -> MarkovParser:
    grammar = MarkovGrammar([(1.0, known.events(common_words(known.tagged)))])
    return MarkovParser(grammar, Lexicon([known.tagged], known.guide), frozenset())
