"""Cuts a spreadsheet that was saved as text into rows and cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

SEPARATORS = {"\t": "tabs", "|||": "|||", ";": "semicolons", "|": "bars", ",": "commas"}
"""Those that sentences are least likely to contain come first."""

_DECLARATION = re.compile(r'"?sep=(.)"?\n')
_SAMPLE = 2**16
_INERT = re.compile(r"\A'(?=[=+\-@＝＋－＠])")
"""The apostrophe that keeps a spreadsheet from running a cell."""


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet counts: from 1, with the empty rows."""
    cells: tuple[str, ...]
    raw: tuple[str, ...] = ()
    """The cells before they were tidied, since word links count on their exact tokens."""

    @classmethod
    def of(cls, number: int, raw: Sequence[str]) -> "Row":
        return cls(number, tuple(map(tidied, raw)), tuple(raw))

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: tuple[Row, ...]
    """Without the empty ones."""
    separator: str
    notes: tuple[str, ...] = ()

    @property
    def width(self) -> int:
        """The usual number of cells in a row that has several; the smaller of two as usual."""
        widths = Counter(len(row.cells) for row in self.rows if len(row.cells) > 1)
        return max(sorted(widths), key=widths.__getitem__, default=1)


def read_sheet(text: str, extension: str = "") -> Sheet | None:
    """None if nothing divides the lines of `text` into columns."""
    if declared := _DECLARATION.match(text):
        return divided(text[declared.end() :], declared[1])
    shares = {mark: _regularity(divided(text[:_SAMPLE], mark)) for mark in SEPARATORS}
    if extension == ".csv" and shares["|"] <= max(shares[","], shares[";"]):
        shares["|"] = 0.0
    best = max(shares.values())
    if best <= 0.5 and not shares["\t"]:
        return None
    # Every sentence may have its comma, so a rarer mark wins unless it does much worse.
    return divided(text, next(mark for mark in SEPARATORS if shares[mark] >= 0.4 * best))


def _regularity(sheet: Sheet) -> float:
    """The share of the rows that have the usual number of cells."""
    width = sheet.width
    return sum(len(row.cells) == width > 1 for row in sheet.rows) / max(1, len(sheet.rows))


def divided(text: str, separator: str) -> Sheet:
    mark = re.escape(separator)
    cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|(.*?))({mark}|\n|\Z)')
    found = [(match[1], match[2], match[3]) for match in cell.finditer(text)]
    quoted = [inside for inside, _, _ in found if inside is not None]
    bare = [outside for _, outside, _ in found if outside and outside.strip()]
    notes = []
    if separator in ",;" or _is_quoting(quoted, bare, separator):
        lines: list[list[str]] = [[]]
        for inside, outside, end in found:
            content = outside if inside is None else inside.replace('""', '"')
            lines[-1].append(_INERT.sub("", content) if separator == "," else content)
            if "\n" in (inside or "").strip():
                notes.append(f"row {len(lines)} has a cell of several lines, which were joined")
            if end != separator:
                lines.append([])
        if quoted and separator not in ",;":
            notes.append("quotation marks around a whole cell were taken off")
    else:
        lines = [line.split(separator) for line in text.split("\n")]
    rows = (Row.of(n, cells) for n, cells in enumerate(lines, 1))
    return Sheet(tuple(row for row in rows if any(row.cells)), separator, tuple(notes))


def _is_quoting(quoted: list[str], bare: list[str], separator: str) -> bool:
    """Whether a program put the quotation marks there, rather than the sentences' author."""
    if any("\n" in cell and separator in cell for cell in quoted):
        return False
    if any('""' in cell for cell in quoted):
        return True
    if quoted and all(cell[:1] == cell[-1:] == " " for cell in quoted):
        return False  # They are tokens.
    if any('"' in cell for cell in bare):
        return False
    return len(quoted) > len(bare) or all(re.search("[,;\t\n]", cell) for cell in quoted)


def tidied(cell: str) -> str:
    """With single spaces, and without the zero-width ones that come with pasted text."""
    return " ".join(cell.replace("\u200b", "").split())
