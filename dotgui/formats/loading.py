"""Opens a corpus, whatever format its files are in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike
from os.path import isdir
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair
from dotgui.formats import pairing, samples, sentence_alignment
from dotgui.formats.base import Format
from dotgui.formats.damage import error_listing
from dotgui.formats.detection import recognise, recognise_links
from dotgui.formats.errors import FormatError
from dotgui.formats.native import format as native
from dotgui.formats.pairing import Entry
from dotgui.formats.penn import historical
from dotgui.formats.penn.brackets import IndexedTree
from dotgui.formats.registry import FORMATS
from dotgui.formats.text.files import TextFile, read_text, reading_files
from dotgui.formats.treebanks import treebank_files
from dotgui.progress import Progress, silent


@dataclass(frozen=True)
class Reading:
    corpus: Corpus
    """The good pairs, and the text of the others in its `damaged`."""
    format: Format
    notes: tuple[str, ...] = ()
    """What was guessed or assumed, for the user."""
    files: tuple[Path, ...] = ()
    """Every file that was read, also those that another named."""
    faults: tuple[DamagedPair, ...] = ()
    """The damage found now, without what a ``.dotgui`` file had already set aside."""
    guess: str = ""
    """The encoding of the first file for which it had to be guessed."""


def load(
    *files: str | PathLike[str],
    encoding: str | None = None,
    lone: bool | None = None,
    progress: Progress = silent,
) -> Corpus:
    """Read a whole corpus, ``SOURCE TARGET [LINKS]``, one treebank, or ``sample:NAME``.

    Formats are recognised by content. Nothing is changed and no link is added.
    Raises one FormatError that lists all faults.
    """
    reading = read_corpus(*files, encoding=encoding, lone=lone, progress=progress)
    if reading.faults:
        raise error_listing(reading.faults)
    return reading.corpus


def read_corpus(
    *files: str | PathLike[str],
    encoding: str | None = None,
    lone: bool | None = None,
    progress: Progress = silent,
) -> Reading:
    """Like `load`, but sets damaged pairs aside. Raises FormatError if nothing can be paired.

    `encoding` is that of the files that are not Unicode. `lone` says whether a single bracket
    file is one treebank, rather than alternating trees; if it is None, the trees decide.
    """
    if not files:
        raise FormatError(None, None, "no file was given")
    for name in files:
        if isinstance(name, str) and name.startswith(samples.PREFIX):
            if len(files) > 1:
                raise FormatError(name, None, "a sample is a whole corpus: give it alone")
            sample = samples.about(name.removeprefix(samples.PREFIX))
            read = read_corpus(*sample.files, progress=progress)
            return replace(read, corpus=_named(read.corpus, sample.source_name, sample.target_name))
    if len(files) > 3:
        cause = "too many files: give a source, a target and at most one file of links"
        raise FormatError(files[3], None, cause)
    with reading_files(encoding) as opened:
        read = _read(list(map(Path, files)), lone, progress)
    notes = (*opened.notes, *read.notes)
    return replace(read, notes=notes, files=tuple(opened.files), guess=opened.guess)


def _read(paths: Sequence[Path], lone: bool | None, progress: Progress) -> Reading:
    sides = [list(map(read_text, treebank_files(p) if isdir(p) else [p])) for p in paths[:2]]  # noqa: PTH112
    first = sides[0][0]
    format = recognise(first)
    if format.read:
        texts = [*(file for side in sides for file in side), *map(read_text, paths[2:])]
        corpus = format.read(texts, progress)
        is_native = format is FORMATS["dotgui"]
        faults = native.new_damage(corpus, first) if is_native else corpus.damaged
        notes = tuple(f"{first.path}: {note}" for note in format.notes(corpus))
        return Reading(corpus, format, notes, faults=faults)
    for file in [file for side in sides for file in side][1:]:
        if (other := recognise(file)) is not format:
            cause = f"its format ({other.title}) is not that of {first.path} ({format.title})"
            raise FormatError(file.path, None, cause)
    parts = [[pairing.read_entries(format, file, progress) for file in side] for side in sides]
    entries = [[entry for part in side for entry in part] for side in parts]
    notes = ()
    if len(sides) == 1:
        corpus, notes = _one_side(format, paths[0], first, entries[0], lone, progress)
    else:
        names = [[file.path.stem for file in side] for side in sides]
        if names[0] == names[1]:
            # Two files that each lack a tree would hide each other in the totals.
            for source, target, *both in zip(*sides, *parts, strict=True):
                pairing.check_counts(both, (source.path, target.path))
        pairing.check_counts(entries, paths)
        link_file = read_text(paths[2], may_be_blank=True) if paths[2:] else None
        links = (recognise_links(link_file), link_file) if link_file else None
        if link_file and not link_file.text.strip():
            notes = (f"{link_file.path} is empty, and adds no links",)
        corpus = pairing.paired(format, entries[0], entries[1], links, progress)
        corpus = _named(corpus, *pairing.side_names(paths[0], paths[1]))
    if format.alternates and not any(_is_indexed(side) for side in entries):
        format = FORMATS["penn"]
    return Reading(corpus, format, notes, faults=corpus.damaged)


def _one_side(
    format: Format,
    path: Path,
    first: TextFile,
    entries: Sequence[Entry],
    lone: bool | None,
    progress: Progress,
) -> tuple[Corpus, tuple[str, ...]]:
    assumed = lone is None and format.alternates
    if assumed:
        lone = not _is_indexed(entries) and (
            historical.is_historical(first)
            or sentence_alignment.seem_unrelated(pairing.sentences(entries))
        )
    if lone or not format.alternates:
        corpus = replace(pairing.lone_treebank(format, entries), source_name=path.stem)
        note = f"{path} was read as a lone treebank: its {len(entries):,} trees have no partners"
    else:
        pairing.check_alternation(entries)
        corpus = pairing.paired(format, entries[::2], entries[1::2], progress=progress)
        note = f"{path} was read as alternating trees: a source tree, then its target tree"
    return corpus, (note,) if assumed or not format.alternates else ()


def _is_indexed(entries: Sequence[Entry]) -> bool:
    return any(isinstance(entry, IndexedTree) and entry.indices for entry in entries)


def _named(corpus: Corpus, source_name: str, target_name: str) -> Corpus:
    return replace(corpus, source_name=source_name, target_name=target_name)
