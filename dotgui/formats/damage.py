"""What a reader gives in place of a tree, or of a pair's links, that it cannot read."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from dotgui.corpus import DamagedPair
from dotgui.formats.errors import FormatError, as_one


@dataclass(frozen=True, slots=True)
class Damage:
    """Keeps the place of a bad tree, so that later pairs do not shift."""

    file: Path
    line: int | None
    cause: str
    text: str
    """The tree as the file has it. Once mended, its format reads it as a file of one tree."""


def error_listing(damages: Iterable[Damage | DamagedPair]) -> FormatError:
    """One error that names each of the faults, of which there must be some."""
    errors = []
    for damage in damages:
        errors.append(FormatError(damage.file, damage.line, damage.cause))
        if isinstance(damage, DamagedPair):
            errors += [FormatError(None, None, fault) for fault in damage.further]
    return as_one(errors)
