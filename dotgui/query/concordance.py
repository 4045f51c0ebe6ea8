"""Matches as lines of text: each side's sentence, with the matched words marked."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from dotgui.corpus import Side, Word
from dotgui.formats.tables.writer import Cell, table_text
from dotgui.formats.text.files import write_texts
from dotgui.query.search import Match


class Run(NamedTuple):
    """Words in a row that are all lit, or all not."""

    text: str
    lit: bool


def runs(match: Match, side: Side) -> list[Run]:
    """That side's sentence, if there is one. A trace shows only where it is all that matched."""
    if side not in match.scope.trees:
        return []
    nodes = match.lit(side)
    lit = {t for node in nodes for t in (node.tokens() if node.form is None else [node])}
    tokens = match.scope.trees[side].tokens
    silent = {t for t in tokens if isinstance(t.origin, Word) and t.origin.empty}
    shown = (t for t in tokens if t not in silent or (t in lit and lit <= silent))
    return [
        Run(" ".join(token.spelling for token in run), is_lit)
        for is_lit, run in groupby(shown, lit.__contains__)
    ]


def marked(match: Match, side: Side) -> str:
    """The sentence with the matched words in square brackets."""
    return " ".join(f"[{text}]" if lit else text for text, lit in runs(match, side))


def concordance_rows(matches: Iterable[Match], names: Sequence[str]) -> Iterator[Sequence[Cell]]:
    """A row of titles, and one for each match. The named nodes have a column each."""
    yield ("pair", "side", "match", "source", "target", *names)
    for match in matches:
        named = (match.brackets(name) if name in match.bindings.nodes else "" for name in names)
        sentences = (marked(match, side) for side in Side)
        yield (match.pair, match.side.value, match.brackets(), *sentences, *named)


def write_spreadsheet(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    """CSV, or TSV for any other extension. Excel needs the byte order mark to read UTF-8."""
    text = table_text(rows, "," if path.suffix.lower() == ".csv" else "\t")
    write_texts({path: "\ufeff" + text.removeprefix("\ufeff")})
