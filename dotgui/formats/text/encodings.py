"""Turns a file's bytes into text that is the same however the file was saved."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from dotgui.formats.errors import FormatError

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""", re.IGNORECASE)
_NATIVE = re.compile(r"[\s\ufeff]*\{")
_SAMPLE = 2**16


class Decoded(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()
    guess: str = ""
    """The encoding, if it was guessed."""


def decode(data: bytes, path: Path, encoding: str | None = None) -> Decoded:
    """The text, with bare line feeds and composed accents, and notes for the user.

    `encoding` is for a file that is not Unicode, so that it can be given beside one that is.
    """
    text, notes, guess = _characters(data, path, encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FormatError(path, line, "this is a binary file, not text")
    if _NATIVE.match(text):
        # The strings of a .dotgui file are exactly what the user had.
        return Decoded(re.sub("(?m)^\ufeff+", "", text) if "\ufeff" in text else text, notes, guess)
    # DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    composed = unicodedata.normalize("NFC", text)
    if composed != text:
        notes += (f"{path}: letters and their accents were composed (Unicode NFC)",)
    return Decoded(composed, notes, guess)


def _characters(data: bytes, path: Path, chosen: str | None) -> Decoded:
    if chosen and not _is_encoding(chosen):
        raise FormatError(path, None, f"there is no text encoding “{chosen}”")
    if marked := _marked_encoding(data):
        return Decoded(_strictly(data, path, marked))
    if b"\0" in data:
        return Decoded(_strictly(data, path, chosen or "Latin-1"))
    named = chosen or _declared_encoding(data)
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        if named:
            return Decoded(_strictly(data, path, named))
        guess = _guess(data)
        note = f"{path} is not UTF-8: it was read as {guess}, which is a guess at its encoding"
        return Decoded(_strictly(data, path, guess), (note,), guess)
    # The ISO 2022 encodings are ASCII with escapes.
    if named and text.isascii() and "\x1b" in text:
        return Decoded(_strictly(data, path, named))
    if named and not text.isascii() and codecs.lookup(named).name != "utf-8":
        return Decoded(text, (f"{path} is valid UTF-8, and was read as that, not as {named}",))
    return Decoded(text)


def _marked_encoding(data: bytes) -> str | None:
    """By a byte-order mark, or by the zero bytes that UTF-16 gives to ASCII characters."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if len(data) % 2:
        return None
    start = data[:_SAMPLE]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _declared_encoding(data: bytes) -> str | None:
    """An editor that saves in another encoding leaves the declaration, so “UTF” proves nothing."""
    declaration = _DECLARATION.match(data[:500])
    name = declaration[1].decode() if declaration else ""
    if not _is_encoding(name) or codecs.lookup(name).name.startswith("utf"):
        return None
    return name


def _is_encoding(name: str) -> bool:
    try:
        b"text".decode(name, "replace")
    except (LookupError, ValueError):
        return False
    return True


def _guess(data: bytes) -> str:
    lenient = data.decode("utf-8", "replace")
    bad = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 2 * bad:
        return "UTF-8"  # With a stray byte, which is refused: a code page would garble the rest.
    runs = re.findall(rb"[\x80-\xff]+", data[:_SAMPLE])
    # Western languages seldom have two accented letters in a row; other scripts have little else.
    if len(runs) > 3 and sum(map(len, runs)) > 2 * len(runs):
        from charset_normalizer import from_bytes

        if best := from_bytes(b" ".join(runs)).best():
            return best.encoding
    return "Latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "Windows-1252"


def _strictly(data: bytes, path: Path, encoding: str) -> str:
    # Files that call themselves Latin-1 use its control codes for Windows' quotes and dashes.
    if codecs.lookup(encoding).name == "iso8859-1":
        try:
            return data.decode("cp1252")
        except UnicodeDecodeError:
            return data.decode(encoding)
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        good = data[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        line = good.decode(encoding, "replace").count("\n") + 1
        cause = f"this is not {encoding} text: mend the line, or choose the file's encoding"
        raise FormatError(path, line, cause) from error
