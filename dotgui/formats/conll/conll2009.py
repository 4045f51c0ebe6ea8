"""CoNLL-2009: gold and predicted columns side by side, and a column of roles for each predicate."""

from collections.abc import Sequence

from dotgui.corpus import Tree
from dotgui.formats.conll import conllx
from dotgui.formats.conll.columns import ARGUMENT, COLUMNS, COLUMNS_2009, is_2009
from dotgui.formats.conll.reader import read_trees
from dotgui.formats.conll.writer import cells, further_columns, headed_words, row

__all__ = ["read_trees", "recognises", "tree_losses", "write_trees"]


def recognises(text: str) -> bool:
    return is_2009(text)


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(map(_sentence, trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    roles = [name for name in further_columns(trees) if name.startswith(ARGUMENT)]
    return conllx.losses_beside(trees, ("feats", "morph", "head", *COLUMNS_2009, *roles))


def _sentence(tree: Tree) -> str:
    words = [word for word in headed_words(tree) if not word.empty]
    numbers = {"0": "0"} | {str(word.id): str(number) for number, word in enumerate(words, 1)}
    predicates = [w.id for w in words if {"FILLPRED", "PRED"} & dict(w.attributes).keys()]
    columns = [*COLUMNS_2009, *(f"{ARGUMENT}{predicate}" for predicate in predicates)]
    lines = []
    for number, word in enumerate(words, 1):
        given = dict(word.attributes)
        given |= zip(COLUMNS, cells(word, str(number), numbers[str(word.head or 0)]), strict=False)
        given["PHEAD"] = numbers.get(given.get("PHEAD", ""), "")
        lines.append(row(given.get(name, "") for name in columns))
    return "".join(lines) + "\n"
