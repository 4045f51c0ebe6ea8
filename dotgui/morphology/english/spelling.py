"""The regular spelling of English endings, for words that the dictionary lacks."""

import re

_SIBILANT = re.compile(r"(s|x|z|ch|sh)$")
_CONSONANT_Y = re.compile(r"[^aeiou]y$")
_SHORT_SYLLABLE = re.compile(r"(^|-)(s?qu|[^aeiou-]*)[aeiou][bdfgklmnprtvz]$")
_DOUBLED = re.compile(r"[aeiou]([bdgkmnprtv])\1$")
_LOST_E = re.compile(
    r"([cuv]|[^z]z|[^s]s|[dlr]g|[^aeioulrw]l|[^aeo]at|[^aeiou][aiou][dkr]|[^aeiou][aiu]g)$"
)

ENDINGS = {
    **dict.fromkeys(("VBZ", "NNS", "NNPS"), "s"),
    **dict.fromkeys(("VBD", "VBN"), "ed"),
    **dict.fromkeys(("JJR", "RBR"), "er"),
    **dict.fromkeys(("JJS", "RBS"), "est"),
    "VBG": "ing",
}
"""The regular ending of each Penn tag that has one."""


def add_ending(stem: str, ending: str) -> str:
    """Join one of `ENDINGS` to `stem`.

    >>> add_ending("vlog", "ed"), add_ending("gamify", "s")
    ('vlogged', 'gamifies')
    """
    if ending != "ing" and _CONSONANT_Y.search(stem):
        return stem[:-1] + ("ies" if ending == "s" else "i" + ending)
    if ending == "s":
        return stem + ("es" if _SIBILANT.search(stem) else "s")
    if ending == "ing" and stem.endswith("ie"):
        return stem[:-2] + "ying"
    if stem.endswith("e") and not (ending == "ing" and stem.endswith(("ee", "oe", "ye"))):
        return stem[:-1] + ending
    return stem + stem[-1] + ending if _SHORT_SYLLABLE.search(stem) else stem + ending


def remove_ending(form: str, ending: str) -> tuple[str, ...]:
    """The stems from which `form` could be made with `ending`, the likeliest first.

    >>> remove_ending("snarfled", "ed")
    ('snarfle', 'snarfl')
    """
    stem = form.removesuffix(ending)
    if stem == form or len(stem) < 2 or (ending == "s" and stem.endswith("s")):
        return ()
    if ending == "s":
        if stem.endswith("ie"):
            return stem[:-2] + "y", stem
        if stem.endswith(("sse", "xe", "zze", "che", "she")):
            return stem[:-1], stem
        return (stem, stem[:-1]) if stem.endswith(("se", "ze", "oe")) else (stem,)
    if ending != "ing" and stem.endswith("i"):
        return stem[:-1] + "y", stem + "e", stem
    if _DOUBLED.search(stem):
        return stem[:-1], stem
    if _SHORT_SYLLABLE.search(stem) or _LOST_E.search(stem):
        return stem + "e", stem
    return stem, stem + "e"
