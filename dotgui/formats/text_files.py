"""Reads text files, and replaces them so that a failed write leaves the old ones whole."""

import codecs
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from dotgui.formats.errors import FormatError


@dataclass(frozen=True, slots=True)
class TextFile:
    path: Path
    text: str
    """Never blank. Its lines end in a bare line feed."""
    notes: tuple[str, ...] = ()
    """What the user should know of how it was read, such as a guessed encoding."""


def read_text(path: Path) -> TextFile:
    """Read UTF-8, or UTF-16 with a byte-order mark. Refuses an empty or binary file."""
    if path.is_dir():
        raise FormatError(path, None, "this is a folder, not a file")
    try:
        data = path.read_bytes()
    except OSError as error:
        raise FormatError(path, None, f"cannot be read: {_reason(error)}") from error
    encoding = "UTF-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "UTF-8"
    if encoding == "UTF-8" and b"\0" in data:
        line = data.count(b"\n", 0, data.index(b"\0")) + 1
        raise FormatError(path, line, "this is a binary file, not text")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"this is not {encoding} text: the file is binary or in another encoding"
        raise FormatError(path, line, cause) from error
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise FormatError(path, 1, "the file is empty")
    return TextFile(path, text)


def write_texts(texts: Mapping[Path, str]) -> None:
    """Write UTF-8 files. None is replaced until all the new ones are safely on disk."""
    drafts: dict[Path, Path] = {}
    try:
        for path, text in texts.items():
            # Writing beside the real file keeps a symbolic link a link, and the rename atomic.
            real = Path(os.path.realpath(path))
            if real.exists() and not real.is_file():
                raise FormatError(path, None, "cannot be written: it is not an ordinary file")
            if real.exists() and not os.access(real, os.W_OK):
                raise FormatError(path, None, "cannot be written: it is read-only")
            drafts[path] = real.with_name(f".dotgui-{secrets.token_hex(6)}.tmp")
            _write_draft(drafts[path], text)
            if real.exists():
                shutil.copymode(real, drafts[path])
        for path, draft in drafts.items():
            draft.replace(os.path.realpath(path))
    except OSError as error:
        raise FormatError(path, None, f"cannot be written: {_reason(error)}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _write_draft(draft: Path, text: str) -> None:
    with draft.open("xb") as stream:
        # A side named after a file whose name is not Unicode holds lone surrogates.
        stream.write(text.encode("utf-8", "backslashreplace"))
        stream.flush()
        os.fsync(stream.fileno())


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
