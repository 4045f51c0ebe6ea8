"""The attributes of a node by name, for tests in patterns, for counts and for rules to set."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from dotgui.corpus import Attributes, Word
from dotgui.corpus.heads import basic_category
from dotgui.morphology.english.lemmas import lemma
from dotgui.query.errors import QueryError
from dotgui.query.nodes import QueryNode
from dotgui.query.scope import Scope

_SYNONYMS = {"tag": "label", "upos": "label", "word": "form"} | dict.fromkeys(
    ("rel", "deprel", "edge"), "relation"
)
_BUNDLES = ("feats", "morph", "misc")
"""Attributes whose value is a list such as ``Case=Dat|Number=Sing``."""


def attribute(node: QueryNode, name: str, scope: Scope) -> str:
    """The value, or "" if the node has none. A form has its tag's values, but its own label."""
    node = node if name == "label" else node.unit
    if built_in := _BUILT_IN.get(_SYNONYMS.get(name, name)):
        return built_in(node, scope)
    attributes = (node.token or node).origin.attributes
    bundle, _, key = name.rpartition(".")
    for own, value in attributes:
        if own == name:
            return value
        if own in _BUNDLES and bundle in ("", own) and (found := features(value).get(key)):
            return found
    return ""


def features(bundle: str) -> dict[str, str]:
    """
    >>> features("Case=Dat|Foreign")
    {'Case': 'Dat', 'Foreign': ''}
    """
    return {key: value for key, _, value in (f.partition("=") for f in bundle.split("|") if f)}


def set_attribute(node: QueryNode, name: str, value: str) -> None:
    """An empty `value` takes the attribute away."""
    node, name = node if name == "label" else node.unit, _SYNONYMS.get(name, name)
    token = node.token
    if name == "label":
        node.label = value
    elif name == "relation":
        node.edge = value
    elif name in ("form", "lemma"):
        if token is None or not isinstance(token.origin, Word):
            raise QueryError(f"“{node.label}” is a phrase, which has no {name}")
        if name == "lemma":
            token.origin = replace(token.origin, lemma=value)
        elif token.form is None:
            token.label = value
        else:
            token.form = value
    elif name in _BUILT_IN:
        raise QueryError(f"“{name}” follows from the tree, and cannot be set")
    else:
        bearer = token or node
        changed = _with_value(bearer.origin.attributes, name, value, node.tree.dependency)
        bearer.origin = replace(bearer.origin, attributes=changed)


def _with_value(attributes: Attributes, name: str, value: str, has_columns: bool) -> Attributes:
    values = dict(attributes)
    bundle, _, key = name.rpartition(".")
    if bundle not in _BUNDLES:
        bundle = next((b for b in _BUNDLES if name in features(values.get(b, ""))), "")
        key = name
    if not bundle and has_columns and name not in (*values, *_BUNDLES, "xpos", "deps"):
        bundle = "feats" if name[0].isupper() and name != "SpaceAfter" else "misc"
    if bundle:
        items = values.get(bundle, "").split("|")
        items = [item for item in items if item and item.partition("=")[0] != key]
        items += [f"{key}={value}"] * bool(value)
        name, value = bundle, "|".join(sorted(items, key=str.lower) if bundle == "feats" else items)
    if name not in values:
        attributes = (*attributes, (name, value))
    return tuple((k, value if k == name else v) for k, v in attributes if value or k != name)


def _form(node: QueryNode, _: Scope) -> str:
    return token.spelling if (token := node.token) else ""


def _lemma(node: QueryNode, _: Scope) -> str:
    """Where the file gives none, it is the form in lower case, less what a Penn tag adds."""
    token = node.token
    if token is None:
        return ""
    given = token.origin.lemma if isinstance(token.origin, Word) else ""
    return given or lemma(token.spelling, node.label)


def _head(node: QueryNode, scope: Scope) -> str:
    while child := scope.head(node):
        node = child
    return _lemma(node.unit, scope)


def _gaps(node: QueryNode, _: Scope) -> str:
    gaps = sum(right.first > left.first + 1 for left, right in pairwise(node.tokens()))
    return str(gaps or "")


_BUILT_IN: dict[str, Callable[[QueryNode, Scope], str]] = {
    "label": lambda node, _: node.label,
    "category": lambda node, _: basic_category(node.label),
    "relation": lambda node, _: node.edge,
    "form": _form,
    "lemma": _lemma,
    "head": _head,
    "words": lambda node, _: " ".join(token.spelling for token in node.tokens()),
    "length": lambda node, _: str(len(node.tokens())),
    "gaps": _gaps,
    "side": lambda node, _: node.tree.side.value,
}
