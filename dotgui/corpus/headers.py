"""A treebank file's header is an attribute of its first tree, and has to outlast that tree."""

from collections.abc import Callable
from dataclasses import replace

from dotgui.corpus.pair import Corpus, Pair
from dotgui.corpus.tree import Attributes, Tree

NEGRA_HEADER = "export header"
"""The tables that stand before the first sentence."""
TIGER_HEADER = "xml#header"
"""The file without its sentences."""

LAYOUT = "layout#"
"""Starts the name of an attribute that only records how a file spelled something."""

_HEADERS = (NEGRA_HEADER, TIGER_HEADER)


def only_pairs(corpus: Corpus, keep: Callable[[int], bool]) -> Corpus:
    """The corpus with the pairs whose indices pass. A dropped header goes to the next of them."""
    pairs: list[Pair] = []
    source: Attributes = ()
    target: Attributes = ()
    for index, pair in enumerate(corpus):
        source, target = _header(pair.source) or source, _header(pair.target) or target
        if keep(index):
            if (source, target) != (_header(pair.source), _header(pair.target)):
                pair = replace(
                    pair, source=_headed(pair.source, source), target=_headed(pair.target, target)
                )
            pairs.append(pair)
            source = target = ()
    return replace(corpus, pairs=tuple(pairs))


def without_header(tree: Tree) -> Tree:
    return replace(tree, attributes=tuple(a for a in tree.attributes if a[0] not in _HEADERS))


def _header(tree: Tree) -> Attributes:
    return tuple(attribute for attribute in tree.attributes if attribute[0] in _HEADERS)


def _headed(tree: Tree, header: Attributes) -> Tree:
    return tree if header == _header(tree) else replace(tree, attributes=tree.attributes + header)


def annotations(attributes: Attributes) -> Attributes:
    """The attributes that another format would lose something by leaving out."""
    return tuple(entry for entry in attributes if not entry[0].startswith(LAYOUT))
