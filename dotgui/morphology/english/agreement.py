"""The person and number that an English noun phrase asks of its verb, and that a verb shows."""

from dotgui.corpus import Node, Phrase, Word
from dotgui.morphology.english.dictionary import plain, possible_tags
from dotgui.morphology.english.inflection import other_forms

_PRONOUNS = {
    "i": "1sg",
    **dict.fromkeys(("he", "she", "it", "this", "that", "one", "each", "another"), "3sg"),
    **dict.fromkeys(("him", "her", "either", "neither", "much"), "3sg"),
    **dict.fromkeys(("you", "we", "they", "us", "them", "these", "those", "both"), "other"),
    **dict.fromkeys(("many", "few", "several"), "other"),
}
_NOUNS = {"NN": "3sg", "NNP": "3sg", "NNS": "other", "NNPS": "other"}
_PRONOUN_TAGS = frozenset(("PRP", "PRON", "NP"))
_QUANTITIES = frozenset(("lot", "lots", "plenty", "couple", "half", "rest", "majority"))
_SHARES = _QUANTITIES | {"all", "some", "most", "none", "any", "%", "percent"}
_BE = {"1sg": "am", "3sg": "is", "other": "are"}


def agreement(node: Node) -> str:
    """One of "1sg", "3sg" and "other" for a noun phrase, noun or pronoun; else, or in doubt, ""."""
    if isinstance(node, Word):
        if node.label in _PRONOUN_TAGS:
            return _PRONOUNS.get(plain(node.form), "")
        return _NOUNS.get(node.label, "")
    if not _is_noun_phrase(node):
        return ""
    children = node.children
    for place in range(1, len(children) - 1):
        if _form(children[place]) == "and" and _is_nominal(children[place - 1]):
            return "other"
        if _form(children[place]) in ("or", "nor") and _is_noun_phrase(children[-1]):
            return agreement(children[-1])
    words = [child for child in children if isinstance(child, Word)]
    for word in reversed(words):
        if word.label in _NOUNS:
            return _NOUNS[word.label]
    for head, following in zip(children, (*children[1:], None), strict=True):
        if _is_noun_phrase(head):
            whole = _whole(head, following)
            return agreement(whole or head)
    if words and words[-1].label == "CD":
        return "3sg" if _form(words[-1]) in ("one", "1") else "other"
    return _PRONOUNS.get(_form(words[-1]), "") if words else ""


def agreeing(form: str, tag: str, subject: str) -> str:
    """A finite verb, or an untagged word read as one, in the form for a value of `agreement`.

    >>> agreeing("was", "VBD", "other"), agreeing("has", "", "1sg"), agreeing("saw", "VBD", "3sg")
    ('were', 'have', 'saw')
    """
    if not subject or tag not in ("VBZ", "VBP", "VBD", ""):
        return form
    if form in ("was", "were"):
        return "were" if subject == "other" else "was"
    if form in _BE.values():
        return _BE[subject]
    tags = possible_tags(form)
    own = "VBZ" if "VBZ" in tags else "VBP" if "VBP" in tags and "VBD" not in tags else ""
    wanted = "VBZ" if subject == "3sg" else "VBP"
    return other_forms(form, own).get(wanted, form) if own not in ("", wanted) else form


def _whole(head: Node, following: Node | None) -> Node | None:
    """What *some of* or *a lot of* takes a share of, since the verb agrees with that."""
    if (
        isinstance(following, Phrase)
        and _form(following.children[0]) == "of"
        and _form(head.children[-1] if isinstance(head, Phrase) else head) in _SHARES
    ):
        return following.children[-1]
    return None


def _is_noun_phrase(node: Node) -> bool:
    return node.label in ("NP", "NX") or node.label.startswith(("NP-", "NP="))


def _is_nominal(node: Node) -> bool:
    return _is_noun_phrase(node) or node.label in _NOUNS or node.label in ("PRP", ",")


def _form(node: Node) -> str:
    return plain(node.form) if isinstance(node, Word) else ""
