"""Telling trees that were induced from plain sentences from those that someone has drawn."""

import re
from collections.abc import Sequence

from dotgui.corpus.tree import Tree

_CLASS = re.compile(r"(W\d+)?")
_TREES_READ = 50


def has_no_categories(trees: Sequence[Tree]) -> bool:
    """Whether most words have no tag, or only the number of an induced class."""
    read = trees[:: len(trees) // _TREES_READ + 1]
    numbered = [bool(_CLASS.fullmatch(word.label)) for tree in read for word in tree.words]
    return 2 * sum(numbered) > len(numbered)
