"""Packed files: gzip, bzip2 and xz."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path, PurePath
from typing import TypeVar

from dotgui.formats.errors import FormatError

_Path = TypeVar("_Path", bound=PurePath)

_SUFFIXES = (".gz", ".bz2", ".xz")
_OPENERS: Mapping[bytes, Callable[[io.BytesIO], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda stream: gzip.GzipFile(fileobj=stream),
    **dict.fromkeys((b"BZh%d1AY&SY" % level for level in range(1, 10)), bz2.BZ2File),
    b"\xfd7zXZ\0": lzma.LZMAFile,
}
_STEP = 2**20


def inner_name(path: _Path) -> _Path:
    """The path without a packer's extension, which says nothing of the format."""
    return path.with_suffix("") if path.suffix.lower() in _SUFFIXES else path


def extension(path: PurePath) -> str:
    return inner_name(path).suffix.lower()


def is_packed(data: bytes) -> bool:
    return data.startswith(tuple(_OPENERS))


def unpacked(data: bytes, path: Path, most: int) -> bytes | None:
    """The content, or None if that has over `most` bytes. It is measured before any is kept."""
    opener = next((opener for mark, opener in _OPENERS.items() if data.startswith(mark)), None)
    if opener is None:
        return data
    try:
        with opener(io.BytesIO(data)) as stream:
            size = 0
            while part := stream.read(_STEP):
                if (size := size + len(part)) > most:
                    return None
            stream.seek(0)
            return stream.read(size)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise FormatError(path, None, "the packed file is damaged or cut short") from error


def packed(data: bytes, path: Path) -> bytes:
    """`data` as the extension of `path` asks for it."""
    packers: Mapping[str, Callable[[bytes], bytes]] = {
        ".gz": lambda data: gzip.compress(data, mtime=0),
        ".bz2": bz2.compress,
        ".xz": lzma.compress,
    }
    return packers.get(path.suffix.lower(), bytes)(data)
