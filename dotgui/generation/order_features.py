"""What the order model sees of a head and its dependents, whose own words are already in order.

In a template, ``a`` is the earlier member, ``b`` the later, and ``h`` the head of the phrase.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dotgui.corpus import is_word
from dotgui.generation.lexemes import NOBODY, Lexeme, size_class
from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.parsing.dependencies.columns import Templates

_MEMBER = ("rel", "role", "tag", "fine", "lemma", "ending", "size", "has")
_EDGES = ("first", "first_tag", "first_rel", "last", "last_tag")
_HEAD = ("rel", "tag", "fine", "lemma", "marks", "has", "mood")
_ROLES = {"a": _MEMBER + _EDGES, "b": _MEMBER + _EDGES, "h": _HEAD}
_EDGE = [0] * len(_ROLES["a"])
_OTHER_SIDE = 0x3C6EF372
"""Added to a key, it gives that of the same feature after the head."""


def _mirrored(templates: str) -> str:
    """The templates, and each with its two members exchanged."""
    both = templates + templates.replace("a.", "@").replace("b.", "a.").replace("@", "b.")
    return " ".join(dict.fromkeys("+".join(sorted(t.split("+"))) for t in both.split()))


_BEFORE = Templates(
    _mirrored("""
    a.rel+b.rel a.tag+b.tag a.rel+a.tag+b.rel+b.tag a.rel+b.rel+h.tag a.rel+b.rel+h.rel
    a.rel+b.rel+h.fine a.rel+b.rel+h.lemma a.rel+b.rel+h.marks a.rel+b.rel+h.has a.rel+b.rel+h.mood
    a.role+a.tag+b.role+b.tag a.rel+b.rel+a.size+b.size a.size+b.size a.lemma+b.lemma
    a.lemma+b.rel a.lemma+a.rel+b.rel+h.tag a.fine+a.rel+b.rel a.ending+a.tag+b.rel
    a.size+a.rel+b.rel a.first+a.rel+b.rel a.last+a.rel+b.rel a.has+a.rel+b.rel
    a.first_tag+a.last_tag+a.rel+b.rel a.first+a.rel+b.first+b.rel a.first+b.rel+h.lemma
    a.first_rel+a.rel+b.first_rel+b.rel a.lemma+b.rel+h.rel
    """),
    _ROLES,
)
_BESIDE = Templates(
    """
    a.rel+b.rel a.rel+b.rel+h.tag a.rel+b.rel+h.rel a.rel+a.tag+b.rel+b.tag a.last+b.first
    a.last_tag+b.first_tag a.last+b.first_tag a.last_tag+b.first a.last+b.rel a.rel+b.first
    a.rel+b.rel+b.first a.lemma+b.lemma a.lemma+b.first a.rel+a.size+b.rel+b.first_tag
    a.rel+a.last_tag+b.rel+b.size a.lemma+b.rel+h.rel a.rel+b.lemma+h.rel a.fine+b.first_tag
    """,
    _ROLES,
)

_code = lru_cache(maxsize=1 << 16)(code)


class Member(NamedTuple):
    """A head by itself, or a dependent with all its words."""

    node: Lexeme
    words: Sequence[Lexeme]


class Described(NamedTuple):
    members: list[list[int]]
    """A row of codes for each member, the head first, and one for the phrase's edge."""
    head: list[int]


def describe(members: Sequence[Member]) -> Described:
    head = members[0].node
    marks = sorted({node.lemma for node in head.dependents if not is_word(node.lemma)})
    mood = (head.deep or NOBODY).bundle
    texts = head.relation, head.tag, _fine(head), head.key, " ".join(marks), _has(head), mood
    rows = [_row(member, member.node is head) for member in members]
    return Described([*rows, _EDGE], list(map(_code, texts)))


def keys(phrases: Sequence[Described]) -> tuple[Ints, Ints]:
    """For phrases of one size: [phrase, a, b, template] and [phrase, side, a, b, template]."""
    members = np.array([phrase.members for phrase in phrases], np.int64)
    heads = np.array([phrase.head for phrase in phrases], np.int64)

    def paired(templates: Templates, rows: Ints) -> Ints:
        first = templates.keys("a", rows) + templates.keys("h", heads)[:, None]
        return first[:, :, None] + templates.keys("b", rows)[:, None]

    beside = paired(_BESIDE, members)
    return paired(_BEFORE, members[:, :-1]), np.stack([beside, beside + _OTHER_SIDE], axis=1)


def _row(member: Member, is_head: bool) -> list[int]:
    node, first, last = member.node, member.words[0], member.words[-1]
    relation, role = ("head", "head") if is_head else (node.relation, node.role or node.relation)
    size, has = str(size_class(len(member.words))), "" if is_head else _has(node)
    own = relation, role, node.tag, _fine(node), node.key, node.key[-3:], size, has
    edges = first.key, first.tag, first.relation, last.key, last.tag
    return [_code(text) + 1 for text in (*own, *edges)]


def _fine(node: Lexeme) -> str:
    return f"{node.tag} {node.fine_tag} {node.bundle}"


def _has(node: Lexeme) -> str:
    return " ".join(sorted({dependent.relation for dependent in node.dependents}))
