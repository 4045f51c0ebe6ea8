"""CoNLL-X: ten columns a word, without comments, multiword tokens or empty nodes."""

import re
from collections.abc import Sequence

from dotgui.corpus import Tree
from dotgui.formats.conll.columns import has_rows
from dotgui.formats.conll.reader import read_trees
from dotgui.formats.conll.writer import cells, headed_words, row, shared_losses
from dotgui.formats.export_losses import Detail, counted, detail_losses

__all__ = ["read_trees", "recognises", "tree_losses", "write_trees"]

_PROJECTIVE_HEAD = re.compile(r"^(?:[^\t\n]*\t){8}[0-9]+\t", re.MULTILINE)
_KEPT_ATTRIBUTES = ("xpos", "feats", "morph", "head", "phead", "pdeprel")
_KEPT = Detail.CROSSING | Detail.HEADS | Detail.EDGES | Detail.NODE_ATTRIBUTES | Detail.LEMMAS


def recognises(text: str) -> bool:
    """Without projective heads the file is CoNLL-U as well, and may pair with any such file."""
    return has_rows(text) and bool(_PROJECTIVE_HEAD.search(text))


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(map(_sentence, trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    return losses_beside(trees, _KEPT_ATTRIBUTES)


def losses_beside(trees: Sequence[Tree], attributes: Sequence[str]) -> list[str]:
    traced = sum(any(word.empty for word in tree.words) for tree in trees)
    return [
        *shared_losses(trees, attributes),
        *counted({"traces and empty nodes": traced}, "tree"),
        *detail_losses(trees, _KEPT),
    ]


def _sentence(tree: Tree) -> str:
    words = [word for word in headed_words(tree) if not word.empty]
    numbers = {"0": "0"} | {str(word.id): str(number) for number, word in enumerate(words, 1)}
    lines = []
    for number, word in enumerate(words, 1):
        given = dict(word.attributes)
        head = "0" if word.head is None else numbers[str(word.head)]
        projective = numbers.get(given.get("phead", ""), "")
        relation = given.get("pdeprel", "") if projective else ""
        lines.append(row([*cells(word, str(number), head), projective, relation]))
    return "".join(lines) + "\n"
