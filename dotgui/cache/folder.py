"""Where the cache is, and how large it may grow. Trouble with the folder is never an error."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

_FOLDER, _SIZE, _SWITCH = "DOTGUI_CACHE", "DOTGUI_CACHE_MB", "DOTGUI_CACHE_SWITCH"
"""Environment variables. The last is dotgui's own, by which `switch` reaches other processes."""
_OFF = "off"
_DEFAULT_MEGABYTES = 2000
_OUR_FILES = re.compile(r"[a-z-]+-[0-9a-f]{32}\.(npz|part)|vectors\.sqlite")
"""The user may name a folder that holds other things too."""


def is_on() -> bool:
    return _SWITCH not in os.environ and os.environ.get(_FOLDER) != _OFF and size_limit() > 0


def cache_folder() -> Path | None:
    """None if the cache is switched off."""
    return _place() if is_on() else None


def size_limit() -> int:
    """In bytes."""
    try:
        return max(int(float(os.environ[_SIZE]) * 1e6), 0)
    except (KeyError, ValueError, OverflowError):
        return _DEFAULT_MEGABYTES * 10**6


@contextmanager
def switched_off(off: bool = True) -> Iterator[None]:
    """Meanwhile the cache is neither read nor written, also by processes that are started."""
    before = os.environ.get(_SWITCH)
    if off:
        switch(False)
    try:
        yield
    finally:
        switch(before is None)


def switch(on: bool) -> None:
    if on:
        os.environ.pop(_SWITCH, None)
    else:
        os.environ[_SWITCH] = _OFF


def summary() -> str:
    if not is_on():
        return "The cache is switched off."
    used = sum(size for _, size in _files())
    return f"{_place()} holds {used / 1e6:,.0f} MB, of at most {size_limit() / 1e6:,.0f} MB."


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


def _place() -> Path:
    named = os.environ.get(_FOLDER)
    return Path(named) if named and named != _OFF else user_cache_path("dotgui")


def _files() -> list[tuple[Path, int]]:
    """With their sizes, the most recently used first."""
    found = []
    with suppress(OSError):
        for path in _place().iterdir():
            # Another process may be deleting it.
            with suppress(OSError):
                if _OUR_FILES.fullmatch(path.name):
                    found.append((path.stat(), path))
    found.sort(key=lambda entry: -entry[0].st_mtime_ns)
    return [(path, status.st_size) for status, path in found]
