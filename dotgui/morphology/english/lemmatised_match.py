"""Compares English sentences with their verbs lemmatised and their contractions expanded.

This is the measure of van Cranenburgh and Winter, "Using DOP for transformations".
"""

from collections.abc import Sequence

from dotgui.morphology.english.lemmas import lemma

_VERB_TAGS = ("VB", "AUX")
_SPLIT = {"cannot": ("can", "not")}


def same_when_lemmatised(output: Sequence[str], expected: Sequence[tuple[str, str]]) -> bool:
    """Whether some tokens match the expected (form, Penn tag) pairs, letter case aside.

    Only the expected tags say which words are verbs. Nouns keep their number, modals their tense.

    >>> same_when_lemmatised(["she", "plays"], [("She", "PRP"), ("played", "VBD")])
    True
    """
    forms = [part for form in output for part in _parts(form)]
    tagged = [(part, tag) for form, tag in expected for part in _parts(form)]
    return len(forms) == len(tagged) and all(
        form == wanted or _matches(form, wanted, tag)
        for form, (wanted, tag) in zip(forms, tagged, strict=True)
    )


def _parts(form: str) -> tuple[str, ...]:
    return _SPLIT.get(form.lower(), (form.lower(),))


def _matches(form: str, wanted: str, tag: str) -> bool:
    if tag.startswith(_VERB_TAGS):
        # Any inflected tag has the output's word read as a verb, whatever its own tag was.
        return lemma(form, "VBZ") == lemma(wanted, tag)
    if tag == "MD":
        return lemma(form, tag) == lemma(wanted, tag)
    return lemma(form, "RB") == lemma(wanted, "RB") == "not"
