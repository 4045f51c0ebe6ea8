"""Which columns a CoNLL file has: the usual ten, those that it declares, or CoNLL-2009's."""

import re
from collections.abc import Sequence

from dotgui.corpus.headers import LAYOUT

COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
COLUMNS_2009 = (
    *("id", "form", "lemma", "PLEMMA", "upos", "PPOS", "feats", "PFEAT"),
    *("head", "PHEAD", "deprel", "PDEPREL", "FILLPRED", "PRED"),
)
"""A column of arguments follows for each predicate. Ours are in lower case, and others not."""
ARGUMENT = "APRED:"
"""Followed by a predicate's node id, it names the attribute with a word's role for that."""
DECLARED = f"{LAYOUT}columns"
"""The columns of a tree's CoNLL-U Plus file."""
DECLARATION = re.compile(r"^[ \t]*#[ \t]*global\.columns[ \t]*=(.*)", re.MULTILINE)

_ROW = re.compile(r"^ *[0-9]+(?:[-.][0-9]+)?[\t ].*", re.MULTILINE)
_FIRST_CONTENT = re.compile(r"^[ \t]*[^#<\s]", re.MULTILINE)
_HEAD = re.compile(r"[0-9]+|_")
_SAMPLE = 2**14


def declared_columns(text: str) -> tuple[str, ...]:
    """Those that CoNLL-U Plus names above its first word, if they are not the usual ones."""
    start = _FIRST_CONTENT.search(text)
    found = DECLARATION.search(text, 0, start.start() if start else _SAMPLE)
    return named(found[1]) if found and named(found[1]) != COLUMNS else ()


def named(declaration: str) -> tuple[str, ...]:
    return tuple(n.lower() if n.lower() in COLUMNS else n for n in declaration.split())


def declaration_of(columns: Sequence[str]) -> str:
    return " ".join(name.upper() if name in COLUMNS else name for name in columns)


def has_rows(text: str) -> bool:
    """Whether the text starts with rows of numbered words, unlike numbered sentences."""

    def is_word(cells: Sequence[str]) -> bool:
        if all(re.fullmatch(r"[-?0-9.SPsp]+", cell) for cell in cells):
            return False
        headed = len(cells) >= 8 and _HEAD.fullmatch(cells[6].strip())
        return bool(headed and (len(cells) <= 10 or "_" in cells)) or (
            len(cells) > 3 and "_" in cells[2:]
        )

    rows = _first_rows(text)
    return bool(rows) and 2 * sum(map(is_word, rows)) >= len(rows)


def is_2009(text: str) -> bool:
    rows = _first_rows(text)
    fitting = [
        row for row in rows if len(row) >= 13 and _HEAD.fullmatch(row[8]) and row[12] in "Y_"
    ]
    return not declared_columns(text) and 2 * len(fitting) > len(rows)


def _first_rows(text: str) -> list[list[str]]:
    start = _FIRST_CONTENT.search(text)
    sample = text[start.start() : start.start() + _SAMPLE] if start else ""
    # A stray line among rows is damage, and no reason to take them for a table of sentences.
    rows = _ROW.findall(sample)
    if not _ROW.match(sample) and 2 * len(rows) <= len(_FIRST_CONTENT.findall(sample)):
        return []
    rows = rows[:20]
    return [row.strip().split("\t") if "\t" in row.strip() else row.split() for row in rows]
