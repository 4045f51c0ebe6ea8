"""CoNLL-U Plus, whose first line names its columns. The further ones are words' attributes."""

from collections.abc import Sequence

from dotgui.corpus import Tree
from dotgui.formats.conll import conllu, ud
from dotgui.formats.conll.columns import (
    COLUMNS,
    DECLARED,
    declaration_of,
    declared_columns,
    named,
)
from dotgui.formats.conll.reader import read_trees
from dotgui.formats.conll.writer import further_columns

__all__ = ["read_trees", "recognises", "tree_losses", "write_trees"]


def recognises(text: str) -> bool:
    return bool(declared_columns(text))


def write_trees(trees: Sequence[Tree]) -> str:
    """With the columns that the trees came with, and any other that has since got a value."""
    declared = dict.fromkeys(dict(tree.attributes).get(DECLARED, "") for tree in trees)
    columns = dict.fromkeys(name for one in declared for name in named(one) or COLUMNS)
    columns |= dict.fromkeys(further_columns(trees))
    sentences = [conllu.sentence_of(tree) for tree in trees]
    for sentence in sentences:
        if any(map(ud.TEXT.match, sentence.comments)):
            ud.renew_text(sentence, only_words=True)
    for name in COLUMNS:
        if name not in columns and any(_has(row, name) for one in sentences for row in one.rows):
            columns[name] = None
    header = f"# global.columns = {declaration_of(list(columns))}\n"
    return header + "".join(conllu.text_of(sentence, list(columns)) for sentence in sentences)


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    return conllu.structure_losses(trees)


def _has(row: dict[str, str], column: str) -> bool:
    return row[column] not in ("", "_")
