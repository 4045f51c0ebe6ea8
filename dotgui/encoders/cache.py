"""Word vectors on disk, so that a sentence is encoded once."""

from __future__ import annotations

import hashlib
import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING

import numpy as np

from dotgui.cache.folder import cache_folder, size_limit

if TYPE_CHECKING:
    from dotgui.kernel import Floats

Sentence = tuple[str, ...]

_BYTES_A_SENTENCE = 80_000
"""Twice what a newspaper sentence takes, so that the vectors leave half the cache to the models."""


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
                [size_limit() // _BYTES_A_SENTENCE],
            )

    def _key(self, sentence: Sentence) -> bytes:
        return hashlib.sha256(json.dumps([self._fingerprint, *sentence]).encode()).digest()


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """One transaction, on a connection of its own: any thread or process may be asking."""
    folder = cache_folder()
    if folder is None:
        raise OSError("the cache is switched off")
    folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    with closing(sqlite3.connect(folder / "vectors.sqlite")) as database, database:
        database.execute("PRAGMA synchronous = OFF")
        database.execute("CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, data BLOB)")
        yield database
