"""The native ``.dotgui`` file: JSON Lines, with a header and then one pair a line."""

import json
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from dotgui.corpus import Corpus, DamagedPair, Pair, Pin, Unpaired
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import TOO_DEEP
from dotgui.formats.native.records import RecordError, from_record, to_record
from dotgui.formats.text.files import TextFile
from dotgui.formats.validation import fault_of_pair, fault_of_tree
from dotgui.progress import Progress

VERSION = 1


def recognises(text: str) -> bool:
    return text.lstrip().startswith("{")


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    file = files[0]
    if len(files) > 1:
        raise FormatError(file.path, None, "a .dotgui file holds a whole corpus: give it alone")
    start = len(file.text) - len(file.text.lstrip())
    number = file.text.count("\n", 0, start) + 1
    end = file.text.find("\n", start) + 1 or len(file.text)
    with _faults_at(file, number):
        header = _header(json.loads(file.text[start:end]))
    return read_lines(header, file, number, progress)


def read_lines(header: Corpus, file: TextFile, skip: int, progress: Progress) -> Corpus:
    """The corpus of the lines after the first `skip`. A bad line becomes a damaged pair."""
    pairs: dict[str, Pair] = {}
    unpaired, pins = [], []
    damaged: list[DamagedPair] = []
    # Not splitlines(), which would also split at a U+2028 inside a string.
    lines = file.text.split("\n")[skip:]
    for done, line in enumerate(lines):
        if done % 100 == 0:
            progress(f"Reading {file.path.name}", done, len(lines))
        if not line.strip():
            continue
        try:
            with _faults_at(file, skip + done + 1):
                entry = _entry(json.loads(line), pairs)
        except FormatError as error:
            position = len(pairs) + len(damaged)
            entry = DamagedPair(
                position, "dotgui", (line,), str(file.path), error.line, error.cause
            )
        if isinstance(entry, Pair):
            pairs[entry.id] = entry
        elif isinstance(entry, Unpaired):
            unpaired.append(entry)
        elif isinstance(entry, Pin):
            pins.append(entry)
        else:
            damaged.append(entry)
    corpus = replace(header, pairs=tuple(pairs.values()), unpaired=tuple(unpaired))
    return replace(corpus, pins=tuple(pins), damaged=tuple(damaged))


def new_damage(corpus: Corpus, file: TextFile) -> tuple[DamagedPair, ...]:
    """The file's own bad lines, unlike the damaged pairs that it keeps from an earlier reading."""
    lines = set(file.text.split("\n")) if corpus.damaged else set()
    own = (entry for entry in corpus.damaged if entry.format == "dotgui")
    return tuple(entry for entry in own if lines.intersection(entry.texts))


def _entry(record: object, earlier_ids: Container[str]) -> Pair | Unpaired | Pin | DamagedPair:
    keys = record if isinstance(record, dict) else {}
    if "cause" in keys:
        return from_record(DamagedPair, record)
    if "text" in keys:
        return from_record(Pin, record)
    entry: Pair | Unpaired
    if "side" in keys:
        entry = from_record(Unpaired, record)
        fault = fault_of_tree(entry.tree)
    else:
        entry = from_record(Pair, record)
        fault = fault_of_pair(entry, earlier_ids)
    if fault:
        raise RecordError(fault)
    return entry


def corpus_text(corpus: Corpus) -> str:
    header = {"format": "dotgui", "version": VERSION}
    header |= to_record(replace(corpus, pairs=(), unpaired=(), pins=(), damaged=()))
    entries = (*corpus, *corpus.unpaired, *corpus.pins, *corpus.damaged)
    lines = [_line(header), *(_line(to_record(entry)) for entry in entries)]
    return "".join(lines)


def _line(record: object) -> str:
    return json.dumps(record, ensure_ascii=False, separators=(",", ":")) + "\n"


def _header(record: Any) -> Corpus:
    if not isinstance(record, dict) or record.pop("format", None) != "dotgui":
        raise RecordError("this is not the header of a .dotgui file")
    version = record.pop("version", None)
    if type(version) is not int or version < 1:
        raise RecordError("the header gives no format version")
    if version > VERSION:
        raise RecordError(
            f"the file has format version {version}, and this dotgui reads up to version "
            f"{VERSION}: open it with a newer dotgui"
        )
    if record.keys() & {"pairs", "unpaired", "pins", "damaged"}:
        raise RecordError("the header holds trees or pins, which belong on lines of their own")
    return from_record(Corpus, record)


@contextmanager
def _faults_at(file: TextFile, line: int) -> Iterator[None]:
    try:
        yield
    except json.JSONDecodeError as error:
        cause = f"the line is damaged or cut short: it is not JSON from column {error.colno} on"
        raise FormatError(file.path, line, cause) from error
    except RecursionError as error:
        raise FormatError(file.path, line, TOO_DEEP) from error
    except ValueError as error:
        raise FormatError(file.path, line, str(error)) from error
