"""One file of the cache: what was learned from some content, by this version of the code.

An entry that is missing, damaged or cannot be written only means that the work is done again.
"""

import hashlib
import os
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

import numpy as np

from dotgui.cache import snapshot
from dotgui.cache.folder import cache_folder, size_limit, trim
from dotgui.progress import Progress, silent
from dotgui.resources import shipped_folder

_T = TypeVar("_T")

_NEVER_LEARN = ("cli", "drawing", "gui")
_SECONDS_WORTH_KEEPING = 0.1


class Entry:
    """`content` is all that the result depends on, as values whose `repr` tells them apart.

    The objects in `given` are the caller's own. The result may hold them, and they are not stored.
    """

    def __init__(self, kind: str, content: Iterable[object], given: Sequence[object] = ()) -> None:
        self._kind, self._given, self._path = kind, given, None
        if folder := cache_folder():
            digest = hashlib.sha256(_code_version())
            for part in content:
                digest.update(f"{part!r}\n".encode(errors="backslashreplace"))
            self._path = folder / f"{kind}-{digest.hexdigest()[:32]}.npz"

    def read(self, kind: type[_T]) -> _T | None:
        if self._path is None:
            return None
        found = snapshot.read(self._path, self._given)
        with suppress(OSError):
            os.utime(self._path)
        return found if isinstance(found, kind) else None

    def write(self, result: object, progress: Progress = silent) -> None:
        if self._path is None:
            return
        unfinished = self._path.with_name(f"{self._kind}-{uuid4().hex}.part")
        try:
            with suppress(OSError, snapshot.Unsaveable):
                self._path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
                with unfinished.open("wb") as file:
                    arrays = snapshot.taken(result, self._given, progress)
                    np.savez(file, **arrays)  # type: ignore[arg-type]
                # Another process sees the old file or the new one, and never a part.
                unfinished.replace(self._path)
                trim(size_limit())
        finally:
            with suppress(OSError):
                unfinished.unlink()

    def get(self, kind: type[_T], learn: Callable[[], _T]) -> _T:
        """What the entry holds, or else what `learn` gives, which is kept unless that was quick."""
        found = self.read(kind)
        if found is None:
            start, found = time.monotonic(), learn()
            if time.monotonic() - start >= _SECONDS_WORTH_KEEPING:
                self.write(found)
        return found


def file_digest(path: str | Path) -> str:
    """Stands for a file in an entry's content. Empty if the file cannot be read."""
    with suppress(OSError), Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


@cache
def _code_version() -> bytes:
    """Of the code that learns, and of the shipped trees that it learns from."""
    package = Path(__file__).parents[1]
    parts = (part for part in package.iterdir() if part.name not in _NEVER_LEARN)
    files = [*package.glob("*.py"), *(file for part in parts for file in part.glob("**/*.py"))]
    files += shipped_folder("resources").glob("treebanks/*")
    files += shipped_folder("sample_corpora").glob("*/*.mrg")
    digest = hashlib.sha256(f"{sys.version} {np.__version__}".encode())
    for file in sorted(files, key=str):
        digest.update(file.read_bytes())
    return digest.digest()
