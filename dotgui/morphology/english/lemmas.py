"""From English word forms to lemmas, through lemminflect's dictionary and regular spelling."""

from functools import lru_cache

from dotgui.morphology.english.dictionary import listed_lemmas, plain
from dotgui.morphology.english.inflection import bases
from dotgui.morphology.english.tables import lemmas_by_class
from dotgui.morphology.text.tokeniser import BRACKETS

# Contracted forms as Penn tokenisation leaves them, the likeliest lemma first.
_CONTRACTIONS = {
    "'s": ("be", "have"),
    "'re": ("be",),
    "'m": ("be",),
    "'ve": ("have",),
    "'ll": ("will", "shall"),
    "'d": ("have", "would"),
    "n't": ("not",),
    "ai": ("be", "have"),
    "ca": ("can",),
    "sha": ("shall",),
    "wo": ("will",),
}

# The Penn tags of inflected forms, with lemminflect's name for their word class.
_INFLECTED = {
    **dict.fromkeys(("VBD", "VBG", "VBN", "VBP", "VBZ", "AUX", "AUXG"), "VERB"),
    **dict.fromkeys(("JJR", "JJS"), "ADJ"),
    **dict.fromkeys(("RBR", "RBS"), "ADV"),
    "NNS": "NOUN",
    "NNPS": "NOUN",
}

_SHORTEST_STEM = 3
"""Below this length an ending is more likely part of the word: *as*, *his*, *bed*."""


@lru_cache(maxsize=1 << 16)
def lemmas(form: str) -> frozenset[str]:
    """Every lemma that `form` can have under some tag, in lower case, and the form itself.

    >>> sorted(lemmas("Saw"))
    ['saw', 'see']
    """
    form = plain(form)
    if form.upper() in BRACKETS:
        return frozenset((form, BRACKETS[form.upper()]))
    if form in _CONTRACTIONS:
        return frozenset((form, *_CONTRACTIONS[form]))
    return frozenset((form, *(listed_lemmas(form) or _stems(form))))


@lru_cache(maxsize=1 << 16)
def lemma(form: str, tag: str) -> str:
    """The lemma of `form` as a word with the Penn tag `tag`, in lower case.

    A word whose tag is not that of an inflected English form is its own lemma.

    >>> lemma("saw", "VBD"), lemma("saw", "NN")
    ('see', 'saw')
    """
    form = plain(form)
    if form in _CONTRACTIONS and (tag in _INFLECTED or tag in ("MD", "RB", "VB")):
        return "would" if (form, tag) == ("'d", "MD") else _CONTRACTIONS[form][0]
    if tag not in _INFLECTED or not form[-1:].isalpha():
        return form
    if tag not in ("AUX", "AUXG") and (found := bases(form, tag)):
        return found[0]
    # The tag does not fit the form, as when a past is tagged as a participle.
    listed = lemmas_by_class(form).get(_INFLECTED[tag])
    return listed[0] if listed else form


def _stems(form: str) -> set[str]:
    """What an unlisted word could be a regular inflection of."""
    stems = set()
    for ending, restored in (
        ("s", ""),
        ("es", ""),
        ("ies", "y"),
        ("ied", "y"),
        ("ed", ""),
        ("ed", "e"),
        ("ing", ""),
        ("ing", "e"),
    ):
        stem = form.removesuffix(ending)
        if stem != form and len(stem) >= _SHORTEST_STEM:
            stems.add(stem + restored)
            if ending in ("ed", "ing") and stem[-1] == stem[-2]:
                stems.add(stem[:-1])
    return stems
