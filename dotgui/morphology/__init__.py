"""Lemmas, inflection, tokenising and letter case. The only package that knows English."""

from dotgui.morphology.agreeing import agreement
from dotgui.morphology.casing import Casing, first_word
from dotgui.morphology.contractions import mend_contractions
from dotgui.morphology.dictionary import possible_tags
from dotgui.morphology.inflecting import Inflection, inflect, inflection_between
from dotgui.morphology.lemmatising import lemma, lemmas
from dotgui.morphology.typed_text import Typed, read_text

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
    "possible_tags",
    "read_text",
]
