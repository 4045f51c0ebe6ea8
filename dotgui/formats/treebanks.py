"""Reads monolingual treebanks: bracketed trees that have no partners."""

import os
from os import PathLike
from pathlib import Path

from dotgui.corpus import Tree
from dotgui.formats.brackets import read_trees
from dotgui.formats.errors import FormatError
from dotgui.formats.text_files import read_text
from dotgui.progress import Progress, silent

_EXTENSIONS = (".mrg", ".ptb", ".psd")


def load_treebank(*paths: str | PathLike[str], progress: Progress = silent) -> tuple[Tree, ...]:
    """The trees in some files, and in the bracket files at any depth in some folders.

    Raises FormatError for a path that is missing or holds no trees.
    """
    files = [file for path in paths for file in treebank_files(path)]
    trees: list[Tree] = []
    for done, file in enumerate(files):
        progress(f"Reading {file.name}", done, len(files))
        for indexed in read_trees(read_text(file).text, file):
            trees.append(indexed.tree)
            if len(trees) % 200 == 0:
                progress(f"Reading {file.name}", done, len(files))
    return tuple(trees)


def treebank_files(path: str | PathLike[str]) -> list[Path]:
    """The file itself, or a folder's bracket files by name. Raises FormatError if there is none."""
    # These two, unlike Path's own, answer False for a name that the system refuses.
    if os.path.isfile(path):  # noqa: PTH113
        return [Path(path)]
    if not os.path.isdir(path):  # noqa: PTH112
        raise FormatError(path, None, "there is no such treebank file or folder")
    found = (file for file in Path(path).rglob("*") if file.suffix.lower() in _EXTENSIONS)
    files = sorted(file for file in found if file.is_file())
    if not files:
        raise FormatError(path, None, f"this folder has no {', '.join(_EXTENSIONS)} files")
    return files
