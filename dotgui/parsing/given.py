"""A parser's input is a dependency tree in which some heads, often all, are still open.

An open head is what CoNLL writes as ``_``. Tags, lemmas and heads that are given stand.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from dotgui.corpus import Attributes, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.dependency_edits import USERS_ARC
from dotgui.corpus.rebuilding import reprojected

_OPEN = ("head", "_")
_UNATTACHED = ("head", "self")


def unparsed(forms: Sequence[str]) -> Tree:
    """A sentence of which only the words are known."""
    return dependency_tree([open_word(number, form) for number, form in enumerate(forms, 1)])


def open_word(word_id: int, form: str, attributes: Attributes = ()) -> Word:
    return Word(word_id, "", form, attributes=(_OPEN, *attributes))


def reopened(tree: Tree) -> Tree:
    """The sentence of any tree, with its tags and lemmas, and only the heads that the user set."""
    if tree.dependency:
        words = [w if w.empty or USERS_ARC in w.attributes else _opened(w) for w in tree.words]
        return reprojected(tree, words)
    words = [replace(_opened(word), id=n) for n, word in enumerate(tree.pronounced, 1)]
    return replace(dependency_tree(words), id=tree.id, comments=tree.comments)


def is_open(word: Word) -> bool:
    return word.head is None and (_OPEN in word.attributes or _UNATTACHED in word.attributes)


def has_heads(tree: Tree) -> bool:
    """Whether it is a dependency tree that someone has parsed."""
    return (
        tree.dependency
        and bool(tree.pronounced)
        and not any(word.head is None and _OPEN in word.attributes for word in tree.pronounced)
    )


def head_positions(tree: Tree) -> list[int]:
    """The place of each pronounced word's head, counting from 1, after a 0 for the root."""
    places = {word.id: place for place, word in enumerate(tree.pronounced, 1)}
    return [0, *(places.get(word.head or 0, 0) for word in tree.pronounced)]


def given_heads(sentence: Tree) -> Mapping[int, int]:
    """Those of the `head_positions` that are not open, by the dependent's place."""
    heads = head_positions(sentence)
    return {n: heads[n] for n, word in enumerate(sentence.pronounced, 1) if not is_open(word)}


def impose(heads: Sequence[int], given: Mapping[int, int]) -> list[int]:
    """`heads` with the `given` ones. If that closes a cycle, a word of it becomes a root."""
    heads = [given.get(word, head) for word, head in enumerate(heads)]
    for word in given:
        path = [word]
        while path[-1] and heads[path[-1]] not in path:
            path.append(heads[path[-1]])
        if path[-1]:
            cycle = path[path.index(heads[path[-1]]) :]
            heads[next(free for free in cycle if free not in given)] = 0
    return heads


def with_arcs(
    sentence: Tree, words: Sequence[Word], heads: Sequence[int], relations: Sequence[str]
) -> Tree:
    """The sentence with `words` for its pronounced ones, and with arcs where it had none.

    `heads` has a place for each word, as in `head_positions` but without the root's.
    """
    ids = [None, *(word.id for word in words)]
    new = {}
    for word, head, relation in zip(words, heads, relations, strict=True):
        new[word.id] = replace(word, edge=word.edge or relation)
        if is_open(word):
            attributes = tuple(entry for entry in word.attributes if entry[0] != "head")
            new[word.id] = replace(new[word.id], head=ids[head], attributes=attributes)
    return reprojected(sentence, [new.get(word.id, word) for word in sentence.words])


def _opened(word: Word) -> Word:
    others = (entry for entry in word.attributes if entry[0] != "head")
    return replace(word, head=None, edge="", attributes=(*others, _OPEN))
