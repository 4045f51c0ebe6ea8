"""Lemmas, inflection, tokenising and letter case. Start at `base`; `language` picks one."""

from dotgui.morphology.base import Inflection
from dotgui.morphology.english.agreement import agreement
from dotgui.morphology.english.contractions import mend_contractions
from dotgui.morphology.english.dictionary import possible_tags
from dotgui.morphology.english.inflection import inflect, inflection_between, nominative
from dotgui.morphology.english.lemmas import lemma, lemmas
from dotgui.morphology.text.casing import Casing, first_word
from dotgui.morphology.text.typed_text import Typed, read_text

__all__ = [
    "Casing",
    "Inflection",
    "Typed",
    "agreement",
    "first_word",
    "inflect",
    "inflection_between",
    "lemma",
    "lemmas",
    "mend_contractions",
    "nominative",
    "possible_tags",
    "read_text",
]
