"""Lemmas, inflection, tokenising and letter case. The only package that knows English."""

from dotgui.morphology.english.agreement import agreement, agreements_of, in_agreement
from dotgui.morphology.english.contractions import mend_contractions
from dotgui.morphology.english.dictionary import possible_tags
from dotgui.morphology.english.inflection import (
    Inflection,
    fusion,
    inflect,
    inflection_between,
    nominative,
)
from dotgui.morphology.english.lemmas import lemma, lemmas
from dotgui.morphology.text.casing import Casing, first_word
from dotgui.morphology.text.typed_text import Typed, read_text

__all__ = [
    "Casing",
    "Inflection",
    "Typed",
    "agreement",
    "agreements_of",
    "first_word",
    "fusion",
    "in_agreement",
    "inflect",
    "inflection_between",
    "lemma",
    "lemmas",
    "mend_contractions",
    "nominative",
    "possible_tags",
    "read_text",
]
