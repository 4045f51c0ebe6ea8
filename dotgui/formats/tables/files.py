"""The one way in which a table is opened, whether it is text or a workbook."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.tables.reader import Sheet
from dotgui.formats.tables.workbooks import is_workbook, read_sheets
from dotgui.formats.text.files import TextFile, read_bytes, text_of

Sheets = dict[str, Sheet]


def read_file(
    path: Path, encoding: str | None = None, *, may_be_blank: bool = False
) -> TextFile | Sheets:
    """A text, or a workbook's sheets."""
    data = read_bytes(path)
    if is_workbook(data):
        return read_sheets(data, path)
    return text_of(data, path, encoding, may_be_blank=may_be_blank)


def chosen_sheet(
    sheets: Sheets, path: Path, name: str | None, suits: Callable[[Sheet], object]
) -> Sheet:
    """The named sheet, or else the longest that `suits`, with a note on the others."""
    if not sheets:
        raise FormatError(path, None, "the workbook is empty")
    if name is None:
        name = max(sheets, key=lambda name: (bool(suits(sheets[name])), len(sheets[name].rows)))
    if name not in sheets:
        raise FormatError(
            path, None, f"there is no sheet “{name}”; choose from {', '.join(sheets)}"
        )
    others = ", ".join(f"“{other}”" for other in sheets if other != name)
    note = f"the sheet “{name}” was read; not used: {others} (--sheet chooses)"
    return replace(sheets[name], notes=(note,)) if others else sheets[name]
