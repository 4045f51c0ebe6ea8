"""Lemmas of English words. The only package that knows English."""

from dotgui.morphology.lemmatising import lemma, lemmas

__all__ = ["lemma", "lemmas"]
