"""The features that weigh most in a choice, in a linguist's words."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from dotgui.classifier import Feature
from dotgui.morphology.text.tokeniser import BRACKETS

_SHOWN = 2
_NOTICEABLE = 0.25
"""A feature with less than this share of the strongest one's pull is not named."""
_BRACKET = re.compile("|".join(BRACKETS), re.IGNORECASE)
_POSITIONS = re.compile(r" and (slot|place|site|being last|own tag|place from the end)$")
_AT_A_CUT = re.compile(r" (before|after)$")
_OWNED = re.compile(r"(.+?)'s (.+?)( of .+)$")
_OF_TREES: Mapping[str, Callable[..., str]] = {
    "holds word": lambda _words, _role, form: f"a slot holds “{form}”",
    "holds": lambda who, label: _of_slot(who, f"holds {label}"),
    "first": lambda who, label: _of_slot(who, f"starts with {label}"),
    "last": lambda who, label: _of_slot(who, f"ends in {label}"),
    "first is": lambda who, label, first: _of_slot(who, f"starts with {_part(label, first)}"),
    "last is": lambda who, label, last: _of_slot(who, f"ends in {_part(label, last)}"),
    "holds from": lambda _words, _role, label, tag: f"a slot's {label} starts with {tag}",
    "holds to": lambda _words, _role, label, tag: f"a slot's {label} ends in {tag}",
    "agrees": lambda _words, _role, agreement: agreement and f"a slot's agreement is {agreement}",
    "inflects": lambda lemma: f"the word to inflect is “{lemma}”",
    "inflects tag": lambda tag, _demand: f"the word to inflect is {tag}",
    "child": lambda _rule, label: f"a daughter is {label}",
    "child word": lambda _rule, form: f"a daughter is “{form}”",
    "word in": lambda _who, labels: labels[0] and f"the word stands under {labels[0]}",
    "word after": lambda _who, left: left and f"“{left}” comes before it",
    "word before": lambda _who, right: right and f"“{right}” comes after it",
}


def quoted(words: Iterable[str]) -> str:
    return as_typed(f"“{' '.join(words)}”")


def as_typed(text: str) -> str:
    """With brackets in place of the treebank's names for them.

    >>> as_typed("1 “-lrb- sic -rrb-” 2")
    '1 “( sic )” 2'
    """
    return _BRACKET.sub(lambda name: BRACKETS[name[0].upper()], text)


def strongest(pulls: Iterable[tuple[float, Any]], text: Callable[[Any], str]) -> str:
    """The features that pull hardest, of those that `text` has words for. Empty if none does."""
    totals: dict[str, float] = {}
    for pull, feature in pulls:
        if words := text(feature):
            totals[words] = totals.get(words, 0.0) + pull
    ranked = sorted(totals, key=lambda words: -totals[words])[:_SHOWN]
    return "; ".join(w for w in ranked if totals[w] > max(0.01, _NOTICEABLE * totals[ranked[0]]))


def word_feature(feature: Feature) -> str:
    """Of the choice of a form or an inserted word. Empty for one that only names the place.

    >>> word_feature(("head's agreement of the slot before", "3sg"))
    'the agreement of the head of the slot before is “3sg”'
    """
    name, value = _POSITIONS.sub("", str(feature[0])), feature[-1]
    if name == "subject's agreement" and len(feature) > 2:
        value = feature[1]
    if name.startswith("starts with a vowel"):
        who = "the next word" if "next" in name else "the word"
        return f"{who} starts with a {'vowel' if value else 'consonant'}"
    if name in ("class before", "class after"):
        value = feature[1]
    if name in ("any", "site", "usual words") or name.endswith("site") or not _value(value):
        return ""
    name = re.sub(r"^nearest word's (.+) (before|after)$", r"\1 of the word \2", name)
    name = _OWNED.sub(r"\2 of the \1\3", name)
    return f"the {name} is {_value(value)}"


def slot_feature(feature: Feature) -> str:
    """Of the choice of a surface rule and of its cuts.

    >>> slot_feature(("form after", "is"))
    'the form after a cut is “is”'
    """
    name = str(feature[0])
    if len(feature) != 2 or not (value := _value(feature[1])):
        return ""
    if name.endswith(" inside"):
        return f"a slot has a word whose {name.removesuffix(' inside')} is {value}"
    if name == "label":
        return f"a slot is {value}"
    name = re.sub("^second (?!word)", "second word's tag ", name)
    return f"the {name} a cut is {value}" if _AT_A_CUT.search(name) else ""


def tree_feature(feature: Feature) -> str:
    """Of the choice of a tree rule."""
    text = _OF_TREES.get(str(feature[0]))
    return text(*feature[1:]) if text else ""


def _value(value: Hashable) -> str:
    """A string, or the word classes that go with a shape. Anything else is a place or a count."""
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], frozenset):
        value = "/".join(sorted(value[0]))
    return f"“{value}”" if isinstance(value, str) and value else ""


def _of_slot(who: tuple[Hashable, ...], text: str) -> str:
    """Each such feature has a twin that rules share, which would only say the same again."""
    return f"slot {who[1] + 1} {text}" if len(who) == 2 and isinstance(who[1], int) else ""


def _part(label: str | None, end: str) -> str:
    return f"{label} with {end}" if label else f"“{end}”"
