"""Keeps English contractions well formed when the words around them have moved."""

from collections.abc import Sequence
from itertools import pairwise

from dotgui.corpus import Word
from dotgui.morphology.english.dictionary import plain

CLITICS = frozenset(("'s", "'d", "'ll", "'re", "'m", "'ve", "n't"))
"""The pieces that are written as part of the word before them."""

BEFORE_NOT = {"can": "ca", "will": "wo", "shall": "sha"}
"""The shapes that auxiliaries take before *n't*."""

_FULL = {
    "'ll": "will",
    "'re": "are",
    "'m": "am",
    "'ve": "have",
    **{short: full for full, short in BEFORE_NOT.items()},
}
_MAY_CHANGE = frozenset(("n't", *CLITICS, *_FULL))
_NEGATED = """is are was were has have had do does did could would should might must need dare ought
    ai ca wo sha"""
_TAKE_NOT = frozenset(_NEGATED.split())

# After *'s*, these participles are perfects even with no object: "she's been", "it's happened".
_PERFECT = """been got gotten had become come gone arrived happened fallen died left lived slept
    risen grown seemed stayed worked"""
_PERFECTS = frozenset(_PERFECT.split())
_OBJECT_TAGS = frozenset(("DT", "PRP", "PRP$", "NN", "NNS", "NNP", "NNPS", "CD", "VBG"))


def mend_contractions(words: Sequence[Word], given: Sequence[Word]) -> list[str]:
    """The forms of the output `words`, with contractions to suit their new neighbours.

    A piece that has lost the word it leaned on in the input `given` is spelled out, so that
    "she 's here" gives "is she here". New neighbours fuse: "will n't" becomes "wo n't".
    """
    mended = [word.form for word in words]
    if _MAY_CHANGE.isdisjoint(map(plain, mended)):
        return mended
    given_forms = [plain(word.form) for word in given if not word.empty]
    neighbours = set(pairwise(["", *given_forms, ""]))
    pronounced = [place for place, word in enumerate(words) if not word.empty]
    forms = ["", *(plain(words[place].form) for place in pronounced), "", ""]
    previous = ""
    for index, place in enumerate(pronounced):
        before, form, after, next_but_one = forms[index : index + 4]
        shape = form
        if form == "n't":
            if previous not in _TAKE_NOT and (before, form) not in neighbours:
                shape = "not"
        elif form in CLITICS:
            # A piece that the input lacks came from the corpus, and can lean on any word.
            stranded = (before, form) not in neighbours if form in given_forms else not before
            if stranded and _is_verb(words[place]):
                shape = _spelled_out(form, _following(form, words[place + 1 :], given))
        elif form in _FULL and after != "n't" and (form, "n't") in neighbours:
            shape = _FULL[form]
        if after == "n't" and (form, after) not in neighbours:
            shape = "are" if (shape, next_but_one) == ("am", "i") else BEFORE_NOT.get(shape, shape)
        elif (before, form, after) == ("i", "are", "n't"):
            shape = "am"
        if form == "n't" and (previous, before) == ("am", "are"):
            shape = "not"
        if shape != form:
            mended[place] = shape
        previous = shape
    return mended


def _is_verb(word: Word) -> bool:
    """False for the *'s* of a possessive or of *let's*, in any tag set that tells them apart."""
    return plain(word.form) != "'s" or word.label.upper().startswith(("V", "AUX"))


def _following(form: str, rest: Sequence[Word], given: Sequence[Word]) -> list[Word]:
    """What a contracted verb governs. The input shows that best: no subject stands between."""
    for place, word in enumerate(given):
        if plain(word.form) == form and _is_verb(word):
            rest = given[place + 1 :]
            break
    return [word for word in rest if not word.empty and word.label not in ("RB", "ADV")]


def _spelled_out(form: str, following: Sequence[Word]) -> str:
    if form in _FULL:
        return _FULL[form]
    verb, tag = (plain(following[0].form), following[0].label) if following else ("", "")
    participle = tag in ("VBN", "VBD")
    if form == "'d":
        return "had" if participle or verb in ("better", "been") else "would"
    has_object = len(following) > 1 and following[1].label in _OBJECT_TAGS
    passive = verb in ("called", "named", "considered")
    return "has" if verb in _PERFECTS or (participle and has_object and not passive) else "is"
