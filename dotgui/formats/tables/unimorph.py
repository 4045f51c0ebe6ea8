"""UniMorph tables: a lemma, one of its forms, and that form's features, such as ``V;PST;3;SG``."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.tables.files import chosen_sheet, read_file
from dotgui.formats.tables.reader import Row, Sheet, divided, read_sheet
from dotgui.formats.text.files import TextFile, remark
from dotgui.morphology.learned.inflector import Inflected

_Columns = tuple[int, int, int]
"""Of the lemma, the form and the features."""

_FEATURES = re.compile(r"[A-Z][A-Z.]*|[^;]+;.*")
_HEADINGS = (
    re.compile(r"(?i)lemmas?|lemmata|lexeme|base( form)?"),
    re.compile(r"(?i)(inflected|word)?[ _]?forms?|inflected|inflection|word"),
    re.compile(r"(?i)feat(ure)?s?|tags?|msd|morph(ology)?|unimorph"),
)
_TOP = 6
_SAMPLE = 500
_NO_ENTRY = "a UniMorph table has a lemma, a form and features a line, with tabs between"


def read_paradigms(path: str | PathLike[str], encoding: str | None = None) -> list[Inflected]:
    """One entry a row of any table. Raises FormatError."""
    path = Path(path)
    sheet = _sheet(path, encoding)
    rows = [row for row in sheet.rows if not row.cell(0).startswith("#") or row.cell(2)]
    header = next((row for row in rows[:_TOP] if _named_columns(row)), None)
    columns = (header and _named_columns(header)) or _guessed_columns(rows[:_SAMPLE], path)
    notes, entries = list(sheet.notes), list[Inflected]()
    fitting = (n for n, row in enumerate(rows[:_TOP]) if _FEATURES.fullmatch(row.cell(columns[2])))
    start = rows.index(header) + 1 if header else next(fitting, 0)
    notes += (f"row {row.number} was taken for a title or a header" for row in rows[:start])
    # Features that nobody put in quotation marks have been cut at their own semicolons.
    last = None if sheet.separator == ";" and columns[2] == max(columns) else columns[2] + 1
    for row in rows[start:]:
        lemma, form, features = map(row.cell, columns)
        if not (lemma and form and features):
            raise FormatError(path, row.number, _NO_ENTRY)
        if not header or row.cells != header.cells:
            cells = (features,) if ";" in features else row.cells[columns[2] : last]
            names = filter(None, map(str.strip, ";".join(cells).split(";")))
            entries.append(Inflected(lemma, frozenset(names), form))
    if not entries:
        raise FormatError(path, None, _NO_ENTRY)
    if columns != (0, 1, 2) or (last and any(any(row.cells[3:]) for row in rows)):
        used = "{}, {} and {}".format(*(column + 1 for column in columns))
        notes.append(f"lemma, form and features are in columns {used}; no other is used")
    for note in notes:
        remark(path, note)
    return entries


def _sheet(path: Path, encoding: str | None) -> Sheet:
    """The features have semicolons, so those divide the columns only if nothing else does."""
    content = read_file(path, encoding)
    if not isinstance(content, TextFile):
        return chosen_sheet(content, path, None, lambda sheet: sheet.width >= 3)
    if re.match('"?sep=', content.text) and (declared := read_sheet(content.text)):
        return declared
    for separator in "\t,|;":
        sheet = divided(content.text, separator)
        is_wide = 2 * sum(len(row.cells) >= 3 for row in sheet.rows) >= len(sheet.rows)
        if is_wide or (separator == "\t" and any(row.cells[1:] for row in sheet.rows)):
            # With spaces between the columns, only the features would be cut.
            if separator == ";" and any(re.search(r" [A-Z.]+$", r.cell(0)) for r in sheet.rows):
                break
            return sheet
    raise FormatError(path, 1, _NO_ENTRY)


def _named_columns(row: Row) -> _Columns | None:
    lemma, form, features = (
        [column for column, cell in enumerate(row.cells) if heading.fullmatch(cell)]
        for heading in _HEADINGS
    )
    return (lemma[0], form[0], features[0]) if lemma and form and features else None


def _guessed_columns(rows: Sequence[Row], path: Path) -> _Columns:
    """The first three without ids. Some shared tasks put the features before the form."""

    def share(column: int, pattern: re.Pattern[str]) -> float:
        return sum(bool(pattern.fullmatch(row.cell(column))) for row in rows) / len(rows)

    width = max((len(row.cells) for row in rows), default=0)
    filled = [column for column in range(width) if share(column, re.compile(r"[0-9.,]*")) <= 0.5]
    if len(filled) < 3:
        raise FormatError(path, rows[0].number if rows else None, _NO_ENTRY)
    features = max(reversed(filled[:3]), key=lambda column: share(column, _FEATURES))
    lemma, form = (column for column in filled[:3] if column != features)
    lemmas, forms = (len({row.cell(column) for row in rows}) for column in (lemma, form))
    # A lemma has several forms, so its column has far fewer different words.
    return (form, lemma, features) if 2 * forms < lemmas else (lemma, form, features)
