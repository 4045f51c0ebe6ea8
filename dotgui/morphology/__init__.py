"""Lemmas, inflection, tokenising and letter case. The only package that knows English."""

from dotgui.morphology.agreeing import agreement, agreements_of, in_agreement
from dotgui.morphology.casing import Casing, first_word
from dotgui.morphology.contractions import mend_contractions
from dotgui.morphology.dictionary import possible_tags
from dotgui.morphology.inflecting import Inflection, fusion, inflect, inflection_between, nominative
from dotgui.morphology.lemmatising import lemma, lemmas
from dotgui.morphology.typed_text import Typed, read_text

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
