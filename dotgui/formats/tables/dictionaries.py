"""Reads what a linker can learn word translations from: a dictionary, and parallel text."""

import re
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path

from dotgui.corpus import Corpus, Side
from dotgui.formats.errors import FormatError
from dotgui.formats.tables.files import read_file
from dotgui.formats.tables.reader import Row, Sheet, read_sheet
from dotgui.formats.tables.sentence_columns import header_row, names_target_first
from dotgui.formats.tables.sentence_pairs import (
    NO_COLUMNS,
    Table,
    TableChoices,
    from_sheet,
    from_table,
    read_table,
    refuse_trees,
)
from dotgui.formats.text.files import TextFile, reading_files, remark

_Path = str | PathLike[str]
_NO_ENTRY = "expected a source word and a target word, with a tab between them"


def read_dictionary(path: _Path, encoding: str | None = None) -> list[tuple[str, str]]:
    """One entry a row of any table, or two words a line. Further columns are reported."""
    path = Path(path)
    with reading_files(encoding):
        content = read_file(path)
        if not isinstance(content, TextFile) or content.text.lstrip().startswith("<?xml"):
            table = from_table(path, content, TableChoices())
        else:
            refuse_trees(content)
            sheet = _entries(content)
            header = None if sheet.rows[1:] else False
            table = from_sheet(path, sheet, TableChoices(header, _word_columns(sheet, path)))
        return _reported(table, path)


def read_parallel_text(
    *paths: _Path, encoding: str | None = None
) -> list[tuple[list[str], list[str]]]:
    """Tokenised sentences: two files line by line, or one table."""
    if len(paths) not in (1, 2):
        raise FormatError(None, None, "parallel text is one file, or a source and a target file")
    with reading_files(encoding):
        try:
            table = read_table(list(map(Path, paths)), TableChoices())
        except FormatError as error:
            if error.cause != NO_COLUMNS:
                raise
            cause = "expected a sentence and its translation, with a tab or ||| between them"
            raise FormatError(error.file, 1, cause) from error
        if table.links is not None:
            table.notes.append(f"the links in column {table.links + 1} are not used")
        return [(s.split(), t.split()) for s, t in _reported(table, Path(paths[0]))]


def idle_notes(
    corpus: Corpus,
    dictionary: tuple[object, Sequence[tuple[str, str]]],
    text: tuple[Sequence[object] | None, Sequence[tuple[Sequence[str], Sequence[str]]]],
) -> Iterator[str]:
    """Report a dictionary or a text, each given after its files, that has no word pair of use."""
    words = [
        {form.lower() for p in corpus for w in p.tree(side).words for form in (w.form, w.lemma)}
        for side in Side
    ]

    def applies(source: Sequence[str], target: Sequence[str]) -> bool:
        sides = zip(words, (source, target), strict=True)
        return all(not known.isdisjoint(map(str.lower, side)) for known, side in sides)

    entries = [(source.split(), target.split()) for source, target in dictionary[1]]
    for name, pairs in (dictionary[0], entries), (" and ".join(map(str, text[0] or ())), text[1]):
        if pairs and not any(applies(source, target) for source, target in pairs):
            turned = any(applies(target, source) for source, target in pairs)
            advice = ": its sides seem to be the other way round" * turned
            yield f"{name} has no effect, as none of its pairs has words of both sides{advice}"


def _entries(file: TextFile) -> Sheet:
    """The file's rows, of which any may be two words with only a space between them."""
    sheet = read_sheet(file.text)
    if sheet is None:
        lines = enumerate(file.text.split("\n"), 1)
        sheet = Sheet(tuple(Row.of(n, [line]) for n, line in lines if line.strip()), "\t")
    spaced = sum(len(row.cells) == 1 for row in sheet.rows) > len(sheet.rows) / 2
    rows = []
    for place, row in enumerate(sheet.rows):
        if len(row.cells) == 1 and (spaced or place):
            words = row.cells[0].split()
            if len(words) == 2 or (len(words) == 3 and re.fullmatch(r"[-+.0-9e]+", words[2])):
                row = Row.of(row.number, [re.sub(r'\A"(.+)"\Z', r"\1", word) for word in words])
            elif place and not row.cells[0].startswith("#"):
                raise FormatError(file.path, row.number, _NO_ENTRY)
        rows.append(row)
    return Sheet(tuple(rows), sheet.separator, sheet.notes)


def _word_columns(sheet: Sheet, path: Path) -> tuple[int, int]:
    """The first two columns that hold neither ids nor figures: source and target, from 1."""
    columns = [
        column + 1
        for column in range(sheet.width)
        if (cells := [row.cell(column) for row in sheet.rows[:500] if row.cell(column)])
        and 2 * sum(bool(re.search("[0-9]", cell)) for cell in cells) < len(cells)
    ]
    if sheet.width < 2:
        raise FormatError(path, sheet.rows[0].number if sheet.rows else None, _NO_ENTRY)
    first, second = columns[:2] if columns[1:] else (1, 2)
    head = header_row(sheet.rows, (first - 1, second - 1))
    if head and names_target_first((head.cell(first - 1), head.cell(second - 1))):
        return second, first
    return first, second


def _reported(table: Table, path: Path) -> list[tuple[str, str]]:
    read = table.sentence_pairs()
    for note in (*read.notes, *(f"skipped: {report}" for report in read.skipped)):
        remark(path, note)
    return list(read.pairs)
