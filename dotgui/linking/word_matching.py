"""What words are compared by: their lemmas, and whether they are words at all."""

from dotgui.corpus import Word, is_word
from dotgui.morphology.base import Morphology
from dotgui.morphology.english.morphology import ENGLISH


def given_lemma(word: Word) -> str:
    """The treebank's lemma, or "" where it has none or a placeholder such as ``--``."""
    return word.lemma if word.lemma[:1].isalnum() else ""


def word_keys(word: Word, morphology: Morphology = ENGLISH) -> frozenset[str]:
    """The lemmas and the form of a word. Two words match if they have a key in common."""
    if lemma := given_lemma(word):
        return frozenset((lemma.lower(), word.form.lower()))
    return morphology.lemmas(word.form.lower())


def is_punctuation(form: str) -> bool:
    return not is_word(form)
