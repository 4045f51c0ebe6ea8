"""Between `Parser`, and the `SourceParser` that the transfer model asks for."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.surface import continuous, respelled
from dotgui.parsing.failures import check_parsable
from dotgui.parsing.given import unparsed
from dotgui.parsing.parser import Parser, ScoredTree
from dotgui.parsing.source_parser import Parse, SourceParser
from dotgui.progress import Progress

_MOST_PARSES = 8
"""Unlike the phrase parser's, these parses share no subtrees, so each costs the rules its time."""
_UNSEEN_WORDS = 1000


class PhraseParser:
    """A `SourceParser` of phrases as a `Parser`. Given tags and lemmas stay on the words."""

    def __init__(self, parser: SourceParser) -> None:
        self._parser = parser

    def parse(self, sentence: Tree, k: int, progress: Progress) -> list[ScoredTree]:
        words = sentence.pronounced
        check_parsable(len(words), phrases=True)
        parses, _ = self._parser.parse([word.form for word in words], k, progress)
        return [
            ScoredTree(share, Tree(over(root, words), id=sentence.id, comments=sentence.comments))
            for share, root in parses
        ]


def over(root: Node, words: Iterable[Word]) -> Node:
    """A continuous phrase tree with these words for its own, and new ids."""
    ids, given = count(), iter(words)

    def copied(node: Node) -> Node:
        if isinstance(node, Phrase):
            return Phrase(next(ids), node.label, tuple(map(copied, node.children)), node.edge)
        word = next(given)
        attributes = tuple(entry for entry in word.attributes if entry[0] != "head")
        label, lemma = word.label or node.label, word.lemma or node.lemma
        return Word(next(ids), label, word.form, lemma, node.edge, attributes=attributes)

    return copied(root)


class DependencySource:
    """A `Parser` of dependencies as a `SourceParser`.

    It has no model of sentences, so the frequencies of the words in `trees` stand in for one.
    """

    def __init__(self, parser: Parser, trees: Sequence[Tree]) -> None:
        self._parser = parser
        self._counts = Counter(word.form.lower() for tree in trees for word in tree.words)
        self._total = self._counts.total() + len(self._counts) + _UNSEEN_WORDS

    def parse(self, forms: Sequence[str], k: int, progress: Progress) -> tuple[list[Parse], float]:
        sentence, lower = unparsed(forms), [form.lower() for form in forms]
        found = self._parser.parse(sentence, min(k, _MOST_PARSES), progress)
        parses = [Parse(share, respelled(continuous(tree), lower).root) for share, tree in found]
        return parses, self.log_probability(sentence)

    def log_probability(self, tree: Tree) -> float:
        return sum(math.log((self._counts[w.form.lower()] + 1) / self._total) for w in tree.words)
