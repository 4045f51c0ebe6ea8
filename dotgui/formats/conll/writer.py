"""What writing CoNLL-U and CoNLL-X share: the heads of any tree, and the cells of a word."""

import re
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.headers import annotations
from dotgui.corpus.percolation import percolated
from dotgui.formats.conll.columns import COLUMNS, DECLARED, named
from dotgui.formats.export_losses import tree_tally

_BREAK = re.compile(r"[\t\r\n]")


def headed_words(tree: Tree) -> Sequence[Word]:
    """The words in surface order, with heads. The head of a pronounced word is pronounced.

    In a phrase the head is the child on an edge HD, or else the one that Collins's rules choose.
    """
    words = tree.words if tree.dependency else percolated(tree)
    if all(word.empty for word in words):
        return [replace(word, empty=False) for word in words]
    by_id = {word.id: word for word in words}

    def attached(word: Word) -> Word:
        head = word.head
        for _ in words:
            if head not in by_id or not by_id[head].empty:
                break
            head = by_id[head].head
        head = head if head in by_id and not by_id[head].empty else None
        return word if word.empty or head == word.head else replace(word, head=head)

    return [attached(word) for word in words]


def cells(word: Word, number: str, head: str) -> list[str]:
    """The first eight columns, which both formats have."""
    given = dict(word.attributes)
    if word.head is None:
        head = {"_": "", "self": number}.get(given.get("head", ""), head)
    features = given.get("feats", given.get("morph", ""))
    tags = [word.label, given.get("xpos", ""), "" if features == "--" else features]
    relation = "" if word.empty else word.edge
    return [number, word.form, word.lemma, *tags, "" if word.empty else head, relation]


def further_columns(trees: Sequence[Tree]) -> list[str]:
    """The attributes of words that stand for columns beyond the usual ten: those in capitals."""
    names = {name: None for t in trees for word in t.words for name, _ in word.attributes}
    declared = {dict(tree.attributes).get(DECLARED, "") for tree in trees}
    own = {name for declaration in declared for name in named(declaration)} - {*COLUMNS}
    return [name for name in names if name in own or re.fullmatch(r"[A-Z][A-Z0-9:_-]+", name)]


def row(values: Iterable[str]) -> str:
    return "\t".join(one_line(value) if value.strip() else "_" for value in values) + "\n"


def one_line(text: str) -> str:
    return _BREAK.sub(" ", text)


def shared_losses(trees: Sequence[Tree], columns: Container[str]) -> list[str]:
    """What neither format holds. `columns` names the attributes that this one has room for."""

    def lost(node: Node) -> bool:
        names = [name for name, _ in annotations(node.attributes)]
        return any(isinstance(node, Phrase) or name not in columns for name in names)

    def altered(word: Word) -> bool:
        texts = (word.form, word.label, word.lemma, word.edge, *(v for _, v in word.attributes))
        return not word.form.strip() or any(map(_BREAK.search, texts))

    tests: dict[str, Callable[[Tree], bool]] = {
        "phrases, whose words come to depend on the HD child or else by head rules": lambda tree: (
            not tree.dependency
        ),
        "node attributes that have no column": lambda tree: any(map(lost, tree.nodes.values())),
        "blank words, and tabs and line breaks in words": lambda t: any(map(altered, t.words)),
        "which words are unpronounced, where all are": lambda t: all(w.empty for w in t.words),
        "dependence on an empty node": lambda tree: any(
            isinstance(head := tree.nodes.get(word.head), Word) and head.empty
            for word in tree.words
            if word.head is not None
        ),
    }
    return tree_tally(trees, tests)
