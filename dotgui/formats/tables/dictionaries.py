"""Reads what a linker can learn word translations from: a dictionary, and parallel text."""

from os import PathLike
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.text.files import read_text

_Path = str | PathLike[str]


def read_dictionary(path: _Path, encoding: str | None = None) -> list[tuple[str, str]]:
    """One entry a line: two words, or two phrases and a tab. Further columns are ignored."""
    entries = []
    for number, line in enumerate(_lines(path, encoding), 1):
        if line.strip():
            sides = _sides(line) or line.split()
            if len(sides) != 2 or not all(sides):
                cause = "expected a source word and a target word, with a tab between them"
                raise FormatError(path, number, cause)
            entries.append((sides[0], sides[1]))
    return entries


def read_parallel_text(
    *paths: _Path, encoding: str | None = None
) -> list[tuple[list[str], list[str]]]:
    """Tokenised sentences: two files line by line, or one with a tab or ``|||`` in each line."""
    if len(paths) not in (1, 2):
        raise FormatError(None, None, "parallel text is one file, or a source and a target file")
    lines = _lines(paths[0], encoding)
    if len(paths) == 2:
        targets = _lines(paths[1], encoding)
        if len(lines) != len(targets):
            cause = f"its line count is {len(targets):,}, but that of {paths[0]} is {len(lines):,}"
            raise FormatError(paths[1], None, cause)
        return [(s.split(), t.split()) for s, t in zip(lines, targets, strict=True)]
    sentences = []
    for number, line in enumerate(lines, 1):
        if sides := _sides(line):
            sentences.append((sides[0].split(), sides[1].split()))
        elif line.strip():
            cause = "expected a sentence and its translation, with a tab or ||| between them"
            raise FormatError(paths[0], number, cause)
    return sentences


def _lines(path: _Path, encoding: str | None) -> list[str]:
    return read_text(Path(path), encoding).text.removesuffix("\n").split("\n")


def _sides(line: str) -> list[str]:
    mark = next((mark for mark in ("\t", "|||") if mark in line), None)
    return [side.strip() for side in line.split(mark)[:2]] if mark else []
