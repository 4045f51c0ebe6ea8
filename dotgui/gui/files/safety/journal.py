"""The recovery journal: a file to which a document's changes are appended. Needs no Qt.

Each line is a heading, a tab and a change, both JSON. A change holds only the fields that differ
from the lines before it, and counts only if its line is whole. The untouched pairs are copied in
between the edits, so that an edit never waits for the copy of a large corpus.
"""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from itertools import islice
from pathlib import Path
from typing import Any

from dotgui.corpus import Corpus, Pair
from dotgui.formats.errors import FormatError
from dotgui.formats.native.records import from_record, to_record
from dotgui.gui.document import Provenance
from dotgui.progress import Progress, silent

VERSION = 1
EXTENSION = ".journal"
_PAIRS_A_LINE = 15


@dataclass(frozen=True, slots=True)
class Heading:
    """The document's state at a line."""

    version: int
    title: str
    path: str
    """The file that Save writes, if there is one."""
    modified: bool
    provenance: Provenance


@dataclass(frozen=True, slots=True)
class Replay:
    corpus: Corpus
    order: tuple[str, ...]
    """The ids of all pairs, with any untouched ones that had not been copied yet."""
    length: int
    """The number of bytes in whole lines."""


class Journal:
    """Appends to `path`, after the lines of `replayed` if given. A failed write may be repeated."""

    def __init__(self, path: Path, opened: Corpus, replayed: Replay | None = None) -> None:
        self.path = path
        self._corpus = replayed.corpus if replayed else None
        self._length = replayed.length if replayed else 0
        self._written = {pair.id: pair for pair in self._corpus or ()}
        self._uncopied = {pair.id: pair for pair in opened if pair.id not in self._written}
        self._order = list(replayed.order) if replayed else []

    @property
    def complete(self) -> bool:
        """Whether the corpus can be recovered without its files."""
        return not self._uncopied

    def record(self, heading: Heading, corpus: Corpus) -> None:
        changed = [
            pair
            for pair in corpus
            if pair is not self._written.get(pair.id) and pair is not self._uncopied.get(pair.id)
        ]
        order = [pair.id for pair in corpus]
        rest = _differences(self._corpus, corpus, but="pairs")
        self._append(heading, changed, rest, order if order != self._order else None)
        self._corpus, self._order = corpus, order

    def copy_some(self, heading: Heading) -> None:
        self._append(heading, list(islice(self._uncopied.values(), _PAIRS_A_LINE)), {}, None)

    def _append(
        self, heading: Heading, pairs: list[Pair], rest: dict[str, Any], order: list[str] | None
    ) -> None:
        # Pair by pair, since one long call of the encoder would hold up the window's thread.
        records = ",".join(
            _json([pair.id, _differences(self._written.get(pair.id), pair)]) for pair in pairs
        )
        line = f"{_json(to_record(heading))}\t[[{records}],{_json(rest)},{_json(order)}]\n"
        self.path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with self.path.open("r+b" if self._length else "wb") as stream:
            stream.seek(self._length)
            stream.truncate()
            stream.write(line.encode("ascii"))
            stream.flush()
            os.fsync(stream.fileno())
        self._length += len(line)
        for pair in pairs:
            self._written[pair.id] = pair
            self._uncopied.pop(pair.id, None)


def last_heading(path: Path) -> Heading | None:
    """None if the journal has no whole line. Raises FormatError if it cannot be read."""
    last = b""
    for line in _whole_lines(path):
        last = line.partition(b"\t")[0] if b"\t" in line else last
    if not last:
        return None
    try:
        record = json.loads(last)
        if record["version"] > VERSION:
            raise ValueError("it was written by a newer dotgui")
        return from_record(Heading, record)
    except (ValueError, LookupError, TypeError) as error:
        raise FormatError(path, None, f"cannot be recovered: {error}") from error


def replay(path: Path, progress: Progress = silent) -> Replay:
    """The corpus as of the last whole line. Raises FormatError if it cannot be read."""
    records: dict[str, dict[str, Any]] = {}
    header: dict[str, Any] = {}
    order: list[str] = []
    length = 0
    try:
        for line in _whole_lines(path):
            progress("Reading the journal", 0, 0)
            try:
                changes, rest, new_order = json.loads(line.partition(b"\t")[2])
            except ValueError:
                # A power cut can leave rubbish in the last line, even before its line end.
                if length + len(line) == path.stat().st_size:
                    break
                raise
            for name, change in changes:
                records.setdefault(name, {}).update(change)
            header |= rest
            order = order if new_order is None else new_order
            length += len(line)
        pairs = []
        for done, name in enumerate(order):
            progress("Recovering pairs", done, len(order))
            if name in records:
                pairs.append(from_record(Pair, records.pop(name)))
        corpus = from_record(Corpus, header)
    except FormatError:
        raise
    except (ValueError, TypeError) as error:
        raise FormatError(path, None, f"cannot be recovered: {error}") from error
    return Replay(replace(corpus, pairs=tuple(pairs)), tuple(order), length)


def _whole_lines(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as stream:
            yield from (line for line in stream if line.endswith(b"\n"))
    except OSError as error:
        raise FormatError(path, None, f"cannot be read: {error.strerror}") from error


def _differences(old: Pair | Corpus | None, new: Pair | Corpus, but: str = "") -> dict[str, Any]:
    return {
        field.name: to_record(getattr(new, field.name))
        for field in fields(new)
        if field.name != but
        and (old is None or getattr(old, field.name) is not getattr(new, field.name))
    }


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
