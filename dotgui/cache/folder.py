"""Where the cache is, and how large it may grow. Trouble with the folder is never an error."""

import os
import re
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

VARIABLE, SIZE_VARIABLE = "DOTGUI_CACHE", "DOTGUI_CACHE_MB"
OFF = "off"
_DEFAULT_MEGABYTES = 2000
_OUR_FILES = re.compile(r"[a-z-]+-[0-9a-f]{32}\.(npz|part)|vectors\.sqlite")
"""The user may name a folder that holds other things too."""


def cache_folder() -> Path | None:
    """None if the cache is switched off."""
    named = os.environ.get(VARIABLE, "")
    if named.lower() == OFF or not size_limit():
        return None
    return Path(named or user_cache_path("dotgui"))


def size_limit() -> int:
    """In bytes."""
    try:
        return max(int(float(os.environ[SIZE_VARIABLE]) * 1e6), 0)
    except (KeyError, ValueError, OverflowError):
        return _DEFAULT_MEGABYTES * 10**6


def used_bytes() -> int:
    return sum(size for _, size in _files())


def trim(limit: int) -> None:
    """Delete the files that were used longest ago, until at most `limit` bytes are left."""
    total = 0
    for path, size in _files():
        if total + size <= limit:
            total += size
        else:
            with suppress(OSError):
                path.unlink()


def clear() -> None:
    trim(-1)


def _files() -> list[tuple[Path, int]]:
    """With their sizes, the most recently used first."""
    folder, found = cache_folder(), []
    with suppress(OSError):
        for path in folder.iterdir() if folder else ():
            # Another process may be deleting it.
            with suppress(OSError):
                if _OUR_FILES.fullmatch(path.name):
                    found.append((path.stat(), path))
    found.sort(key=lambda entry: -entry[0].st_mtime_ns)
    return [(path, status.st_size) for status, path in found]
