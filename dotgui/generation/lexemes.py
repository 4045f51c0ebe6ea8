"""The mutable dependency trees that the stages of generation work on."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from dotgui.corpus import Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.query.attributes import features
from dotgui.query.rewriting.forms import word_features

_HINT = "Lin"
_SIZES = (1, 2, 3, 5, 8, 14)


@dataclass(eq=False, slots=True)
class Lexeme:
    lemma: str
    tag: str
    relation: str
    features: dict[str, str] = field(default_factory=dict)
    fine_tag: str = ""
    form: str = ""
    hint: int = 0
    """``Lin=``: its rank among the sisters that have one, counted outward from the head."""
    place: int = 0
    """Its position in a training sentence. The nodes of an input have none."""
    word_id: int | None = None
    """The word of the tree that it was read from."""
    deep: Lexeme | None = None
    """For a surface word, the deep node that it spells out, or serves as a function word."""
    inserted: bool = False
    head: Lexeme | None = None
    dependents: list[Lexeme] = field(default_factory=list)

    @property
    def key(self) -> str:
        return self.lemma.lower()

    @property
    def bundle(self) -> str:
        return "|".join(f"{name}={value}" for name, value in sorted(self.features.items()))

    @property
    def role(self) -> str:
        """The deep relation of a content word."""
        return self.deep.relation if self.deep and not self.inserted else ""

    @property
    def sisters(self) -> list[Lexeme]:
        return [other for other in (self.head or NOBODY).dependents if other is not self]

    def adopt(self, dependent: Lexeme) -> None:
        dependent.head = self
        self.dependents.append(dependent)

    def walk(self) -> Iterator[Lexeme]:
        """This node and all below it, heads first."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.dependents)


NOBODY = Lexeme("", "", "")
"""Stands for the head of a root, and for the neighbour of a sentence's first or last word."""


def size_class(words: int) -> int:
    return sum(words > size for size in _SIZES)


def ordered(tree: Tree) -> Lexeme:
    """The root of a training sentence, whose nodes keep their places and forms."""
    nodes = {word.id: _lexeme(word) for word in tree.pronounced}
    for place, word in enumerate(tree.pronounced):
        nodes[word.id].place, nodes[word.id].form = place, word.form
    return _joined(tree, nodes)


def unordered(tree: Tree) -> Lexeme:
    """The root of an input, in a canonical order that owes nothing to ids or to the file's."""
    root = _joined(tree, {word.id: _lexeme(word) for word in tree.pronounced})
    _sort(root)
    return root


def as_tree(words: Sequence[Lexeme], *, hints: bool = False) -> Tree:
    """The tree of all the nodes under one root, numbered from 1 as they are listed."""
    ids: dict[Lexeme | None, int] = {node: number for number, node in enumerate(words, 1)}

    def word(node: Lexeme) -> Word:
        hint = f"{_HINT}={node.hint:+}" if hints and node.hint else ""
        given = ("xpos", node.fine_tag), ("feats", node.bundle), ("misc", hint)
        attributes = tuple(entry for entry in given if entry[1])
        form, head = node.form or node.lemma, ids.get(node.head)
        return Word(ids[node], node.tag, form, node.lemma, node.relation, head, False, attributes)

    return dependency_tree(list(map(word, words)))


def by_place(nodes: Iterable[Lexeme]) -> list[Lexeme]:
    return sorted(nodes, key=lambda node: node.place)


def _lexeme(word: Word) -> Lexeme:
    given, own = dict(word.attributes), word_features(word)
    hint = features(given.get("misc", "")).get(_HINT, "")
    # The tasks' own files have the hint among the features, beside the word's true position.
    hint = own.pop(_HINT.lower(), own.pop(_HINT, hint))
    own.pop("original_id", None)
    rank = int(hint) if re.fullmatch(r"[-+]?[0-9]{1,6}", hint) else 0
    lemma, fine_tag = word.lemma or word.form, given.get("xpos", "")
    return Lexeme(lemma, word.label, word.edge, own, fine_tag, hint=rank, word_id=word.id)


def _joined(tree: Tree, nodes: dict[int, Lexeme]) -> Lexeme:
    """Of several roots, the one with the most words takes the others as its dependents."""
    roots = []
    for word in tree.pronounced:
        if word.head in nodes:
            nodes[word.head].adopt(nodes[word.id])
        else:
            roots.append(nodes[word.id])
    if roots[1:]:
        roots.sort(key=lambda root: (-len(list(root.walk())), _sort(root)))
    for other in roots[1:]:
        roots[0].adopt(other)
    return roots[0]


def _sort(root: Lexeme) -> tuple[Any, ...]:
    """Sort all dependents by what is in and below them, and give the root's own such key."""
    keys: dict[Lexeme, tuple[Any, ...]] = {}
    for node in reversed(list(root.walk())):
        node.dependents.sort(key=keys.__getitem__)
        below = [keys[dependent] for dependent in node.dependents]
        own = node.relation, node.hint, node.lemma, node.tag, node.fine_tag, node.bundle
        keys[node] = (*own, below)
    return keys[root]
