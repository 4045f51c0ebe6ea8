"""Word vectors on disk, so that a sentence is encoded once."""

from __future__ import annotations

import hashlib
import json
import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from platformdirs import user_cache_path

if TYPE_CHECKING:
    from dotgui.kernel import Floats

Sentence = tuple[str, ...]

_MOST_SENTENCES = 50_000
"""About 2 GB of newspaper sentences. Beyond it, the oldest go."""


def cache_folder() -> Path:
    return Path(os.environ.get("DOTGUI_CACHE") or user_cache_path("dotgui"))


class VectorCache:
    """The vectors of one network. A cache that cannot be read or written is merely empty."""

    def __init__(self, fingerprint: str) -> None:
        self._fingerprint = fingerprint

    def read(self, sentences: Sequence[Sentence]) -> dict[Sentence, Floats]:
        found: dict[Sentence, Floats] = {}
        with suppress(sqlite3.Error, OSError, ValueError), _database() as database:
            for sentence in sentences:
                query = "SELECT data FROM vectors WHERE key = ?"
                for (data,) in database.execute(query, [self._key(sentence)]):
                    found[sentence] = np.frombuffer(data, np.float16).reshape(len(sentence), -1)
        return found

    def write(self, vectors: Mapping[Sentence, Floats]) -> None:
        rows = [(self._key(s), v.astype(np.float16).tobytes()) for s, v in vectors.items()]
        with suppress(sqlite3.Error, OSError), _database() as database:
            database.executemany("INSERT OR REPLACE INTO vectors VALUES (?, ?)", rows)
            database.execute(
                "DELETE FROM vectors WHERE rowid <= (SELECT max(rowid) FROM vectors) - ?",
                [_MOST_SENTENCES],
            )

    def _key(self, sentence: Sentence) -> bytes:
        return hashlib.sha256(json.dumps([self._fingerprint, *sentence]).encode()).digest()


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """One transaction, on a connection of its own: any thread or process may be asking."""
    folder = cache_folder()
    folder.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(folder / "vectors.sqlite")) as database, database:
        database.execute("PRAGMA synchronous = OFF")
        database.execute("CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, data BLOB)")
        yield database
