"""Opens a corpus, whatever format its files are in."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from dotgui.corpus import Corpus
from dotgui.formats import samples
from dotgui.formats.errors import FormatError
from dotgui.formats.registry import FORMATS, Format
from dotgui.formats.text_files import TextFile, read_text
from dotgui.progress import Progress, silent


def load(*files: str | PathLike[str], progress: Progress = silent) -> Corpus:
    """Read one file with a whole corpus, a source and a target file, or ``sample:NAME``.

    Formats are recognised by content. Nothing is changed and no link is added.
    Raises FormatError for a file that cannot be read.
    """
    if not files:
        raise FormatError(None, None, "no file was given")
    for name in files:
        if isinstance(name, str) and name.startswith(samples.PREFIX):
            if len(files) > 1:
                raise FormatError(name, None, "a sample is a whole corpus: give it alone")
            sample = samples.about(name.removeprefix(samples.PREFIX))
            corpus = load(*sample.files, progress=progress)
            return replace(corpus, source_name=sample.source_name, target_name=sample.target_name)
    texts = [read_text(Path(file)) for file in files]
    first = _recognise(texts[0])
    for text in texts[1:2]:
        if (other := _recognise(text)) is not first:
            cause = f"its format ({other.title}) is not that of {texts[0].path} ({first.title})"
            raise FormatError(text.path, None, cause)
    return first.read(texts, progress)


def _recognise(file: TextFile) -> Format:
    for entry in FORMATS.values():
        if entry.recognises(file.text):
            return entry
    content = file.text.lstrip()
    line = file.text.count("\n", 0, len(file.text) - len(content)) + 1
    start = content[:30].splitlines()[0]
    known = ", ".join(entry.title for entry in FORMATS.values())
    raise FormatError(file.path, line, f"{start!r} starts no format that dotgui reads ({known})")
