"""The guides of large treebanks on disk, so that each is trained once."""

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from uuid import uuid4
from zipfile import BadZipFile

import numpy as np

from dotgui.encoders.cache import cache_folder
from dotgui.parsing.markov.guide import Bracketing
from dotgui.parsing.tagging.tagger import Arrays

_MOST_FILES = 24


def key_of(sentences: Sequence[Bracketing], *circumstances: str) -> str:
    """A name for the guide of `sentences`, which changes with the code that trains it."""
    return hashlib.sha256(_code() + json.dumps([circumstances, sentences]).encode()).hexdigest()


def read(key: str) -> Arrays | None:
    with suppress(OSError, ValueError, EOFError, BadZipFile), np.load(_path(key)) as file:
        with suppress(OSError):
            os.utime(_path(key))
        return dict(file)
    return None


def write(key: str, arrays: Arrays) -> None:
    """Only the most recently used guides are kept. A folder that cannot be written is no error."""
    with suppress(OSError):
        folder, unfinished = _path(key).parent, _path(uuid4().hex)
        folder.mkdir(parents=True, exist_ok=True)
        np.savez(unfinished, **arrays)  # type: ignore[arg-type]
        unfinished.replace(_path(key))
        for old in sorted(folder.glob("*.npz"), key=os.path.getmtime)[:-_MOST_FILES]:
            old.unlink()


def _path(key: str) -> Path:
    return cache_folder() / "guides" / f"{key}.npz"


@cache
def _code() -> bytes:
    here = Path(__file__).parent
    files = [here / "guide.py", here / "span_network.py", *sorted(here.parent.glob("tagging/*.py"))]
    return b"".join(file.read_bytes() for file in files)
