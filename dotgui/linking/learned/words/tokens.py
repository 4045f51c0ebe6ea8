"""The pronounced words of a tree, with the properties that the word aligner's features use."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from dotgui.corpus import Tree, Word
from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.linking.word_matching import given_lemma

_PROPERTIES = ("form", "lemma", "prefix", "suffix", "shape", "tag", "fine", "edge", "mother")


@dataclass(frozen=True, slots=True)
class Tokens:
    words: tuple[Word, ...]
    heads: Ints
    """The position of each word's head, or -1."""
    spans: Ints
    """How many words each word dominates, itself included."""
    properties: Mapping[str, Ints]
    """By name. ``tag<`` is the tag of the word before, and ``tag^`` that of the head."""

    @classmethod
    def of(cls, tree: Tree) -> Tokens:
        words = tree.pronounced
        heads = _heads(tree, words)
        spans = [1] * len(words)
        for head in heads:
            # The set ends the climb even if a tree was built with a cycle of heads.
            passed = set()
            while head >= 0 and head not in passed:
                passed.add(head)
                spans[head] += 1
                head = heads[head]
        # Two rows of zeros at the end stand for what lies beyond either edge of the sentence.
        table = np.zeros((len(words) + 2, len(_PROPERTIES)), np.int64)
        for row, word in zip(table, words, strict=False):
            row[:] = [code(text) for text in _described(tree, word)]
        places, above = np.arange(len(words)), np.array(heads, np.int64)
        rows = {"": places, "^": above, "<": places - 1, ">": places + 1}
        rows |= {"<<": places - 2, ">>": places + 2}
        properties = {
            name + mark: column
            for mark, row in rows.items()
            for name, column in zip(_PROPERTIES, table[row].T, strict=True)
        }
        properties["length"] = np.array([min(len(word.form) // 3, 5) for word in words], np.int64)
        properties["reach"] = np.where(above < 0, 0, np.clip(above - places, -2, 2))
        return cls(words, above, np.array(spans, np.int64), properties)

    def __len__(self) -> int:
        return len(self.words)

    @property
    def forms(self) -> list[str]:
        return [word.form for word in self.words]


def _described(tree: Tree, word: Word) -> tuple[str, ...]:
    form = word.form.lower()
    lemma = given_lemma(word).lower() or form
    kinds = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else "."
        for c in word.form
    )
    shape = "".join(kind for kind, _ in groupby(kinds))[:4]
    attributes = dict(word.attributes)
    fine = word.label + "".join(attributes.get(name, "") for name in ("xpos", "feats", "morph"))
    mother = tree.parents[word.id].label if word.id in tree.parents else ""
    return form, lemma, form[:4], form[-2:], shape, word.label, fine, word.edge or mother, mother


def _heads(tree: Tree, words: tuple[Word, ...]) -> list[int]:
    """Where a tree marks no heads, the first word of each phrase stands in for its head."""
    places = {word.id: place for place, word in enumerate(words)}
    if tree.dependency:
        return [-1 if word.head is None else places.get(word.head, -1) for word in words]
    heads = [-1] * len(words)
    for node in reversed(list(tree.nodes.values())):
        if not isinstance(node, Word):
            firsts = sorted(places[child.id] for child in node.children if child.id in places)
            for place in firsts[1:]:
                heads[place] = firsts[0]
            if firsts:
                places[node.id] = firsts[0]
    return heads
