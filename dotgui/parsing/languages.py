"""What a parser may know of the language of its trees."""

from collections.abc import Iterable

from dotgui.corpus import Tree
from dotgui.morphology.base import Morphology
from dotgui.morphology.language import detect_language, morphology_of


def morphology_for(trees: Iterable[Tree]) -> Morphology:
    return morphology_of(detect_language(word.form for tree in trees for word in tree.pronounced))
