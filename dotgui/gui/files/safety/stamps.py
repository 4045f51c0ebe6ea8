"""Tells whether a file has changed since it was read or written, without reading it again."""

from collections.abc import Iterable, Mapping
from pathlib import Path

Stamps = Mapping[str, str]
"""The size and time of each file, by its absolute path. A missing file has an empty stamp."""


def stamps_of(paths: Iterable[str | Path]) -> Stamps:
    return {str(Path(path).absolute()): _stamp(Path(path)) for path in paths}


def changed_files(stamps: Stamps) -> list[Path]:
    """The files that were changed, replaced or removed."""
    return [Path(path) for path, stamp in stamps.items() if _stamp(Path(path)) != stamp]


def _stamp(path: Path) -> str:
    try:
        status = path.stat()
    except OSError:
        return ""
    # A folder's time also changes when the corpus is saved into it.
    return "folder" if path.is_dir() else f"{status.st_size} {status.st_mtime_ns}"
