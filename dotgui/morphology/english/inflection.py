"""Changes of inflection: found between two forms of one lemma, then applied to any word."""

from collections.abc import Mapping
from functools import lru_cache

from dotgui.morphology.base import Inflection
from dotgui.morphology.english.closed_classes import CLOSED_CLASSES
from dotgui.morphology.english.dictionary import listed_lemmas, paradigm, plain, possible_tags
from dotgui.morphology.english.spelling import ENDINGS, add_ending, remove_ending

# The classes between which a word inflects: the base first, then the likeliest.
_VERB = ("VB", "VBZ", "VBD", "VBG", "VBN", "VBP")
_NOUN = ("NN", "NNS")
_ADJECTIVE = ("JJ", "JJR", "JJS")
_ADVERB = ("RB", "RBR", "RBS")
_SERIES = {
    name: series
    for series in (_VERB, _NOUN, ("NNP", "NNPS"), _ADJECTIVE, _ADVERB)
    for name in series
}
_UNINFLECTED = frozenset().union(*CLOSED_CLASSES.values()) - _SERIES.keys()

# How other tag sets tend to name the word classes.
_TAG_PREFIXES = (
    (("V", "AUX"), _VERB),
    (("N", "PROPN"), _NOUN),
    (("ADV", "R"), _ADVERB),
    (("A", "J"), _ADJECTIVE),
)

_SPELLED_OUT = {"'s": "is", "'re": "are", "'m": "am", "'ve": "have", "'d": "had"}
_AGREEING = {
    **dict.fromkeys((("are", "VBD"), ("were", "VBD")), "were"),
    **dict.fromkeys((("was", "VBP"), ("am", "VBP")), "am"),
}
_VERB_PREFIXES = ("re", "un", "out", "over", "under", "mis", "pre", "co", "fore", "up", "de")
_OBJECT_FORMS = {"i": "me", "he": "him", "she": "her", "we": "us", "they": "them"}
_CASES = {
    ("NOM", "ACC"): _OBJECT_FORMS,
    ("ACC", "NOM"): {other: form for form, other in _OBJECT_FORMS.items()},
}


def nominative(form: str) -> str:
    """`form` in lower case or, for an object pronoun such as *him*, the form for a subject."""
    return _CASES["ACC", "NOM"].get(form.lower(), form.lower())


@lru_cache(maxsize=1 << 16)
def inflection_between(form: str, tag: str, new_form: str, new_tag: str) -> Inflection | None:
    """The change from one word to another, if they are forms of one lemma in different classes.

    >>> inflection_between("plays", "VERB", "play", "VERB")[:4]
    ('VERB', 'VERB', 'VBZ', 'VB')
    """
    form, new_form = _full(form), _full(new_form)
    if form == new_form and not (tag in _SERIES and new_tag in _SERIES):
        return None
    for cases, forms in _CASES.items():
        if forms.get(form) == new_form and tag == new_tag:
            return Inflection(tag, new_tag, *cases)
    for form_class in _classes(tag):
        for new_class in _classes(new_tag):
            if (
                form_class != new_class
                and _SERIES[form_class] == _SERIES[new_class]
                and set(bases(form, form_class)) & set(bases(new_form, new_class))
            ):
                return Inflection(tag, new_tag, form_class, new_class)
    return None


@lru_cache(maxsize=1 << 16)
def inflect(form: str, tag: str, inflection: Inflection) -> str | None:
    """`form` changed by `inflection`, in lower case; None if that is no change for such a word.

    >>> inflect("Saw", "VBD", Inflection("VBD", "VB", "VBD", "VB"))
    'see'
    """
    if tag != inflection.tag:
        return None
    if inflection.edit:
        return inflection.edit.apply(form.lower())
    form = _full(form)
    if inflection.is_case:
        return _CASES[inflection.form_class, inflection.new_class].get(form)
    found = bases(form, inflection.form_class)
    if not found:
        return None
    if found[0] == "be" and inflection.new_class in ("VBD", "VBP"):
        usual = "was" if inflection.new_class == "VBD" else "are"
        return _AGREEING.get((form, inflection.new_class), usual)
    return _form_of(found[0], inflection.new_class)


@lru_cache(maxsize=1 << 16)
def other_forms(form: str, tag: str) -> Mapping[str, str]:
    """The forms of a word by their class. Its reading as `tag` counts before any other.

    >>> other_forms("saw", "VBD")["VBN"], other_forms("saw", "NN")["NNS"]
    ('seen', 'saws')
    """
    form = _full(form)
    found = {cases[1]: forms[form] for cases, forms in _CASES.items() if form in forms}
    listed = possible_tags(form)
    likely = (*_SERIES.get(tag, ()), *_VERB[1:], _VERB[0], *_NOUN, *_ADJECTIVE)
    for form_class in dict.fromkeys((tag, *likely)):
        series = _SERIES.get(form_class, ())
        if series and series[0] not in found and (form_class in listed or not listed):
            for base in bases(form, form_class)[:1]:
                found |= {new_class: _form_of(base, new_class) for new_class in series}
                if base == "be":
                    found |= {"VBD": "was", "VBP": "are", "VBD plural": "were", "VBP first": "am"}
    return found


@lru_cache(maxsize=1 << 16)
def bases(form: str, form_class: str) -> tuple[str, ...]:
    """The lemmas that have the lower-case `form` in `form_class`, the likeliest first."""
    if not form[-1:].isalpha() or form_class not in CLOSED_CLASSES.get(form, (form_class,)):
        return ()
    series = _SERIES[form_class]
    listed = tuple(
        lemma
        for lemma in dict.fromkeys((*listed_lemmas(form), form))
        if form in paradigm(lemma).get(form_class, ())
    )
    if listed:
        # *Bit* is the past of *bite* before it is a rare spelling of anything else.
        return tuple(sorted(listed, key=lambda lemma: paradigm(lemma)[form_class][0] != form))
    if not possible_tags(form).isdisjoint(series):
        return ()
    prefix, head = _prefixed(form, form_class)
    if prefix:
        return tuple(prefix + base for base in bases(head, form_class))
    if form_class not in ENDINGS:
        return (form,)
    stems = remove_ending(form, ENDINGS[form_class])
    return tuple(sorted(stems, key=lambda stem: not paradigm(stem)))


def _form_of(lemma: str, form_class: str) -> str:
    if form_class not in ENDINGS:
        return lemma
    if listed := paradigm(lemma).get(form_class):
        return listed[0]
    prefix, head = _prefixed(lemma, _SERIES[form_class][0])
    if prefix:
        return prefix + _form_of(head, form_class)
    return add_ending(lemma, ENDINGS[form_class])


def _prefixed(form: str, form_class: str) -> tuple[str, str]:
    """Split *co-wrote* or *outswam* before the part that inflects. The prefix may be empty."""
    before, hyphen, head = form.rpartition("-")
    if hyphen and head not in CLOSED_CLASSES:
        return before + hyphen, head
    if form_class in _VERB:
        for prefix in _VERB_PREFIXES:
            head = form.removeprefix(prefix)
            if head != form and len(head) > 2 and form_class in possible_tags(head):
                return prefix, head
    return "", form


def _classes(tag: str) -> tuple[str, ...]:
    """The classes that a word with `tag` can be in."""
    if tag in _SERIES:
        return (tag,)
    if tag in _UNINFLECTED:
        return ()
    for prefixes, series in _TAG_PREFIXES:
        if tag.upper().startswith(prefixes):
            return series
    return _VERB + _NOUN + _ADJECTIVE


def _full(form: str) -> str:
    form = plain(form)
    return _SPELLED_OUT.get(form, form)
