"""One side's grammar and lexicon, from the corpus and any background treebank."""

from collections import Counter
from collections.abc import Sequence

from dotgui.corpus import Phrase, Tree
from dotgui.encoders import encoder_named
from dotgui.grammar.minimal_pairs import Edge
from dotgui.morphology.base import Morphology
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.morphology.language import detect_language
from dotgui.parsing.markov.background import background_of, count_tagged, unwrapped
from dotgui.parsing.markov.english import english_background
from dotgui.parsing.markov.english_treebank import is_penn
from dotgui.parsing.markov.grammar import START, Events, MarkovGrammar, common_words, count_events
from dotgui.parsing.markov.guide import Bracketing, Guide
from dotgui.parsing.markov.lexicon import Lexicon
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.progress import Progress, silent
from dotgui.threads import Threads

_BACKGROUND_WEIGHT = 0.3
"""Of a background tree against one of the corpus, whose conventions the rules follow."""


class ParserTrainer:
    """Reads the background once, and then gives the parser of any part of the corpus's trees.

    English trees with Penn's labels also have `english_trees` for a background. A background tree
    of one word only says what tag that word has.
    """

    def __init__(
        self,
        trees: Sequence[Tree],
        background: Sequence[Tree],
        morphology: Morphology,
        progress: Progress,
        encoder: str = "",
    ) -> None:
        self._trees, self._morphology = trees, morphology
        self._encoder = encoder_named(encoder)
        sentences = [tree for tree in background if isinstance(tree.root, Phrase)]
        self._listed = count_tagged([t for t in background if not isinstance(t.root, Phrase)])
        known = None
        if _takes_english(trees, morphology):
            known = english_background(trees, self._encoder, progress)
        known = background_of(sentences, morphology, self._encoder, known, progress)
        self._tagged = [known.tagged] if known else []
        # The larger treebank names the common words, so a large background is counted only once.
        self._common = common_words(
            max(count_tagged(trees), *self._tagged, Counter(), key=Counter.total)
        )
        self._base, events = None, Events()
        if known:
            with Threads(progress) as threads:
                guide = threads.start(known.guide)
                events = known.events(self._common)
                self._base = guide()
        # What a whole sentence may be is for the corpus alone to say.
        self._events = Events({event: n for event, n in events.items() if event[0] != START})

    def parser(
        self,
        chosen: Sequence[int],
        open_edges: frozenset[Edge] = frozenset(),
        progress: Progress = silent,
    ) -> MarkovParser:
        """Its parses differ only below `open_edges`. For `chosen`, see `learn`."""
        return MarkovParser(*self.learn(chosen, progress), open_edges)

    def learn(
        self, chosen: Sequence[int], progress: Progress = silent
    ) -> tuple[MarkovGrammar, Lexicon]:
        """From the trees at the indices `chosen`, and the background."""
        trees = [self._trees[index] for index in chosen]
        events = count_events((tree.root for tree in trees), self._common)
        grammar = MarkovGrammar([(1.0, events), (_BACKGROUND_WEIGHT, self._events)])
        sentences = [Bracketing.of(unwrapped(tree)) for tree in trees]
        guide = Guide(sentences, self._morphology, self._encoder, self._base, progress)
        return grammar, Lexicon([count_tagged(trees), self._listed, *self._tagged], guide)


def _takes_english(trees: Sequence[Tree], morphology: Morphology) -> bool:
    forms = (word.form for tree in trees for word in tree.words)
    return morphology is ENGLISH and is_penn(trees) and detect_language(forms) == "en"
