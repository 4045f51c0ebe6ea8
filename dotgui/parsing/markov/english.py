"""English out of the box: a parser that is trained on the trees that ship with dotgui."""

from collections.abc import Iterable, Sequence
from weakref import WeakKeyDictionary

from dotgui.corpus import Phrase, Tree
from dotgui.encoders import Encoder, encoder_named
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov.background import Background, background_of
from dotgui.parsing.markov.english_guide import shipped_guide
from dotgui.parsing.markov.english_treebank import english_parts, english_trees, is_penn
from dotgui.parsing.markov.grammar import MarkovGrammar, common_words
from dotgui.parsing.markov.lexicon import Lexicon
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.progress import Progress
from dotgui.threads import Threads

__all__ = ["background_parser", "english_background", "english_trees"]

_parsers: WeakKeyDictionary[Background, MarkovParser] = WeakKeyDictionary()


def background_parser(
    background: Sequence[Tree],
    progress: Progress,
    encoder: str = "",
    apart_from: Iterable[Tree] = (),
) -> MarkovParser:
    """A parser of `english_trees(apart_from)` and, if its labels are Penn's, of `background`."""
    network = encoder_named(encoder)
    added = [tree for tree in background if isinstance(tree.root, Phrase)]
    english = english_background(apart_from, network, progress)
    known = background_of(added if is_penn(added) else (), ENGLISH, network, english, progress)
    assert known
    if (parser := _parsers.get(known)) is None:
        with Threads(progress) as threads:
            guide = threads.start(known.guide)
            grammar = MarkovGrammar([(1.0, known.events(common_words(known.tagged)))])
            lexicon = Lexicon([known.tagged], guide())
        parser = _parsers[known] = MarkovParser(grammar, lexicon, frozenset())
    return parser


def english_background(
    apart_from: Iterable[Tree], encoder: Encoder | None, progress: Progress
) -> Background | None:
    treebank, samples = english_parts(apart_from)
    trained = None if encoder else shipped_guide()
    base = background_of(treebank, ENGLISH, encoder, None, progress, trained)
    return background_of(samples, ENGLISH, encoder, base, progress)
