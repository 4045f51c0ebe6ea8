"""Reads sentence pairs that have no trees: a TSV or CSV file, or two text files line by line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from os import PathLike
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.pairing import side_names
from dotgui.formats.tables.reader import SEPARATORS, Row, Sheet, read_sheet, tidied
from dotgui.formats.tables.sentence_columns import header_row, sentence_columns
from dotgui.formats.text.files import TextFile, read_text

_WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")
_NO_COLUMNS = (
    "there are no two columns of sentences here: put a tab, a semicolon or a comma between a "
    "sentence and its partner, or give a source file and a target file"
)


@dataclass(frozen=True, slots=True)
class SentencePairs:
    pairs: tuple[tuple[str, str], ...]
    rows: tuple[int, ...]
    """The number of each pair's row or line."""
    source_name: str = "source"
    target_name: str = "target"
    notes: tuple[str, ...] = ()
    """What was assumed, for the user."""
    skipped: tuple[str, ...] = ()
    """The rows that gave no pair, each with its number, the cause and its text."""

    def swapped(self) -> "SentencePairs":
        pairs = tuple((target, source) for source, target in self.pairs)
        if (self.source_name, self.target_name) == ("source", "target"):
            return replace(self, pairs=pairs)
        return replace(
            self, pairs=pairs, source_name=self.target_name, target_name=self.source_name
        )


def read_sentence_pairs(
    *paths: str | PathLike[str],
    encoding: str | None = None,
    header: bool | None = None,
    columns: tuple[int, int] | None = None,
) -> SentencePairs:
    """Read one table, or a source and a target file. Raises FormatError if there is no pair.

    `header` says whether the first full row names the sides, and `columns`, which count from 1,
    where the sentences are. Left at None, they are told from the content.
    """
    if len(paths) not in (1, 2):
        raise FormatError(None, None, "give one table of sentences, or a source and a target file")
    for path in map(Path, paths):
        if path.suffix.lower() in _WORKBOOKS:
            raise FormatError(path, None, "this is a workbook: save its sheet as CSV or TSV first")
    files = [read_text(Path(path), encoding) for path in paths]
    if len(files) == 1:
        read = _from_table(files[0], header, columns)
    elif columns:
        raise FormatError(None, None, "columns can be chosen in one table, not in two files")
    else:
        read = _from_lines(files[0], files[1], header)
    if not read.pairs:
        further = [FormatError(None, None, report) for report in read.skipped[:10]]
        raise FormatError(paths[0], None, "no row has both a sentence and its partner", further)
    return replace(read, notes=(*(note for file in files for note in file.notes), *read.notes))


def is_sentence_table(text: str) -> bool:
    """Whether `text`, which is in no treebank format, looks like rows of sentence pairs."""
    sheet = read_sheet(text[: 2**16])
    return sheet is not None and sentence_columns(sheet.rows) is not None


def _from_table(
    file: TextFile, header: bool | None, chosen: tuple[int, int] | None
) -> SentencePairs:
    if file.text.lstrip().startswith(('{"', "<?xml", "((", "( (")) or _has_trees(file):
        raise FormatError(file.path, None, "this holds trees already: open it as a corpus")
    sheet = read_sheet(file.text)
    if sheet is None:
        raise FormatError(file.path, None, _NO_COLUMNS)
    width = sheet.width
    if chosen and (chosen[0] == chosen[1] or not all(1 <= n <= width for n in chosen)):
        raise FormatError(file.path, None, f"choose two different columns from 1 to {width}")
    columns = (chosen[0] - 1, chosen[1] - 1) if chosen else sentence_columns(sheet.rows)
    if columns is None:
        raise FormatError(file.path, None, _NO_COLUMNS)
    notes = list(sheet.notes)
    if sheet.separator != "\t":
        notes.insert(0, f"cells are divided by {SEPARATORS.get(sheet.separator, sheet.separator)}")
    unused = sorted({n for row in sheet.rows for n, c in enumerate(row.cells) if c} - {*columns})
    if unused:
        others = ", ".join(str(column + 1) for column in unused)
        source, target = (column + 1 for column in columns)
        notes.append(f"the sentences are in columns {source} and {target}; not used: {others}")
    read = _paired(sheet, columns, header, "row")
    return replace(read, notes=(*notes, *read.notes))


def _from_lines(source: TextFile, target: TextFile, header: bool | None) -> SentencePairs:
    for file in (source, target):
        if _has_trees(file):
            raise FormatError(file.path, None, "this holds trees already: open it as a corpus")
    sides = [file.text.removesuffix("\n").split("\n") for file in (source, target)]
    counts = [file.text.rstrip().count("\n") + 1 for file in (source, target)]
    if counts[0] != counts[1]:
        cause = (
            f"its sentences end at line {counts[1]:,}, but those of {source.path} at line "
            f"{counts[0]:,}. Partners must be on the same line: add or remove the odd ones"
        )
        raise FormatError(target.path, None, cause)
    lines = enumerate(zip_longest(*sides, fillvalue=""), 1)
    rows = [row for n, both in lines if any((row := Row(n, tuple(map(tidied, both)))).cells)]
    read = _paired(Sheet(tuple(rows), "\t"), (0, 1), bool(header), "line")
    gaps = [[row.number for row in rows if not row.cells[side]] for side in (0, 1)]
    if all(gaps):
        first = min(gaps[0][0], gaps[1][0])
        doubt = f"the files have empty lines in different places: check the pairs from line {first}"
        read = replace(read, notes=(*read.notes, doubt))
    if header:
        return read
    names = side_names(source.path, target.path)
    return replace(read, source_name=names[0], target_name=names[1])


def _has_trees(file: TextFile) -> bool:
    text = file.text.strip()
    return text.startswith("(") and text.endswith("))")


def _paired(
    sheet: Sheet, columns: tuple[int, int], header: bool | None, unit: str
) -> SentencePairs:
    rows, width, head = sheet.rows, sheet.width, None
    if header:
        head = next((row for row in rows if all(map(row.cell, columns))), None)
    elif header is None:
        head = header_row(rows, columns)
    pairs, numbers, notes, skipped, names = [], [], [], [], ["source", "target"]
    for row in rows:
        place, (source, target) = f"{unit} {row.number}", map(row.cell, columns)
        if row is head:
            notes.append(f"{place} was taken for a header: {_quoted([source, target])}")
            names = [source, target] if source != target else names
        elif head and row.number < head.number:
            notes.append(f"{place} was taken for a title: {_quoted(row.cells)}")
        elif sheet.separator != "\t" and any(row.cells[len(head.cells) if head else width :]):
            cause = f"has too many cells (put a sentence with “{sheet.separator}” in quotes)"
            skipped.append(f"{place} {cause}: {_quoted(row.cells)}")
        elif head and (source, target) == tuple(map(head.cell, columns)):
            notes.append(f"{place} repeats the header")
        elif source and target:
            pairs.append((source, target))
            numbers.append(row.number)
        else:
            has = "one sentence only" if source or target else "no sentence"
            skipped.append(f"{place} has {has}: {_quoted(row.cells)}")
    return SentencePairs(
        tuple(pairs), tuple(numbers), names[0], names[1], tuple(notes), tuple(skipped)
    )


def _quoted(cells: Sequence[str]) -> str:
    return ", ".join(f"“{cell[:80]}{'…' * (len(cell) > 80)}”" for cell in cells if cell)
