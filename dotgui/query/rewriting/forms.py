"""The forms that the operation ``inflect`` gives to words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from dotgui.corpus import Tree, Word
from dotgui.morphology.base import Inflection
from dotgui.morphology.english.inflection import inflect
from dotgui.query.attributes import features
from dotgui.query.errors import QueryError

if TYPE_CHECKING:
    from dotgui.morphology.learned.inflector import Inflector

PENN_BASES = {
    tag: series[0]
    for series in map(
        str.split, ("VB VBZ VBP VBD VBG VBN", "NN NNS", "NNP NNPS", "JJ JJR JJS", "RB RBR RBS")
    )
    for tag in series
}
"""For each Penn tag that an English word can be inflected to, that of its lemma."""


def english_form(lemma: str, tag: str) -> str:
    """
    >>> english_form("go", "VBD"), english_form("mouse", "NNS")
    ('went', 'mice')
    """
    base = PENN_BASES[tag]
    return inflect(lemma, base, Inflection(base, tag, base, tag)) or lemma


def word_features(word: Word) -> dict[str, str]:
    given = dict(word.attributes)
    return features(given.get("feats") or given.get("morph", ""))


class TreebankForms:
    """Inflects in any language, by what a treebank's own lemmas and features teach."""

    def __init__(self, trees: Sequence[Tree]) -> None:
        self._trees = trees
        self._inflectors: dict[str, Inflector] = {}

    def form(self, lemma: str, tag: str, wanted: Mapping[str, str]) -> str:
        if tag not in self._inflectors:
            self._inflectors[tag] = self._train(tag)
        return self._inflectors[tag].inflect(lemma.lower(), _bundle(wanted))

    def _train(self, tag: str) -> Inflector:
        # The classifier takes a second to import.
        from dotgui.morphology.learned.inflector import Inflected, Inflector

        examples = [
            Inflected(word.lemma.lower(), _bundle(word_features(word)), word.form.lower())
            for tree in self._trees
            for word in tree.words
            if word.label == tag and word.lemma
        ]
        if not examples:
            raise QueryError(f"no word tagged “{tag}” has a lemma to learn inflection from")
        return Inflector(examples)


def _bundle(values: Mapping[str, str]) -> frozenset[str]:
    return frozenset(f"{name}={value}" for name, value in values.items())
