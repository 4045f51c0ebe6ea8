"""The source side's grammar and lexicon, from the corpus and any background treebank."""

from collections.abc import Sequence

from dotgui.corpus import Node, Phrase, Tree
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.grammar.minimal_pairs import Edge
from dotgui.morphology.base import Morphology
from dotgui.parsing.markov.grammar import MarkovGrammar, common_words, count_events
from dotgui.parsing.markov.lexicon import Lexicon, TagCounts, UnknownWordModel
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.parsing.source_parser import SourceParser
from dotgui.progress import Progress

_BACKGROUND_WEIGHT = 0.3
"""Of a background tree against one of the corpus, whose conventions the rules follow."""


class ParserTrainer:
    """Reads the background once, and then gives the grammar of any part of the corpus's trees."""

    def __init__(
        self,
        trees: Sequence[Tree],
        background: Sequence[Tree],
        morphology: Morphology,
        progress: Progress,
    ) -> None:
        self._trees = trees
        shown = []
        for done, tree in enumerate(background):
            progress("Reading the background", done, len(background))
            shown.append(continuous(visible(tree)))
        self._common = common_words([*trees, *shown])
        root_labels = {tree.root.label for tree in trees}
        roots = (_unwrapped(tree.root, root_labels) for tree in shown)
        self._background_events = count_events(roots, self._common, start=False)
        self._background_tags = TagCounts(tree.words for tree in shown)
        progress("Learning the words", 0, 1)
        own_tags = TagCounts(tree.words for tree in trees)
        self._unknown_words = UnknownWordModel([own_tags, self._background_tags], morphology)

    def parser(
        self, chosen: Sequence[int], open_edges: frozenset[Edge] = frozenset()
    ) -> SourceParser:
        """Its parses differ only below `open_edges`. For `chosen`, see `learn`."""
        return MarkovParser(*self.learn(chosen), open_edges)

    def learn(self, chosen: Sequence[int]) -> tuple[MarkovGrammar, Lexicon]:
        """From the trees at the indices `chosen`, and the background."""
        trees = [self._trees[index] for index in chosen]
        events = count_events((tree.root for tree in trees), self._common, start=True)
        grammar = MarkovGrammar([(1.0, events), (_BACKGROUND_WEIGHT, self._background_events)])
        tags = TagCounts(tree.words for tree in trees)
        return grammar, Lexicon([tags, self._background_tags], self._unknown_words)


def _unwrapped(root: Node, root_labels: set[str]) -> Node:
    """Drop a root that only wraps the sentence, unless the corpus has such roots too."""
    if isinstance(root, Phrase) and len(root.children) == 1 and root.label not in root_labels:
        return root.children[0]
    return root
