"""Counts matches by the attributes of their nodes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dotgui.formats.tables.writer import Cell
from dotgui.query.errors import QueryError
from dotgui.query.pattern import Pattern
from dotgui.query.search import Match


class Question(NamedTuple):
    """A pattern, and the keys to count its matches by."""

    title: str
    pattern: str
    keys: tuple[str, ...]


READY_MADE = {
    name: Question(
        f"Linked {name}",
        f"{{{key}}}=source => {{{key}}}=target",
        (f"source.{key}", f"target.{key}"),
    )
    for name, key in {"labels": "label", "relations": "relation", "lemmas": "lemma"}.items()
}


def check_keys(keys: Iterable[str], pattern: Pattern) -> None:
    """Refuse a key that starts with a name which the pattern does not give."""
    for key in keys:
        name, dot, _ = key.partition(".")
        if dot and name not in (*pattern.names, "feats", "morph", "misc"):
            raise QueryError(f"cannot count by “{key}”: the pattern names no node “{name}”")


def count_by(matches: Iterable[Match], keys: Sequence[str]) -> list[tuple[tuple[str, ...], int]]:
    """Each combination of the keys' values with its number of matches, the commonest first."""
    counts = Counter(tuple(match.value(key) for key in keys) for match in matches)
    return sorted(counts.items(), key=lambda entry: (-entry[1], entry[0]))


def count_rows(
    counts: Iterable[tuple[tuple[str, ...], int]], keys: Sequence[str]
) -> list[Sequence[Cell]]:
    """The counts as a table with a row of titles."""
    rows: list[Sequence[Cell]] = [[*values, count] for values, count in counts]
    return [[*keys, "count"], *rows]
