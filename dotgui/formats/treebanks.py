"""Reads monolingual treebanks: trees that have no partners."""

import os
from os import PathLike
from pathlib import Path

from dotgui.corpus import Tree
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.detection import recognise
from dotgui.formats.errors import FormatError
from dotgui.formats.registry import FORMATS
from dotgui.formats.text.files import read_text
from dotgui.progress import Progress, silent

_EXTENSIONS = tuple(dict.fromkeys(x for e in FORMATS.values() if e.trees for x in e.extensions))


def load_treebank(
    *paths: str | PathLike[str], encoding: str | None = None, progress: Progress = silent
) -> tuple[Tree, ...]:
    """The trees in some files, and in the treebank files at any depth in some folders.

    Raises one FormatError that lists all bad trees, or for a path that holds no trees.
    """
    files = [file for path in paths for file in treebank_files(path)]
    entries: list[Tree | Damage] = []
    for done, path in enumerate(files):

        def report(activity: str, _done: int, _total: int, done: int = done) -> None:
            progress(activity, done, len(files))

        file = read_text(path, encoding)
        format = recognise(file)
        if format.trees is None:
            raise FormatError(path, None, f"this is a corpus ({format.title}), not a treebank")
        entries += format.trees.read_trees(file, report)
    if damages := [entry for entry in entries if isinstance(entry, Damage)]:
        raise error_listing(damages)
    return tuple(entry for entry in entries if isinstance(entry, Tree))


def treebank_files(path: str | PathLike[str]) -> list[Path]:
    """The file itself, or a folder's treebank files by name, but for hidden ones.

    Raises FormatError for none.
    """
    # These two, unlike Path's own, answer False for a name that the system refuses.
    if os.path.isfile(path):  # noqa: PTH113
        return [Path(path)]
    if not os.path.isdir(path):  # noqa: PTH112
        raise FormatError(path, None, "there is no such treebank file or folder")
    # By parts, since Windows would sort the paths themselves without regard to case.
    found = sorted(Path(path).rglob("*"), key=lambda file: file.parts)
    files = [
        file
        for file in found
        if file.suffix.lower() in _EXTENSIONS
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
        and file.is_file()
    ]
    if not files:
        raise FormatError(path, None, f"this folder has no {', '.join(_EXTENSIONS)} files")
    return files
