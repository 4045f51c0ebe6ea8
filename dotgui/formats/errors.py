"""The one error that reading or writing a file raises."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike, fspath


class FormatError(ValueError):
    """A file cannot be read or written. ``str()`` of it is the message for the user.

    `file` is None for text that came from no file, and `line` where no one line is at fault.

    >>> print(FormatError("a.mrg", 3, "a bracket is never closed"))
    a.mrg, line 3: a bracket is never closed
    """

    def __init__(
        self,
        file: str | PathLike[str] | None,
        line: int | None,
        cause: str,
        further: Sequence[FormatError] = (),
    ) -> None:
        super().__init__(file, line, cause, further)
        self.file = None if file is None else fspath(file)
        self.line = line
        self.cause = cause
        self.further = tuple(further)
        """Other faults that were found along with this one."""

    def __str__(self) -> str:
        line = f"line {self.line}" if self.line else None
        place = ", ".join(part for part in (self.file, line) if part)
        message = f"{place}: {self.cause}" if place else self.cause
        return "\n".join((message, *map(str, self.further)))


def as_one(errors: Sequence[FormatError]) -> FormatError:
    """The first of some errors, with all the others as its further faults."""
    first, *others = errors
    return FormatError(first.file, first.line, first.cause, (*first.further, *others))
