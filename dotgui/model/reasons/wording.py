"""The features that weigh most in a choice, in a linguist's words."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from dotgui.classifier import Feature
from dotgui.morphology.text.tokeniser import BRACKETS
from dotgui.transfer import match_features
from dotgui.transfer.rules.arrays import SLOTS_A_RULE

_SHOWN = 2
_NOTICEABLE = 0.25
"""A feature with less than this share of the strongest one's pull is not named."""
_BRACKET = re.compile("|".join(BRACKETS), re.IGNORECASE)
_POSITIONS = re.compile(r" and (slot|place|site|being last|own tag|place from the end)$")
_AT_A_CUT = re.compile(r" (before|after)$")
_OWNED = re.compile(r"(.+?)'s (.+?)( of .+)$")
_OF_SLOTS = {
    match_features.HOLDS: "holds {0}",
    match_features.FIRST: "starts with {0}",
    match_features.LAST: "ends in {0}",
    match_features.FIRST_IS: "starts with {part}",
    match_features.LAST_IS: "ends in {part}",
}
_OF_MATCHES = {
    match_features.HOLDS_WORD: "a slot holds “{0}”",
    match_features.HOLDS_FROM: "a slot's {0} starts with {1}",
    match_features.HOLDS_TO: "a slot's {0} ends in {1}",
    match_features.AGREES: "a slot's agreement is {0}",
    match_features.INFLECTS: "the word to inflect is “{0}”",
    match_features.INFLECTS_TAG: "the word to inflect is {0}",
    match_features.CHILD: "a daughter is {0}",
    match_features.CHILD_WORD: "a daughter is “{0}”",
}
_OF_CONTEXTS: Mapping[str, Callable[..., str]] = {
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


def match_feature(feature: Sequence[int], texts: Mapping[int, str]) -> str:
    """Of a way in which a tree rule fits. `texts` has the labels and words by their codes."""
    template, who, *codes = feature
    one, other = (texts.get(own, "") for own in codes)
    # Each feature of a slot has a twin that rules share, which would only say the same again.
    if template in _OF_SLOTS and who >= 0:
        part = f"{one} with {other}" if one else f"“{other}”"
        return f"slot {who % SLOTS_A_RULE + 1} {_OF_SLOTS[template].format(one, part=part)}"
    return _OF_MATCHES.get(template, "").format(one, other) if one else ""


def context_feature(feature: Feature) -> str:
    """Of where a word stands."""
    text = _OF_CONTEXTS.get(str(feature[0]))
    return text(*feature[1:]) if text else ""


def _value(value: Hashable) -> str:
    """A string, or the word classes that go with a shape. Anything else is a place or a count."""
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], frozenset):
        value = "/".join(sorted(value[0]))
    return f"“{value}”" if isinstance(value, str) and value else ""
