"""What ``transform`` is to work on: lines of sentences or of brackets, or a treebank's trees."""

import re
from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import dotgui
from dotgui import FormatError, Tree
from dotgui.cli.console import warn
from dotgui.cli.corpus_input import report_notes
from dotgui.cli.text_input import STANDARD_INPUT, input_lines
from dotgui.formats.damage import Damage
from dotgui.formats.detection import treebank_or_corpus
from dotgui.formats.folders import is_folder
from dotgui.formats.tables.reader import Sheet, read_sheet
from dotgui.formats.text.files import TextFile, read_text, reading_files
from dotgui.formats.text.packing import extension
from dotgui.progress import silent

_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')


class Entry(NamedTuple):
    place: str
    """Such as "standard input, line 3"."""
    text: str
    given: str | Tree
    fault: str = ""
    """Why it could not be read."""


def entries(arguments: Namespace) -> Iterable[Entry]:
    """A damaged tree is an entry too, so that those after it keep their places."""
    name = STANDARD_INPUT if arguments.input in (None, "-") else Path(arguments.input)
    if name is not STANDARD_INPUT:
        with reading_files(arguments.encoding) as opened:
            trees = _treebank(name, arguments.trees)
        if trees is not None:
            report_notes(opened.notes, opened.guess)
            return [_of_tree(name, number, tree) for number, tree in enumerate(trees, 1)]
    lines = input_lines(arguments.input, arguments.encoding)
    if extension(name) in (".csv", ".tsv"):
        lines = _column(name, list(lines))
    return _of_lines(name, lines, arguments.trees)


def _column(path: Path, lines: list[str]) -> Iterator[str]:
    """The cells of a table with one column, which a spreadsheet may have put in quotation marks."""
    sheet = read_sheet("\n".join(lines), extension(path))
    if sheet and _has_columns(sheet):
        cause = f"this has {sheet.width} columns, but --input takes one sentence a line"
        raise FormatError(path, None, cause)
    cells = [_QUOTED.fullmatch(line) for line in lines]
    if any(cells):
        warn(f"{path}: quotation marks around a whole cell were taken off")
    both = zip(cells, lines, strict=True)
    return (cell[1].replace('""', '"') if cell else line for cell, line in both)


def _has_columns(sheet: Sheet) -> bool:
    """Every sentence may have its comma, but that has a space after it."""
    further = [cell for row in sheet.rows for cell in row.raw[1:] if cell.strip()]
    return 2 * sum(not cell.startswith(" ") for cell in further) > len(sheet.rows)


def _treebank(path: Path, by_line: bool) -> list[Tree | Damage] | None:
    """None for a file that is read line by line."""
    if is_folder(path):
        return [*dotgui.load_treebank(path)]
    file = read_text(path, may_be_blank=True)
    format = treebank_or_corpus(file) if file.text.strip() else None
    if format is None or format.sentences or format.links_alone:
        return None
    if format.trees is None:
        cause = f"this is a corpus ({format.title}), but --input takes sentences or a treebank"
        raise FormatError(path, None, cause)
    # Text may well start with a bracket.
    if format.alternates and (_has_a_tree_a_line(file) if by_line else extension(path) == ".txt"):
        return None
    return [*format.trees.read_trees(file, silent)]


def _has_a_tree_a_line(file: TextFile) -> bool:
    return not any(line[:1].isspace() and line.strip() for line in file.text.split("\n"))


def _of_tree(path: Path, number: int, tree: Tree | Damage) -> Entry:
    if isinstance(tree, Tree):
        return Entry(f"{path}, sentence {number}", tree.sentence, tree)
    return Entry(f"{path}, line {tree.line or '?'}", "", "", tree.cause)


def _of_lines(path: Path, lines: Iterator[str], are_trees: bool) -> Iterator[Entry]:
    has_columns = False
    for number, line in enumerate(lines, 1):
        place, text = f"{path}, line {number}", line.encode("utf-8", "replace").decode("utf-8")
        if not (are_trees or has_columns) and (has_columns := "\t" in text.strip()):
            warn(f"{place} has columns, but each whole line is taken for one sentence")
        if text != line:
            yield Entry(
                place, text, "", "the line is not UTF-8 text: --encoding names its encoding"
            )
            continue
        try:
            given = dotgui.parse_tree(text.strip()) if are_trees and text.strip() else text.strip()
        except FormatError as error:
            yield Entry(place, text, "", error.cause)
        else:
            yield Entry(place, text, given)
