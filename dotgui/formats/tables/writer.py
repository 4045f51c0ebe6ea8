"""Writes tables as TSV or CSV, such that a spreadsheet runs no cell as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from dotgui.formats.text.files import write_texts

Cell = str | int | float

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_BREAKS = re.compile(r"[\t\r\n]+")


def write_table(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    """Write CSV if `path` ends in ``.csv``, and else TSV.

    Raises FormatError if it cannot be written, and then leaves any old file whole.
    """
    write_texts({path: table_text(rows, "," if path.suffix.lower() == ".csv" else "\t")})


def table_text(rows: Iterable[Sequence[Cell]], delimiter: str = "\t") -> str:
    """One line a row. Text that starts like a formula gets an apostrophe in front.

    Cells with double quotes are quoted in TSV too: a spreadsheet would take a leading one off,
    and run what follows.

    >>> table_text([["=1+1", -2]], ",")
    "'=1+1,-2\\n"
    """
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows(map(_inert, row) for row in rows)
    return text.getvalue()


def _inert(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    return "'" * bool(_FORMULA.match(cell)) + _BREAKS.sub(" ", cell)
