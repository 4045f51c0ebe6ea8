"""English paradigms and the tags that a form can have, from lemminflect's tables."""

from collections.abc import Mapping
from functools import lru_cache

from dotgui.morphology.english.closed_classes import CLOSED_CLASSES
from dotgui.morphology.english.spelling import add_ending
from dotgui.morphology.english.tables import forms_by_tag, lemmas_by_class

# Where the tables lack the usual American past or participle, or put a rarer one first.
_USUAL_PASTS = {
    "bid": ("bid", "bid"),
    "broadcast": ("broadcast", "broadcast"),
    "fit": ("fit", "fitted"),
    "forecast": ("forecast", "forecast"),
    "get": ("got", "gotten got"),
    "lean": ("leaned", "leaned"),
    "leap": ("leaped", "leaped"),
    "lie": ("lay", "lain"),
    "light": ("lit", "lit"),
    "prove": ("proved", "proved proven"),
    "quit": ("quit", "quit"),
    "ski": ("skied", "skied"),
    "smell": ("smelled", "smelled"),
    "sneak": ("sneaked snuck", "sneaked snuck"),
    "spell": ("spelled", "spelled"),
    "wake": ("woke", "woken"),
    "wed": ("wed", "wed"),
}

# The tables give every mass noun as its own plural. These nouns really are.
_UNMARKED_PLURALS = """aircraft bison cattle clergy cod crossroads data deer fish headquarters means
    media moose offspring people personnel police salmon series sheep shrimp spacecraft species
    staff swine trout yen"""
UNMARKED_PLURALS = frozenset(_UNMARKED_PLURALS.split())


def plain(form: str) -> str:
    """`form` in lower case and with straight apostrophes, as the tables have it."""
    return form.lower().replace("’", "'")


@lru_cache(maxsize=1 << 16)
def listed_lemmas(form: str) -> tuple[str, ...]:
    """The lemmas that the tables give for a lower-case `form`, in any word class."""
    if not form[-1:].isalpha():
        return ()
    found = [entry for entries in lemmas_by_class(form).values() for entry in entries]
    found += [verb for verb, pasts in _USUAL_PASTS.items() if form in " ".join(pasts).split()]
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=1 << 16)
def paradigm(lemma: str) -> Mapping[str, tuple[str, ...]]:
    """The forms of a lower-case `lemma` under each Penn tag, the commonest first."""
    if not lemma[-1:].isalpha():
        return {}
    forms = forms_by_tag(lemma)
    for tag, usual in zip(("VBD", "VBN"), _USUAL_PASTS.get(lemma, ()), strict=False):
        forms[tag] = (*usual.split(), *forms.get(tag, ()))
    if "VBD" in forms:
        regular = tuple(past for past in forms["VBD"] if past.endswith("ed"))
        forms["VBN"] = (*forms.get("VBN", forms["VBD"]), *regular)
    if "VB" in forms:
        forms.setdefault("VBP", forms["VB"])
    if "NNS" in forms and lemma not in UNMARKED_PLURALS and not lemma.endswith("s"):
        marked = tuple(plural for plural in forms["NNS"] if plural != lemma)
        forms["NNS"] = marked or (add_ending(lemma, "s"),)
    elif lemma in UNMARKED_PLURALS:
        forms["NNS"] = (lemma, *forms.get("NNS", ()))
    return forms


@lru_cache(maxsize=1 << 16)
def possible_tags(form: str) -> frozenset[str]:
    """The Penn tags that the dictionary allows for `form`; none if it is not listed.

    >>> sorted(possible_tags("Plays"))
    ['NNS', 'VBZ']
    """
    form = plain(form)
    if form in CLOSED_CLASSES:
        return CLOSED_CLASSES[form]
    tens, _, units = form.partition("-")
    if all("CD" in CLOSED_CLASSES.get(part, ()) for part in (tens, units)):
        return frozenset(("CD",))
    tags = {
        tag
        for lemma in (form, *listed_lemmas(form))
        for tag, forms in paradigm(lemma).items()
        if form in forms
    }
    return frozenset(tags or _uninflected_tags(form))


def _uninflected_tags(form: str) -> set[str]:
    """The tags of a word that has a lemma in the tables but no paradigm."""
    if not listed_lemmas(form):
        return set()
    tags = {"ADJ": "JJ", "ADV": "RB", "NOUN": "NN"}
    return {
        "NNS" if name == "NOUN" and form not in entries else tags[name]
        for name, entries in lemmas_by_class(form).items()
        if name in tags
    }
