"""The lines that a command is to work on, from standard input or a file, however it was saved."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from unicodedata import normalize

from dotgui.cli.corpus_input import report_notes
from dotgui.formats import FormatError
from dotgui.formats.foreign import refuse_binary
from dotgui.formats.limits import FILE_TOO_LARGE, MAX_FILE_BYTES
from dotgui.formats.text.encodings import check_encoding, marked_encoding
from dotgui.formats.text.files import TextFile, read_text, reading_files, text_of
from dotgui.formats.text.packing import is_packed, unpacked

STANDARD_INPUT = Path("standard input")
_BLOCK = 2**16


def input_lines(path: str | Path | None, encoding: str | None) -> Iterator[str]:
    """Each line without its end. Standard input, for None or "-", is read as it comes.

    Its encoding cannot be guessed before it ends, so a line that is neither Unicode nor in
    `encoding` keeps its bad bytes as lone surrogates, for the command to refuse.
    """
    check_encoding(encoding, None)
    if path is not None and str(path) != "-":
        with reading_files(encoding) as opened:
            file = read_text(Path(path), may_be_blank=True)
        report_notes(opened.notes, opened.guess)
        return _lines_of(file)
    if not isinstance(sys.stdin, io.TextIOWrapper):
        return map(_bare, sys.stdin)
    return _streamed(iter(partial(sys.stdin.buffer.read1, _BLOCK), b""), encoding)


def _lines_of(file: TextFile) -> Iterator[str]:
    return iter(file.text.removesuffix("\n").split("\n") if file.text else ())


def _streamed(blocks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
    first = next(blocks, b"")
    refuse_binary(first, STANDARD_INPUT)
    wide = marked_encoding(first[: len(first) // 2 * 2]) not in (None, "UTF-8") or b"\0" in first
    if wide or is_packed(first) or first.rstrip().count(b"\r") > 2 * first.count(b"\n"):
        # These come from files, not from someone who waits for each answer.
        data = unpacked(b"".join((first, *blocks)), STANDARD_INPUT, MAX_FILE_BYTES)
        if data is None:
            raise FormatError(STANDARD_INPUT, None, f"unpacked, {FILE_TOO_LARGE}")
        with reading_files(encoding) as opened:
            file = text_of(data, STANDARD_INPUT, may_be_blank=True)
        report_notes(opened.notes, opened.guess)
        yield from _lines_of(file)
        return
    is_utf8 = True
    for line in _byte_lines(chain([first], blocks)):
        text = line.decode("utf-8", "surrogateescape")
        # Once a line has shown that the input is in the other encoding, the rest is too.
        if encoding and not (is_utf8 := is_utf8 and text == line.decode("utf-8", "replace")):
            text = codecs.decode(line, encoding, "surrogateescape")
        if text != "\x1a":
            yield _bare(text)


def _byte_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for block in blocks:
        *lines, rest = (rest + block).split(b"\n")
        yield from lines
    if rest:
        yield rest


def _bare(line: str) -> str:
    return normalize("NFC", line.rstrip("\r\n\x1a").replace("\r", " ").replace("\ufeff", ""))
