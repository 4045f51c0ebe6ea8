"""Reads sentence pairs that have no trees: a table, a workbook, TMX, or two texts line by line."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from dotgui.formats.detection import treebank_or_corpus
from dotgui.formats.errors import FormatError
from dotgui.formats.names import is_counting, shared_keys, side_names
from dotgui.formats.sentences import tmx
from dotgui.formats.sentences.lines import SentenceLine, sentence_lines
from dotgui.formats.tables.files import Sheets, chosen_sheet, read_file
from dotgui.formats.tables.reader import SEPARATORS, Row, Sheet, read_sheet
from dotgui.formats.tables.sentence_columns import (
    header_row,
    link_column,
    names_target_first,
    sentence_columns,
)
from dotgui.formats.text.files import TextFile, reading_files
from dotgui.formats.text.packing import extension

NO_COLUMNS = (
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


@dataclass(frozen=True, slots=True)
class TableChoices:
    """What the user says of a table. What is None is told from the content."""

    header: bool | None = None
    columns: tuple[int, int] | None = None
    """Counted from 1."""
    sheet: str | None = None
    sides: tuple[str, str] | None = None
    """Two languages of a translation memory."""


@dataclass(slots=True)
class Table:
    """The rows below any header, sorted into those that hold a pair and the others."""

    columns: tuple[int, int]
    links: int | None = None
    """The column of word links."""
    links_turned: bool = False
    """Whether they name the target word first, as the user has exchanged the columns."""
    names: tuple[str, str] = ("source", "target")
    header: Row | None = None
    separator: str = "\t"
    rows: list[Row] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)
    """By the number of each of `rows` that is no pair, the report of that."""
    notes: list[str] = field(default_factory=list)
    lines: list[list[SentenceLine]] = field(default_factory=list)
    """If the rows come from two texts, the lines of each."""

    def sentence_pairs(self) -> SentencePairs:
        good = [row for row in self.rows if row.number not in self.faults]
        pairs = tuple((row.cell(self.columns[0]), row.cell(self.columns[1])) for row in good)
        numbers, skipped = tuple(row.number for row in good), tuple(self.faults.values())
        return SentencePairs(pairs, numbers, *self.names, tuple(self.notes), skipped)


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
    with reading_files(encoding) as opened:
        table = read_table(list(map(Path, paths)), TableChoices(header, columns))
    if table.links is not None:
        note = f"column {table.links + 1} holds word links: open the file as a corpus to keep them"
        table.notes.append(note)
    read = table.sentence_pairs()
    return replace(read, notes=(*opened.notes, *read.notes))


def read_table(paths: Sequence[Path], choices: TableChoices) -> Table:
    """Read files that must hold sentences: one table, or two texts."""
    contents = [read_file(path) for path in paths]
    for content in contents:
        if isinstance(content, TextFile):
            refuse_trees(content)
    if len(paths) == 1:
        return from_table(paths[0], contents[0], choices)
    source, target = contents
    if not isinstance(source, TextFile) or not isinstance(target, TextFile):
        raise FormatError(paths[0], None, "a workbook holds both sides: give it alone")
    return from_texts(source, target, choices)


def refuse_trees(file: TextFile) -> None:
    format = treebank_or_corpus(file)
    if format and not format.sentences:
        cause = f"this holds trees already ({format.title}): open it as a corpus"
        raise FormatError(file.path, None, cause)


def from_table(path: Path, content: TextFile | Sheets, choices: TableChoices) -> Table:
    if not isinstance(content, TextFile):
        sheet = chosen_sheet(content, path, choices.sheet, lambda s: sentence_columns(s.rows))
    elif tmx.recognises(content.text):
        sheet, names = tmx.read_sheet(content, choices.sides)
        table = _sorted(sheet, Table((0, 1), names=names, notes=[*sheet.notes]), False, "unit")
        return _checked(table, path)
    elif found := read_sheet(content.text, extension(path)):
        sheet = found
    else:
        raise FormatError(path, None, NO_COLUMNS)
    return from_sheet(path, sheet, choices)


def from_sheet(path: Path, sheet: Sheet, choices: TableChoices) -> Table:
    chosen, width = choices.columns, sheet.width
    if chosen and (chosen[0] == chosen[1] or not all(1 <= n <= width for n in chosen)):
        raise FormatError(path, None, f"choose two different columns from 1 to {width}")
    columns = (chosen[0] - 1, chosen[1] - 1) if chosen else sentence_columns(sheet.rows)
    if columns is None:
        raise FormatError(path, None, NO_COLUMNS)
    head = None if chosen or choices.header is False else header_row(sheet.rows, columns)
    if head and names_target_first((head.cell(columns[0]), head.cell(columns[1]))):
        columns = columns[1], columns[0]
    links = link_column(sheet.rows)
    table = Table(columns, None if links in columns else links, separator=sheet.separator)
    table.links_turned = bool(chosen and chosen[0] > chosen[1])
    if sheet.separator != "\t":
        table.notes.append(
            f"cells are divided by {SEPARATORS.get(sheet.separator, sheet.separator)}"
        )
    table.notes += sheet.notes
    filled = {column for row in sheet.rows for column, cell in enumerate(row.cells) if cell}
    if unused := sorted(filled - {*columns, table.links}):
        others = ", ".join(str(column + 1) for column in unused)
        source, target = (column + 1 for column in columns)
        table.notes.append(
            f"the sentences are in columns {source} and {target}; not used: {others}"
        )
    return _checked(_sorted(sheet, table, choices.header, "row"), path)


def from_texts(source: TextFile, target: TextFile, choices: TableChoices) -> Table:
    if choices.columns:
        raise FormatError(None, None, "columns can be chosen in one table, not in two files")
    sides = [sentence_lines(source), sentence_lines(target)]
    for file, side in zip((source, target), sides, strict=True):
        if 2 * sum("\t" in line.text.strip() or "|||" in line.text for line in side) > len(side):
            cause = "this has columns, not one sentence a line: give a table of pairs alone"
            raise FormatError(file.path, None, cause)
    ids = [[line.id for line in side] for side in sides]
    how = "line by line"
    by_place = ids[0] == ids[1] or all(map(is_counting, ids))
    if not by_place and (keys := shared_keys(*ids)):
        sides, how = _by_key(sides, keys), "by the ids of their lines"
    if len(sides[0]) != len(sides[1]):
        cause = (
            f"its sentences end at line {len(sides[1]):,}, but those of {source.path} at line "
            f"{len(sides[0]):,}. Partners must be on the same line: add or remove the odd ones"
        )
        raise FormatError(target.path, None, cause)
    both = enumerate(zip(*sides, strict=True), 1)
    rows = [row for n, (s, t) in both if any((row := Row.of(n, (s.text, t.text))).cells)]
    table = Table((0, 1), names=side_names(source.path, target.path), lines=sides)
    table.notes.append(f"{source.path} and {target.path} were paired {how}")
    _sorted(Sheet(tuple(rows), "\t"), table, bool(choices.header), "line")
    gaps = [[row.number for row in rows if not row.cells[side]] for side in (0, 1)]
    if all(gaps) and how == "line by line":
        first = min(gaps[0][0], gaps[1][0])
        doubt = f"the files have empty lines in different places: check the pairs from line {first}"
        table.notes.append(doubt)
    return _checked(table, source.path)


def _by_key(
    sides: Sequence[Sequence[SentenceLine]], keys: Sequence[Sequence[str]]
) -> list[list[SentenceLine]]:
    """Both sides in the source's order, with an empty line for a key that one lacks."""
    order = dict.fromkeys((*keys[0], *keys[1]))
    keyed = [dict(zip(own, side, strict=True)) for own, side in zip(keys, sides, strict=True)]
    return [[side.get(key, SentenceLine(0, "")) for key in order] for side in keyed]


def _checked(table: Table, path: Path) -> Table:
    if len(table.faults) == len(table.rows):
        further = [FormatError(None, None, report) for report in table.faults.values()][:10]
        raise FormatError(path, None, "no row has both a sentence and its partner", further)
    return table


def _sorted(sheet: Sheet, table: Table, header: bool | None, unit: str) -> Table:
    rows, columns, head = sheet.rows, table.columns, None
    if header:
        head = next((row for row in rows if all(map(row.cell, columns))), None)
    elif header is None:
        head = header_row(rows, columns)
    table.header = head
    width = max(len(head.cells) if head else sheet.width, (table.links or 0) + 1)
    for row in rows:
        place, (source, target) = f"{unit} {row.number}", map(row.cell, columns)
        if row is head:
            table.notes.append(f"{place} was taken for a header: {_quoted([source, target])}")
            table.names = (source, target) if source != target else table.names
        elif head and row.number < head.number:
            table.notes.append(f"{place} was taken for a title: {_quoted(row.cells)}")
        elif head and (source, target) == tuple(map(head.cell, columns)):
            table.notes.append(f"{place} repeats the header")
        else:
            table.rows.append(row)
            if sheet.separator != "\t" and any(row.cells[width:]):
                cause = f"has too many cells (put a sentence with “{sheet.separator}” in quotes)"
                table.faults[row.number] = f"{place} {cause}: {_quoted(row.cells)}"
            elif not (source and target):
                has = "one sentence only" if source or target else "no sentence"
                table.faults[row.number] = f"{place} has {has}: {_quoted(row.cells)}"
    return table


def _quoted(cells: Sequence[str]) -> str:
    return ", ".join(f"“{cell[:80]}{'…' * (len(cell) > 80)}”" for cell in cells if cell)
