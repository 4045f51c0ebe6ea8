"""Reads text files, and replaces them so that a failed write leaves the old ones whole."""

import os
import secrets
import shutil
import sys
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.foreign import refuse_binary
from dotgui.formats.limits import FILE_TOO_LARGE, MAX_FILE_BYTES
from dotgui.formats.text.encodings import decode, is_unicode
from dotgui.formats.text.packing import packed, unpacked


@dataclass(frozen=True, slots=True)
class TextFile:
    path: Path
    text: str
    """Its lines end in a bare line feed."""
    notes: tuple[str, ...] = ()
    """What the user should know of how it was read, such as a guessed encoding."""


@dataclass(slots=True)
class Opened:
    """The files that were read within `reading_files`."""

    encoding: str | None = None
    files: dict[Path, tuple[str, ...]] = field(default_factory=dict)
    """The notes on each."""
    guess: str = ""
    """The first encoding that was guessed."""
    needs_encoding: bool = False
    """Whether a file was not Unicode, if an encoding was given."""
    doubtful: bool = False
    """Whether a note says that something may have been misread."""
    sides: tuple[str, ...] = ()
    """What a file offers, if it has more than two."""

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for notes in self.files.values() for note in notes)


_OPENED: ContextVar[Opened] = ContextVar("opened")


@contextmanager
def reading_files(encoding: str | None) -> Iterator[Opened]:
    """Give `encoding` to every file read meanwhile, and collect their paths and notes.

    That reaches the files that a reader opens by itself, such as a TreeAligner's treebanks.
    """
    outer = _OPENED.get(Opened())
    opened = Opened(encoding or outer.encoding)
    token = _OPENED.set(opened)
    try:
        yield opened
    finally:
        _OPENED.reset(token)
        outer.files |= opened.files
        outer.guess = outer.guess or opened.guess


def remark(path: Path, note: str, *, doubtful: bool = False) -> None:
    """Add to the notes on a file that is being read."""
    opened = _OPENED.get(Opened())
    opened.files[path] = (*opened.files.get(path, ()), f"{path}: {note}")
    opened.doubtful |= doubtful


def offer_sides(names: Sequence[str]) -> None:
    _OPENED.get(Opened()).sides = tuple(names) if names[2:] else ()


def read_text(path: Path, encoding: str | None = None, *, may_be_blank: bool = False) -> TextFile:
    """Read text however it was saved. Refuses an empty, binary or oversized file."""
    return text_of(read_bytes(path), path, encoding, may_be_blank=may_be_blank)


def read_bytes(path: Path) -> bytes:
    """The file's content, unpacked. Refuses an oversized file."""
    try:
        if path.is_dir():
            raise FormatError(path, None, "this is a folder, not a file")
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            # A pipe has no size, and may have no end.
            data = b"" if size > MAX_FILE_BYTES else stream.read(-1 if size else MAX_FILE_BYTES + 1)
    except OSError as error:
        raise FormatError(path, None, f"cannot be read: {_reason(error)}") from error
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise FormatError(path, None, FILE_TOO_LARGE)
    if (content := unpacked(data, path, MAX_FILE_BYTES)) is None:
        raise FormatError(path, None, f"unpacked, {FILE_TOO_LARGE}")
    _OPENED.get(Opened()).files.setdefault(path, ())
    return content


def text_of(
    data: bytes, path: Path, encoding: str | None = None, *, may_be_blank: bool = False
) -> TextFile:
    opened = _OPENED.get(Opened())
    refuse_binary(data, path)
    text, notes, guess = decode(data, path, encoding or opened.encoding)
    if not may_be_blank and (not text or text.isspace()):
        raise FormatError(path, 1, "the file is empty")
    opened.needs_encoding |= bool(opened.encoding) and not is_unicode(data)
    opened.files[path], opened.guess = notes, opened.guess or guess
    return TextFile(path, text, notes)


def folded(name: str) -> str:
    """The same for names that Windows or macOS takes for one: apart in case or accents' coding."""
    return unicodedata.normalize("NFC", name).lower()


def file_identity(path: str | os.PathLike[str]) -> str:
    """The same for paths that lead to one file, which need not exist yet."""
    real = os.path.realpath(path)
    return folded(real) if sys.platform in ("win32", "darwin") else real


def write_texts(texts: Mapping[Path, str | bytes]) -> None:
    """Write files, text as UTF-8. None is replaced until all the new ones are safely on disk."""
    drafts: dict[Path, Path] = {}
    replaced: list[str] = []
    try:
        for path, text in texts.items():
            # Writing beside the real file keeps a symbolic link a link, and the rename atomic.
            real = Path(os.path.realpath(path))
            if real.exists():
                _check_replaceable(path, real)
            drafts[path] = real.with_name(f".dotgui-{secrets.token_hex(6)}.tmp")
            data = _encoded(text) if isinstance(text, str) else text
            _write_draft(drafts[path], packed(data, path))
            # There may be no old file, and memory sticks and network drives may have no modes.
            with suppress(OSError):
                shutil.copymode(real, drafts[path])
        for path, draft in drafts.items():
            draft.replace(os.path.realpath(path))
            replaced.append(str(path))
    except OSError as error:
        cause = f"cannot be written: {_reason(error)}"
        if replaced:
            cause += f". Already written, and no longer a match for it: {', '.join(replaced)}"
        raise FormatError(path, None, cause) from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _encoded(text: str) -> bytes:
    """In pieces, since one long call would hold the interpreter lock and stall the window."""
    size = 1 << 20
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    # A side named after a file whose name is not Unicode holds lone surrogates.
    return b"".join([piece.encode("utf-8", "backslashreplace") for piece in pieces])


def _check_replaceable(path: Path, real: Path) -> None:
    if not real.is_file():
        raise FormatError(path, None, "cannot be written: it is not an ordinary file")
    if not os.access(real, os.W_OK):
        raise FormatError(path, None, "cannot be written: it is read-only")
    if sys.platform == "win32":
        # A spreadsheet locks its file, which would else show only after others were replaced.
        try:
            real.open("r+b").close()
        except PermissionError as error:
            cause = "cannot be written: another program has it open, or you may not change it"
            raise FormatError(path, None, cause) from error


def _write_draft(draft: Path, data: bytes) -> None:
    with draft.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
