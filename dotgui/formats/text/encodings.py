"""Turns a file's bytes into text that is the same however the file was saved."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from dotgui.formats.errors import FormatError
from dotgui.formats.text.code_pages import WESTERN, likely_encodings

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
_SUPERSETS = {"shift_jis": "cp932", "big5": "cp950", "gb2312": "gb18030", "euc_kr": "cp949"}
"""What Windows writes when it says that it writes these."""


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
    if "\r" in text:
        text, stray = _line_feeds(text)
        if stray:
            notes += (f"{path}, line {stray}: a carriage return within a line was read as a space",)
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


def _line_feeds(text: str) -> tuple[str, int]:
    """The text without carriage returns, and the first line that had a stray one, or 0."""
    if "\r\n" in text:
        text = re.sub(r"(?<!\r)\r++\n", "\n", text)
    if text.count("\r") > text.count("\n") or "\r" not in text or _NATIVE.match(text):
        return text.replace("\r", "\n"), 0
    lines = [line.strip("\r") for line in text.split("\n")]
    # Rows of a table, or trees, are whole lines even where the line ends are mixed.
    whole = re.compile(r"\s*$|.*(?:\t|\|\|\|)|\s*[(<#]")
    for number, line in enumerate(lines):
        if "\r" in line and all(map(whole.match, line.split("\r"))):
            lines[number] = line.replace("\r", "\n")
    text = "\n".join(lines)
    stray = text.count("\n", 0, text.index("\r")) + 1 if "\r" in text else 0
    return text.replace("\r", " "), stray


def is_unicode(data: bytes) -> bool:
    try:
        return bool(marked_encoding(data)) or "\x1b" not in data.decode("utf-8")
    except UnicodeDecodeError:
        return False


def check_encoding(name: str | None, path: Path | None) -> None:
    if name and not _is_encoding(name):
        raise FormatError(path, None, f"there is no text encoding “{name}”")


def _characters(data: bytes, path: Path, chosen: str | None) -> Decoded:
    check_encoding(chosen, path)
    if marked := marked_encoding(data):
        return Decoded(_strictly(data, path, marked))
    if b"\0" in data:
        return Decoded(_strictly(data, path, chosen or "Latin-1"))
    named = chosen or _declared_encoding(data)
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        if named:
            return Decoded(_strictly(data, path, named))
        guess = _guess(data, path)
        note = f"{path} is not UTF-8: it was read as {guess}, which is a guess at its encoding"
        return Decoded(_strictly(data, path, guess), (note,), guess)
    # The ISO 2022 encodings are ASCII with escapes.
    if named and text.isascii() and "\x1b" in text:
        return Decoded(_strictly(data, path, named))
    if named and not text.isascii() and codecs.lookup(named).name != "utf-8":
        return Decoded(text, (f"{path} is valid UTF-8, and was read as that, not as {named}",))
    return Decoded(text)


def marked_encoding(data: bytes) -> str | None:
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


def _guess(data: bytes, path: Path) -> str:
    runs = re.findall(r"[^\0-\x7f]+", data.decode("utf-8", "replace"))
    if sum(len(run) for run in runs if "\ufffd" not in run) >= sum(r.count("\ufffd") for r in runs):
        return "UTF-8"  # With a stray byte, which is refused: a code page would garble the rest.
    best, *rivals = likely_encodings(data)
    if rivals:
        readings = [
            FormatError(None, None, f"as {guess.encoding}: {guess.text[:60]}")
            for guess in (best, *rivals[:3])
        ]
        cause = "this is not UTF-8, and its encoding is in doubt: choose one (--encoding). It reads"
        raise FormatError(path, None, cause, readings)
    undefined = best.encoding == WESTERN and re.search(rb"[\x81\x8d\x8f\x90\x9d]", data)
    return "Latin-1" if undefined else best.encoding


def _strictly(data: bytes, path: Path, encoding: str) -> str:
    # Files that call themselves Latin-1 use its control codes for Windows' quotes and dashes.
    if codecs.lookup(encoding).name == "iso8859-1":
        try:
            return data.decode("cp1252")
        except UnicodeDecodeError:
            return data.decode(encoding)
    try:
        return data.decode(_SUPERSETS.get(codecs.lookup(encoding).name, encoding))
    except UnicodeError as error:
        good = data[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        line = good.decode(encoding, "replace").count("\n") + 1
        cause = f"this is not {encoding} text: mend the line, or choose the file's encoding"
        raise FormatError(path, line, cause) from error
