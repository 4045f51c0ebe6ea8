"""English as a `Morphology`, from the dictionary and regular spelling."""

from collections.abc import Mapping

from dotgui.corpus import Node, Word
from dotgui.morphology.base import Inflection, Morphology
from dotgui.morphology.english.agreement import agreeing, agreement
from dotgui.morphology.english.dictionary import possible_tags
from dotgui.morphology.english.inflection import inflection_between, nominative, other_forms
from dotgui.morphology.english.lemmas import lemma, lemmas


class English(Morphology):
    def lemma(self, form: str, tag: str) -> str:
        return lemma(form, tag)

    def lemmas(self, form: str) -> frozenset[str]:
        return lemmas(form) | {nominative(form)}

    def other_forms(self, form: str, tag: str) -> Mapping[str, str]:
        return other_forms(form, tag)

    def possible_tags(self, form: str) -> frozenset[str]:
        return possible_tags(form)

    def change_between(self, word: Word, new: Word) -> Inflection | None:
        listed = inflection_between(word.form, word.label, new.form, new.label)
        return listed or super().change_between(word, new)

    def agreement(self, node: Node) -> str:
        return agreement(node)

    def agreeing(self, form: str, tag: str, agreement: str) -> str:
        return agreeing(form, tag, agreement)


ENGLISH = English()
