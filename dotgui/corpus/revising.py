"""Replacing a tree by a retyped one, whose nodes inherit the identity of those they stand for."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from dotgui.corpus.pair import Pair, Side
from dotgui.corpus.rebuilding import fresh_ids, reprojected, rewritten, with_tree, word_ids
from dotgui.corpus.surface import continuous
from dotgui.corpus.tree import Node, Phrase, Tree, Word, leaves

_LEAST_OVERLAP = 0.5


class Revision(NamedTuple):
    pair: Pair
    ids: Mapping[int, int]
    """For each node of the typed tree, its id in `pair`."""


def revise(pair: Pair, side: Side, typed: Tree) -> Revision:
    """Put the continuous tree `typed`, which has only labels and forms, in place of one side.

    While its shape is the old one, crossing branches and heads stay too.
    """
    old = pair.tree(side)
    shown = continuous(old)
    ids = _match_words(old.words, typed.words)
    ids |= _match_phrases(shown, typed, ids)
    fresh = fresh_ids(pair, side)
    ids |= {node_id: next(fresh) for node_id in typed.nodes if node_id not in ids}

    def inherit(node: Node) -> Node:
        before = old.nodes.get(ids[node.id])
        if isinstance(node, Phrase):
            phrase = before if isinstance(before, Phrase) else replace(node, id=ids[node.id])
            return replace(phrase, label=node.label, children=tuple(map(inherit, node.children)))
        if not isinstance(before, Word):
            return replace(node, id=ids[node.id])
        return replace(
            before,
            label=node.label,
            form=node.form,
            lemma=before.lemma if node.form.lower() == before.form.lower() else "",
            empty=before.empty if node.label == before.label else node.empty,
        )

    new = replace(old, root=inherit(typed.root), order=(), dependency=False)
    return Revision(with_tree(pair, side, _restored(old, shown, new)), ids)


def _restored(old: Tree, shown: Tree, new: Tree) -> Tree:
    """`new` with the heads and crossing branches of `old`, if its shape still allows them."""

    def shape(tree: Tree) -> list[tuple[object, ...]]:
        return [
            (node.id, old.dependency and node.label, *(child.id for child in node.children))
            for node in tree.nodes.values()
            if isinstance(node, Phrase)
        ]

    def retyped(node: Node) -> list[Node]:
        other = new.nodes[node.id]
        return [other if isinstance(node, Word) else replace(node, label=other.label)]

    if shape(new) == shape(shown) and word_ids(new) == word_ids(old):
        if old.dependency:
            return reprojected(old, new.words)
        return rewritten(old, retyped, word_ids(old))
    if not old.dependency:
        return new
    return rewritten(
        new, lambda n: [replace(n, head=None) if isinstance(n, Word) else n], word_ids(new)
    )


def _match_words(old: Sequence[Word], new: Sequence[Word]) -> dict[int, int]:
    """First the words that stayed in order, then those that moved, then those respelled."""
    ids: dict[int, int] = {}

    def match(olds: Iterable[Word], news: Iterable[Word], key: Callable[[Word], object]) -> None:
        taken = set(ids.values())
        free = [word for word in olds if word.id not in taken]
        for word in news:
            found = next((other for other in free if key(other) == key(word)), None)
            if found and word.id not in ids:
                ids[word.id] = found.id
                free.remove(found)

    forms = [word.form for word in old], [word.form for word in new]
    changes = SequenceMatcher(None, *forms, autojunk=False).get_opcodes()
    for kind, start, end, new_start, new_end in changes:
        if kind == "equal":
            match(old[start:end], new[new_start:new_end], lambda word: word.form)
    match(old, new, lambda word: (word.form, word.label))
    match(old, new, lambda word: word.form.lower())
    for kind, start, end, new_start, new_end in changes:
        if kind == "replace":
            alike = end - start == new_end - new_start
            key = (lambda word: "") if alike else (lambda word: word.label)
            match(old[start:end], new[new_start:new_end], key)
    return ids


def _match_phrases(old: Tree, new: Tree, words: Mapping[int, int]) -> dict[int, int]:
    """Match phrases over the same surviving words, or with one label over mostly the same."""
    surviving = set(words.values())
    before = [
        (node, surviving.intersection(word.id for word in leaves(node)))
        for node in old.nodes.values()
        if isinstance(node, Phrase)
    ]
    options = []
    for node in new.nodes.values():
        if isinstance(node, Phrase):
            cover = {words[word.id] for word in leaves(node) if word.id in words}
            for other, other_cover in before:
                overlap = len(cover & other_cover) / (len(cover | other_cover) or 1)
                alike, roots = node.label == other.label, node is new.root and other is old.root
                if overlap == 1 or roots or (alike and overlap >= _LEAST_OVERLAP):
                    rank = alike and overlap == 1, alike, overlap, roots
                    options.append((rank, node.id, other.id))
    ids: dict[int, int] = {}
    for _, new_id, old_id in sorted(options, key=lambda option: option[0], reverse=True):
        if new_id not in ids and old_id not in ids.values():
            ids[new_id] = old_id
    return ids
