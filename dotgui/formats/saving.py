"""Writes a corpus in the format that its paths ask for, and says what that leaves out."""

from os import PathLike
from os.path import realpath
from pathlib import Path

from dotgui.corpus import Corpus
from dotgui.formats.errors import FormatError
from dotgui.formats.registry import FORMATS, Format
from dotgui.formats.soundness import fault_of_corpus
from dotgui.formats.text_files import write_texts


def save(corpus: Corpus, *paths: str | PathLike[str], format: str | None = None) -> None:
    """Write `corpus` in the named format, or else in the one that the extension stands for.

    Raises FormatError if it cannot be written, and then leaves any old files whole.
    """
    chosen = output_format(*paths, format=format)
    if fault := fault_of_corpus(corpus):
        raise FormatError(paths[0], None, f"not written, as it could not be read back: {fault}")
    write_texts(chosen.write(corpus, list(map(Path, paths))))


def losses(corpus: Corpus, *paths: str | PathLike[str], format: str | None = None) -> list[str]:
    """What `save` would leave out, each thing in words. Given `format`, it needs no paths."""
    chosen = _named(format) if format and not paths else output_format(*paths, format=format)
    return chosen.losses(corpus)


def output_format(*paths: str | PathLike[str], format: str | None = None) -> Format:
    """The format that `save` would write. Raises FormatError if the paths do not suit it."""
    if not paths:
        raise FormatError(None, None, "no file to write was given")
    chosen = _named(format) if format else _by_extension(Path(paths[0]))
    if len(paths) != chosen.files:
        needed = "one file" if chosen.files == 1 else "two files, the source and the target"
        cause = f"the format “{chosen.name}” is written to {needed}, not to {len(paths)}"
        raise FormatError(paths[0], None, cause)
    if len({realpath(path) for path in paths}) < len(paths):
        raise FormatError(paths[-1], None, "the source and the target need a file each")
    for path in paths[1:]:
        if not format and _by_extension(Path(path)) is not chosen:
            raise FormatError(path, None, f"the extension does not go with that of {paths[0]}")
    return chosen


def _named(name: str) -> Format:
    if name not in FORMATS:
        cause = f"there is no format “{name}”; choose from {', '.join(FORMATS)}"
        raise FormatError(None, None, cause)
    return FORMATS[name]


def _by_extension(path: Path) -> Format:
    for entry in FORMATS.values():
        if path.suffix.lower() in entry.extensions:
            return entry
    known = ", ".join(dict.fromkeys(entry.extensions[0] for entry in FORMATS.values()))
    raise FormatError(path, None, f"the extension stands for no format; choose from {known}")
