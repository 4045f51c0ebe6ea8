"""Exchanges trees with NLTK, which is slow to import and so is loaded only to make its trees."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Node, Pair, Phrase, Tree, Word
from dotgui.corpus.surface import continuous
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH, TOO_DEEP
from dotgui.formats.penn.brackets import TRACE_LABEL

if TYPE_CHECKING:
    import nltk


def from_nltk(tree: nltk.Tree) -> Tree:
    """The same tree as a dotgui value. A leaf is a string or, as in chunk trees, (word, tag)."""
    if not hasattr(tree, "label"):
        raise TypeError(f"expected an nltk.Tree, not {type(tree).__name__}")
    ids = count()

    def convert(node: nltk.Tree, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise FormatError(None, None, TOO_DEEP)
        if isinstance(node, tuple):
            form, label = map(str, node)
        elif not hasattr(node, "label"):
            form, label = str(node), ""
        elif len(node) == 1 and isinstance(node[0], str):
            form, label = node[0], str(node.label())
        elif len(node) == 0:
            raise FormatError(None, None, f"the phrase “{node.label()}” has no children")
        else:
            phrase_id = next(ids)
            children = tuple(convert(child, depth + 1) for child in node)
            return Phrase(phrase_id, str(node.label()), children)
        return Word(next(ids), label, form, empty=label == TRACE_LABEL)

    return Tree(convert(tree, 1))


def to_nltk(tree: Tree) -> nltk.Tree:
    """The tree's labels and words as an `nltk.Tree`. Crossing branches are untangled first."""
    import nltk

    def convert(node: Node, has_sisters: bool) -> nltk.Tree | str:
        if isinstance(node, Phrase):
            several = len(node.children) > 1
            return nltk.Tree(node.label, [convert(child, several) for child in node.children])
        return node.form if has_sisters and not node.label else nltk.Tree(node.label, [node.form])

    return convert(continuous(tree).root, False)


def corpus_from_nltk(pairs: Iterable[tuple[nltk.Tree, nltk.Tree]]) -> Corpus:
    """The corpus of these (source, target) trees, numbered from 1 and not yet linked."""
    return Corpus(
        tuple(
            Pair(str(number), from_nltk(source), from_nltk(target))
            for number, (source, target) in enumerate(pairs, 1)
        )
    )
