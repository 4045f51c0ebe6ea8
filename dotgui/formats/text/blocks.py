"""Reads a file whose sentences are runs of lines, so that a bad one spoils only itself."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

Line = tuple[int, str]
"""A line's number, from 1, and its text."""

_Read = TypeVar("_Read")


def read_records(
    file: TextFile,
    records: Iterable[Sequence[Line]],
    read: Callable[[Sequence[Line]], _Read],
    progress: Progress,
) -> list[_Read | Damage]:
    """What `read` makes of each record, or a Damage where it raises FormatError."""
    total = file.text.count("\n") + 1
    results: list[_Read | Damage] = []
    for lines in records:
        if len(results) % 100 == 0:
            progress(f"Reading {file.path.name}", lines[0][0], total)
        try:
            results.append(read(lines))
        except FormatError as error:
            text = "".join(f"{line}\n" for _, line in lines)
            results.append(Damage(file.path, error.line, error.cause, text))
    return results
