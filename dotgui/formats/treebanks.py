"""Reads monolingual treebanks: trees that have no partners."""

import os
from os import PathLike
from pathlib import Path

from dotgui.corpus import Tree
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.detection import recognise, unknown_format
from dotgui.formats.errors import FormatError
from dotgui.formats.folders import Recognised, is_folder, read_folder
from dotgui.formats.text.files import read_text, reading_files
from dotgui.progress import Progress, silent


def load_treebank(
    *paths: str | PathLike[str], encoding: str | None = None, progress: Progress = silent
) -> tuple[Tree, ...]:
    """The trees in some files, and in the treebank files at any depth in some folders.

    Raises one FormatError that lists all bad trees, or for a path that holds no trees.
    """
    with reading_files(encoding):
        files = [file for path in paths for file in _files(Path(path))]
        entries: list[Tree | Damage] = []
        for done, (file, format) in enumerate(files):

            def report(activity: str, _done: int, _total: int, done: int = done) -> None:
                progress(activity, done, len(files))

            if format.trees is None:
                cause = f"this is a corpus ({format.title}), not a treebank"
                raise FormatError(file.path, None, cause)
            if format.sentences:
                raise unknown_format(file)
            entries += format.trees.read_trees(file, report)
    if damages := [entry for entry in entries if isinstance(entry, Damage)]:
        raise error_listing(damages)
    return tuple(entry for entry in entries if isinstance(entry, Tree))


def _files(path: Path) -> list[Recognised]:
    if is_folder(path):
        return read_folder(path)
    # Unlike Path's own, this answers False for a name that the system refuses.
    if not os.path.isfile(path):  # noqa: PTH113
        raise FormatError(path, None, "there is no such treebank file or folder")
    file = read_text(path)
    return [(file, recognise(file))]
