"""The native ``.dotgui`` file: JSON Lines, with a header and then one pair a line."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from dotgui.corpus import Corpus, Pair, Pin, Unpaired
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import TOO_DEEP
from dotgui.formats.records import RecordError, from_record, to_record
from dotgui.formats.soundness import fault_of_pair, fault_of_tree
from dotgui.formats.text_files import TextFile
from dotgui.progress import Progress

VERSION = 1


def recognises(text: str) -> bool:
    return text.lstrip().startswith("{")


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    file = files[0]
    if len(files) > 1:
        raise FormatError(file.path, None, "a .dotgui file holds a whole corpus: give it alone")
    # Not splitlines(), which would also split at a U+2028 inside a string.
    lines = [(n, line) for n, line in enumerate(file.text.split("\n"), 1) if line.strip()]
    with _faults_at(file, lines[0][0]):
        corpus = _header(json.loads(lines[0][1]))
    pairs: dict[str, Pair] = {}
    unpaired, pins = [], []
    for done, (number, line) in enumerate(lines[1:]):
        if done % 100 == 0:
            progress(f"Reading {file.path.name}", done, len(lines) - 1)
        with _faults_at(file, number):
            record = json.loads(line)
            if isinstance(record, dict) and "side" in record:
                unpaired.append(from_record(Unpaired, record))
                fault = fault_of_tree(unpaired[-1].tree)
            elif isinstance(record, dict) and "text" in record:
                pins.append(from_record(Pin, record))
                fault = None
            else:
                pair = from_record(Pair, record)
                fault = fault_of_pair(pair, pairs)
                pairs[pair.id] = pair
        if fault:
            raise FormatError(file.path, number, fault)
    return replace(corpus, pairs=tuple(pairs.values()), unpaired=tuple(unpaired), pins=tuple(pins))


def write(corpus: Corpus) -> tuple[str, ...]:
    header = {"format": "dotgui", "version": VERSION}
    header |= to_record(replace(corpus, pairs=(), unpaired=(), pins=()))
    entries = (*corpus, *corpus.unpaired, *corpus.pins)
    lines = [_line(header), *(_line(to_record(entry)) for entry in entries)]
    return ("".join(lines),)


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
    if record.keys() & {"pairs", "unpaired", "pins"}:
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
