"""Reads the sheets of .xlsx, .xls and .ods workbooks, through calamine."""

import io
import re
import unicodedata
import zipfile
import zlib
from functools import reduce
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.limits import FILE_TOO_LARGE, MAX_FILE_BYTES
from dotgui.formats.tables.reader import Row, Sheet

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_MOST_CELLS = 10_000_000
_DAMAGED = "the workbook is damaged or has a password: save it again, or save its sheet as CSV"


def is_workbook(data: bytes) -> bool:
    if data.startswith(_OLD_OFFICE):
        return "Workbook".encode("utf-16-le") in data
    zipped = data.startswith(b"PK\x03\x04")
    return zipped and (b"xl/workbook" in data or b"opendocument.spreadsheet" in data[:200])


def read_sheets(data: bytes, path: Path) -> dict[str, Sheet]:
    """The sheets that hold anything, by name."""
    from python_calamine import CalamineWorkbook

    if not data.startswith(_OLD_OFFICE):
        _check_archive(data, path)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        tables = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        }
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the library's Rust is not an Exception.
        raise FormatError(path, None, _DAMAGED) from error
    sheets = {}
    for name, table in tables.items():
        rows = (Row.of(number, list(map(_text, cells))) for number, cells in enumerate(table, 1))
        if filled := tuple(row for row in rows if any(row.cells)):
            sheets[name] = Sheet(filled, "\t")
    return sheets


def _check_archive(data: bytes, path: Path) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise FormatError(path, None, f"unpacked, {FILE_TOO_LARGE}")
            # The checksums also prove that the stated sizes are true.
            if archive.testzip():
                raise FormatError(path, None, _DAMAGED)
            for name in filter(re.compile("xl/worksheets/[^/]+").fullmatch, archive.namelist()):
                _check_extent(archive.read(name), path)
    except FormatError:
        raise
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError) as error:
        raise FormatError(path, None, _DAMAGED) from error


def _check_extent(sheet: bytes, path: Path) -> None:
    """The library makes room for every cell up to the last, and cannot survive a lack of it."""
    rows = columns = 0
    for letters, digits in re.findall(rb"<(?:\w+:)?c [^<>]*?r=.([A-Za-z]+)([0-9]+)[^<>/]*>", sheet):
        rows = max(rows, int(digits[:12]))
        columns = max(columns, reduce(lambda n, letter: 26 * n + letter % 32, letters[:8], 0))
    if rows * columns > _MOST_CELLS:
        cause = f"a sheet reaches to row {rows:,} and column {columns:,}: clear its stray cells"
        raise FormatError(path, None, cause)


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return unicodedata.normalize("NFC", str(value))
