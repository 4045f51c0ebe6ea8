"""The files of a folder that hold trees or sentences. Their content decides."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from dotgui.formats.base import Format
from dotgui.formats.detection import treebank_or_corpus, unknown_format
from dotgui.formats.errors import FormatError
from dotgui.formats.names import natural_order
from dotgui.formats.registry import FORMATS
from dotgui.formats.text.files import TextFile, read_text, remark
from dotgui.formats.text.packing import extension

Recognised = tuple[TextFile, Format]

_TEXT = FORMATS["text"]
_OF_TREEBANKS = {x for e in FORMATS.values() if e.trees for x in e.extensions} - {".txt", ".xml"}
_BACKUP = re.compile(r"(?i)~\Z|\.(?:bak|orig|old|swp|tmp)\Z")
_ABOUT = re.compile(r"(?i)readme|licen[cs]e|copying|changes|changelog")
_MOST_NAMES = 10


def is_folder(path: Path) -> bool:
    # Unlike Path's own, this answers False for a name that the system refuses.
    return os.path.isdir(path)  # noqa: PTH112


def read_folder(folder: Path) -> list[Recognised]:
    """The treebank files at any depth, or else the texts, in order of name.

    Hidden files are passed over silently, and the rest with a note. Raises FormatError for none.
    """
    # By parts, since Windows would sort the paths themselves without regard to case.
    found = sorted(folder.rglob("*"), key=lambda file: list(map(natural_order, file.parts)))
    paths = [
        path
        for path in found
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
        and path.is_file()
    ]
    read = list(filter(None, map(_recognised, paths)))
    treebanks = [entry for entry in read if entry[1].trees and entry[1] is not _TEXT]
    taken = treebanks or [entry for entry in read if entry[1] is not _TEXT] or read
    if not taken:
        raise FormatError(folder, None, "this folder has no files of trees or sentences")
    used = {file.path for file, _ in taken}
    if others := [str(path.relative_to(folder)) for path in paths if path not in used]:
        remark(folder, f"passed over, as backups or not part of the treebank: {listed(others)}")
    return taken


def listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + f" and {more:,} more" * (more > 0)


def _recognised(path: Path) -> Recognised | None:
    """A fault in a file that is named as a treebank is an error. Any other is no treebank."""
    named = extension(path) in _OF_TREEBANKS
    if _BACKUP.search(path.name) or (_ABOUT.match(path.name) and not named):
        return None
    try:
        file = read_text(path)
        format = treebank_or_corpus(file)
    except FormatError as error:
        if named or "encoding" in error.cause:
            raise
        return None
    if format is None and named:
        raise unknown_format(file)
    return file, format or _TEXT
