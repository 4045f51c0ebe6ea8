"""Sentences that have no trees yet: untagged words under one root."""

from collections.abc import Sequence

from dotgui.corpus.dependency import ROOT_LABEL
from dotgui.corpus.pair import Corpus
from dotgui.corpus.tree import Phrase, Tree, Word, is_word


def flat_tree(tokens: Sequence[str]) -> Tree:
    """The root has the id 0, and the words count from 1."""
    words = tuple(Word(number, "", token) for number, token in enumerate(tokens, 1))
    return Tree(Phrase(0, ROOT_LABEL, words))


def is_flat(tree: Tree) -> bool:
    root = tree.root
    if tree.dependency or not isinstance(root, Phrase) or root.label != ROOT_LABEL:
        return False
    return all(isinstance(child, Word) and not child.label for child in root.children)


def lacks_trees(corpus: Corpus) -> bool:
    """Whether there are pairs, and all are of sentences without trees."""
    return bool(corpus.pairs) and all(is_flat(p.source) and is_flat(p.target) for p in corpus)


def seems_tokenised(corpus: Corpus) -> bool:
    """Whether more sentences end in a mark that stands apart than in one that clings to a word."""
    ends = [tree.words[-1].form for pair in corpus for tree in (pair.source, pair.target)]
    marks = [end for end in ends if not end[-1:].isalnum()]
    return 2 * sum(map(is_word, marks)) <= len(marks)
