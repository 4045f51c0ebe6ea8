"""Joins two sentences into one, and splits one in two. An illegal edit raises ValueError."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Phrase, SecondaryEdge, Tree, walk
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.excerpts import restricted
from dotgui.corpus.headers import without_header
from dotgui.corpus.sentences import is_flat
from dotgui.formats.tiger.virtual_root import joined, sentences_of
from dotgui.formats.validation import fault_of_tree

Renumbering = Mapping[int, int]
"""The new id of each node that stays."""

_ROOT_RELATION = "root"


class Part(NamedTuple):
    tree: Tree
    ids: Renumbering


def join_trees(first: Tree, second: Tree) -> tuple[Tree, Renumbering, Renumbering]:
    """Phrase trees go under a virtual root. A dependency tree gets the roots of both."""
    if first.dependency != second.dependency:
        raise ValueError("A dependency tree cannot be merged with a phrase-structure tree.")
    wordwise = first.dependency or (is_flat(first) and is_flat(second))
    tree, first_ids, second_ids = (_join_words if wordwise else _join_phrases)(first, second)
    if fault := fault_of_tree(tree):
        raise ValueError(f"The sentences cannot be merged: {fault}.")
    return tree, first_ids, second_ids


def split_tree(tree: Tree, position: int) -> tuple[Part, Part]:
    """Cut before `tree.words[position]`. A phrase that spans the cut is in both parts."""
    halves = tree.words[:position], tree.words[position:]
    if position < 0 or any(all(word.empty for word in words) for words in halves):
        raise ValueError("Each part needs at least one word that is pronounced.")
    before, after = ({word.id for word in words} for words in halves)
    sentences = sentences_of(tree)
    leading = [one for one in sentences if before.issuperset(word.id for word in one.words)]
    if sum(len(one.words) for one in leading) == position:
        return _rejoined(leading), _rejoined(sentences[len(leading) :])
    (whole,) = sentences_of(tree, split=False)
    first, second = _half(whole, before, "a"), _half(whole, after, "b")
    return first, second._replace(tree=replace(second.tree, comments=(), attributes=()))


def _half(tree: Tree, words: set[int], suffix: str) -> Part:
    part = restricted(tree, words)
    ids = {node_id: node_id for node_id in part.nodes}
    if tree.dependency:
        cut = {word.id for word in tree.words if word.head is not None and word.head not in words}
        rooted = [replace(w, edge=_ROOT_RELATION) if w.id in cut else w for w in part.words]
        part = replace(part, root=dependency_tree(rooted).root)
    return Part(replace(part, id=tree.id and tree.id + suffix), ids)


def _rejoined(sentences: list[Tree]) -> Part:
    tree = joined(sentences)
    tops = tree.root.children if sentences[1:] and isinstance(tree.root, Phrase) else [tree.root]
    nodes = (
        zip(walk(one.root), walk(top), strict=True)
        for one, top in zip(sentences, tops, strict=True)
    )
    return Part(tree, {old.id: new.id for two in nodes for old, new in two})


def _join_phrases(first: Tree, second: Tree) -> tuple[Tree, Renumbering, Renumbering]:
    """The sentences keep their ids and comments under the root, for an export to part them."""
    groups = [sentences_of(without_header(tree)) for tree in (first, second)]
    tree = joined([*groups[0], *groups[1]])
    assert isinstance(tree.root, Phrase)
    tops = iter(tree.root.children)
    first_ids, second_ids = (
        {
            old.id: new.id
            for one in sentences
            for old, new in zip(walk(one.root), walk(next(tops)), strict=True)
        }
        for sentences in groups
    )
    for ids, old in ((first_ids, first), (second_ids, second)):
        ids.setdefault(old.root.id, tree.root.id)
    return with_header_of(first, tree), first_ids, second_ids


def _join_words(first: Tree, second: Tree) -> tuple[Tree, Renumbering, Renumbering]:
    shift = max(map(abs, first.nodes))
    ids = {i: i + shift if i > 0 else i - shift for i in second.nodes}
    ids[second.root.id] = first.root.id
    moved = (replace(w, id=ids[w.id], head=w.head and ids[w.head]) for w in second.words)
    words = (*first.words, *moved)
    shape = (
        dependency_tree(words)
        if first.dependency
        else Tree(Phrase(first.root.id, first.root.label, words))
    )
    edges = (SecondaryEdge(ids[e.parent], ids[e.child], e.label) for e in second.secondary_edges)
    tokens = (replace(t, words=tuple(ids[w] for w in t.words)) for t in second.multiwords)
    tree = replace(
        shape,
        id="+".join(filter(None, (first.id, second.id))),
        secondary_edges=(*first.secondary_edges, *edges),
        multiwords=(*first.multiwords, *tokens),
        comments=_joined_comments(first, second),
        attributes=tuple((dict(second.attributes) | dict(first.attributes)).items()),
    )
    return tree, {i: i for i in first.nodes}, ids


def _joined_comments(first: Tree, second: Tree) -> tuple[str, ...]:
    """The texts and translations of CoNLL-U are joined, and only one sentence id stays."""
    comments = list(first.comments)
    for comment in second.comments:
        key, _, value = comment.partition(" = ")
        same = next((n for n, old in enumerate(comments) if old.startswith(f"{key} = ")), None)
        if same is not None and key.startswith("text"):
            comments[same] += f" {value}"
        elif same is None or key != "sent_id":
            comments.append(comment)
    return tuple(comments)


def with_header_of(donor: Tree, tree: Tree) -> Tree:
    """`tree` with the header of the treebank's file, if `donor` carries that."""
    rest = without_header(donor).attributes
    header = tuple(a for a in donor.attributes if a not in rest and a not in tree.attributes)
    return replace(tree, attributes=tree.attributes + header) if header else tree
