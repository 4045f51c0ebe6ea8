"""Finds the two columns of a sheet that hold sentences, and the row that names them."""

import re
from collections.abc import Sequence
from statistics import fmean, median

from dotgui.formats.alignments.pharaoh import are_links
from dotgui.formats.tables.reader import Row

_TOP = 6
_SAMPLE = 500
_ENDING = re.compile(r"""[.?!…。？！؟।]["'”’») ]*$""")
_HEADING = re.compile(r"(?i)\b(source|target|src|tgt|sentences?|translation|input|output)\b")
_LANGUAGE_NAMES = """arabic chinese czech danish dansk deutsch dutch english español finnish
    français french german greek hebrew hindi hungarian italian italiano japanese korean nederlands
    norwegian polish portuguese português romanian russian spanish svenska swedish turkish
    ar cs da de en es fi fr it ja ko nl pl pt ro ru sv tr zh eng deu fra nld spa"""
_LANGUAGE = re.compile("|".join(_LANGUAGE_NAMES.split()), re.IGNORECASE)
_SOURCE, _TARGET = re.compile(r"(?i)source|src|input"), re.compile(r"(?i)target|tgt|trg|output")
_ASIDE = re.compile(r"(?i)(id|no\.?|nr\.?|notes?|comments?|remarks?|status|date|author)")


def sentence_columns(rows: Sequence[Row]) -> tuple[int, int] | None:
    """The first two columns of running text: not ids, dates, labels or occasional notes."""
    rows = rows[:_SAMPLE]
    texts, links = {}, link_column(rows)
    for column in range(max((len(row.cells) for row in rows), default=0)):
        cells = [row.cell(column) for row in rows if row.cell(column)]
        wordy = [cell for cell in cells if _is_text(cell)]
        if 2 * len(wordy) > len(cells) and not _ASIDE.fullmatch(cells[0]) and column != links:
            texts[column] = sum(len(cell.encode()) for cell in set(wordy))
    if len(texts) < 2:
        return None
    second = sorted(texts.values())[-2]
    source, target, *_ = (column for column, size in texts.items() if size >= 0.6 * second)
    return source, target


def names_target_first(names: tuple[str, str]) -> bool:
    return bool(_TARGET.match(names[0]) and _SOURCE.match(names[1]))


def link_column(rows: Sequence[Row]) -> int | None:
    """The column of word links such as ``0-0 1?2``."""
    rows = rows[:_SAMPLE]
    width = max((len(row.cells) for row in rows), default=0)
    for column in reversed(range(width if width > 2 else 0)):
        cells = [row.cell(column) for row in rows if row.cell(column)]
        links = [cell for cell in cells if are_links(cell)]
        # One link in each cell may as well be a range of pages, or a time.
        first = ("0-", "1-") if column > 1 else ()
        telling = any(" " in cell or cell.startswith(first) for cell in links)
        if telling and 2 * len(links) >= len(cells):
            return column
    return None


def header_row(rows: Sequence[Row], columns: tuple[int, int]) -> Row | None:
    """A row of names that stands above the first pair of sentences."""
    body = [cell for row in rows[1:_SAMPLE] for cell in map(row.cell, columns) if cell]
    if not body:
        return rows[0] if all(rows[0].cell(column).isalpha() for column in columns) else None
    length = median(len(cell.split()) for cell in body)
    punctuated = fmean(bool(_ENDING.search(cell)) for cell in body) >= 0.6
    for place, row in enumerate(rows[:_TOP]):
        names = [row.cell(column) for column in columns]
        if not all(any(map(str.isalpha, name)) for name in names):
            continue
        longest = max(len(name.split()) for name in names)
        if longest > 3 or any(map(_ENDING.search, names)):
            return None
        below = (cell for other in rows[place + 1 : _SAMPLE] for cell in map(other.cell, columns))
        words = {word for cell in below for word in re.findall(r"\w+", cell.lower())}
        foreign = words.isdisjoint(re.findall(r"\w+", " ".join(names).lower()))
        named = all(map(_HEADING.search, names)) or _names_other_columns(row, rows[place + 1 :])
        named = named or (all(map(_LANGUAGE.fullmatch, names)) and names[0] != names[1])
        used = all(name.lower() in words for name in names)
        odd = (longest == 1 and length >= 3 and not used) or (
            punctuated and (foreign or longest == 1)
        )
        return row if named or odd else None
    return None


def _names_other_columns(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row has a word above a column of numbers or links."""
    return any(
        name.replace(" ", "").replace("_", "").isalpha()
        and not any(_is_text(other.cell(column)) or not other.cell(column) for other in below[:20])
        for column, name in enumerate(row.cells)
        if below
    )


def _is_text(cell: str) -> bool:
    is_code = cell.isascii() and " " not in cell and any(map(str.isdigit, cell))
    return not is_code and 2 * sum(map(str.isdigit, cell)) < len(cell)
