"""Counts matches by the attributes of their nodes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dotgui.formats.tables.writer import Cell
from dotgui.progress import Progress, silent
from dotgui.query.errors import QueryError
from dotgui.query.pattern import Pattern
from dotgui.query.search import Match

Count = tuple[tuple[str, ...], int]

_MATCHES_A_REPORT = 1000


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


def grouped(
    matches: Sequence[Match], keys: Sequence[str], progress: Progress = silent
) -> list[tuple[tuple[str, ...], list[Match]]]:
    """Each combination of the keys' values with its matches, the commonest first."""
    groups = defaultdict(list)
    for done, match in enumerate(matches):
        if done % _MATCHES_A_REPORT == 0:
            progress("Counting", done, len(matches))
        groups[tuple(match.value(key) for key in keys)].append(match)
    return sorted(groups.items(), key=lambda group: (-len(group[1]), group[0]))


def count_by(matches: Sequence[Match], keys: Sequence[str]) -> list[Count]:
    """Like `grouped`, with the numbers of the matches."""
    return [(values, len(group)) for values, group in grouped(matches, keys)]


def count_rows(counts: Iterable[Count], keys: Sequence[str]) -> list[Sequence[Cell]]:
    """The counts as a table with a row of titles."""
    rows: list[Sequence[Cell]] = [[*values, count] for values, count in counts]
    return [[*keys, "count"], *rows]
