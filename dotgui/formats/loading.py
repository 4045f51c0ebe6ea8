"""Opens a corpus, whatever format its files are in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair, Unpaired
from dotgui.formats import pairing, samples, sentence_alignment
from dotgui.formats.base import Format
from dotgui.formats.damage import error_listing
from dotgui.formats.detection import (
    holds_links,
    recognise_links,
    treebank_or_corpus,
    unknown_format,
)
from dotgui.formats.errors import FormatError
from dotgui.formats.folders import Recognised, is_folder, read_folder
from dotgui.formats.matching import Matching
from dotgui.formats.names import side_names
from dotgui.formats.native import format as native
from dotgui.formats.pairing import Entry
from dotgui.formats.penn import historical
from dotgui.formats.penn.brackets import IndexedTree
from dotgui.formats.penn.dialects import with_childless_leaves
from dotgui.formats.registry import FORMATS
from dotgui.formats.sentences.lines import sentence_lines
from dotgui.formats.sentences.reader import corpus_of
from dotgui.formats.tables.files import Sheets, read_file
from dotgui.formats.tables.sentence_pairs import (
    NO_COLUMNS,
    Table,
    TableChoices,
    from_table,
    from_texts,
)
from dotgui.formats.text.files import TextFile, read_text, reading_files, remark
from dotgui.formats.text.packing import inner_name
from dotgui.progress import Progress, silent

_TEXT = FORMATS["text"]
_MOST_SKIPPED = 20


@dataclass(frozen=True)
class Reading:
    corpus: Corpus
    """The good pairs, and the text of the others in its `damaged`."""
    format: Format
    """Of the first file."""
    notes: tuple[str, ...] = ()
    """What was guessed or assumed, for the user."""
    files: tuple[Path, ...] = ()
    """Every file that was read, also those that another named."""
    faults: tuple[DamagedPair, ...] = ()
    """The damage found now, without what a ``.dotgui`` file had already set aside."""
    guess: str = ""
    """The encoding of the first file for which it had to be guessed."""
    doubtful: bool = False
    """Whether something was left out or may be wrongly paired, as the notes explain."""
    sides: tuple[str, ...] = ()
    """The languages or trees of a file from which two may be chosen."""


def load(
    *files: str | PathLike[str],
    encoding: str | None = None,
    lone: bool | None = None,
    links_from: int | None = None,
    sides: tuple[str, str] | None = None,
    progress: Progress = silent,
) -> Corpus:
    """Read a whole corpus, ``SOURCE TARGET [LINKS]``, one treebank, or ``sample:NAME``.

    Formats are recognised by content. Nothing is changed and no link is added.
    Raises one FormatError that lists all faults.
    """
    reading = read_corpus(
        *files, encoding=encoding, lone=lone, links_from=links_from, sides=sides, progress=progress
    )
    if reading.faults:
        raise error_listing(reading.faults)
    return reading.corpus


def read_corpus(
    *files: str | PathLike[str],
    encoding: str | None = None,
    lone: bool | None = None,
    links_from: int | None = None,
    sides: tuple[str, str] | None = None,
    header: bool | None = None,
    columns: tuple[int, int] | None = None,
    sheet: str | None = None,
    uneven: bool = False,
    childless: bool = False,
    prefer_lone: bool = False,
    progress: Progress = silent,
) -> Reading:
    """Like `load`, but sets damaged pairs aside. Raises FormatError if nothing can be paired.

    What is left at None is told from the content. `encoding` is that of the files that are not
    Unicode. `lone` says whether a single file is one treebank, rather than alternating trees.
    `links_from` is 0 or 1, the first position in word links. `sides` chooses two languages of TMX
    or two trees of Treex. `header`, `columns` and `sheet` concern a table of sentences.
    With `uneven`, the surplus trees of the longer side are kept unpaired, and are no error.
    With `childless`, brackets such as ``(word)`` are bare words, and no error.
    With `prefer_lone`, only link indices or `lone` make the trees of a single file alternate.
    """
    if not files:
        raise FormatError(None, None, "no file was given")
    for name in files:
        if isinstance(name, str) and name.startswith(samples.PREFIX):
            if len(files) > 1:
                raise FormatError(name, None, "a sample is a whole corpus: give it alone")
            sample = samples.about(name.removeprefix(samples.PREFIX))
            read = read_corpus(*sample.files, progress=progress)
            corpus = _named(read.corpus, sample.source_name, sample.target_name)
            return replace(read, corpus=corpus, notes=(), doubtful=False)
    if len(files) > 3:
        cause = "too many files: give a source, a target and at most one file of links"
        raise FormatError(files[3], None, cause)
    if links_from not in (None, 0, 1):
        raise FormatError(None, None, "word links count from 0 or from 1")
    table = TableChoices(header, columns, sheet, sides)
    reader = _Reader(
        list(map(Path, files)), lone, links_from, table, uneven, childless, prefer_lone, progress
    )
    with reading_files(encoding) as opened:
        read = reader.read()
    notes = (*opened.notes, *read.notes, *reader.idle_choices(read.format))
    if encoding and not opened.needs_encoding and not any("UTF-8" in note for note in notes):
        notes += (f"the encoding {encoding} has no effect on {files[0]}, which is Unicode",)
    doubtful = read.doubtful or opened.doubtful
    return replace(
        read,
        notes=notes,
        files=tuple(opened.files),
        sides=opened.sides,
        guess=opened.guess,
        doubtful=doubtful,
    )


@dataclass(slots=True)
class _Reader:
    paths: Sequence[Path]
    lone: bool | None
    links_from: int | None
    table: TableChoices
    uneven: bool
    childless: bool
    prefer_lone: bool
    progress: Progress
    _has_links: bool = False

    def read(self) -> Reading:
        first, *others = self.paths
        content = None if is_folder(first) else read_file(first)
        if isinstance(content, dict):
            return self._table(content, FORMATS["workbook"])
        source = _recognised(content) if content else read_folder(first)
        format = source[0][1]
        if format.read or format.read_sides:
            return self._whole(format, [*(file for file, _ in source), *map(read_text, others)])
        if content and format is FORMATS["tmx"]:
            return self._table(content, format)
        if not format.trees:
            raise FormatError(first, None, "translation memories are read one at a time")
        if not others:
            return (
                self._table(content, format) if content and format is _TEXT else self._one(source)
            )
        if is_folder(others[0]):
            return self._two(source, read_folder(others[0]))
        second = read_text(others[0])
        if content and format is _TEXT and not others[1:] and holds_links(second):
            return self._table(content, format, second)
        target = _recognised(second)
        if content and format is _TEXT and target[0][1] is _TEXT:
            return self._sentences(from_texts(content, second, self.table), _TEXT, self._third())
        return self._two(source, target)

    def idle_choices(self, format: Format) -> Iterator[str]:
        """Report what the user chose and the files have no use for."""
        table, one_treebank = self.table, len(self.paths) == 1 and bool(format.trees)
        is_table = format.name in ("text", "table", "bitext", "csv", "workbook")
        choices = {
            "--lone" if self.lone else "--alternating": (self.lone, one_treebank),
            "--links-from": (self.links_from, self._has_links),
            "--sides": (table.sides, format.read_sides or format is FORMATS["tmx"]),
            "--header": (table.header, is_table),
            "--columns": (table.columns, is_table),
            "--sheet": (table.sheet, format is FORMATS["workbook"]),
        }
        for flag, (chosen, applies) in choices.items():
            if chosen is not None and not applies:
                yield f"{flag} has no effect on {' and '.join(map(str, self.paths))}"

    def _whole(self, format: Format, files: Sequence[TextFile]) -> Reading:
        if format.read_sides:
            corpus = format.read_sides(files, self.table.sides, self.progress)
        else:
            assert format.read
            corpus = format.read(files, self.progress)
        is_native = format is FORMATS["dotgui"]
        faults = native.new_damage(corpus, files[0]) if is_native else corpus.damaged
        notes = tuple(f"{files[0].path}: {note}" for note in format.notes(corpus))
        return Reading(corpus, format, notes, faults=faults)

    def _table(
        self, content: TextFile | Sheets, format: Format, links: TextFile | None = None
    ) -> Reading:
        if self.paths[2:]:
            cause = f"too many files: {self.paths[0]} holds both sides, and only links can follow"
            raise FormatError(self.paths[2], None, cause)
        try:
            table = from_table(self.paths[0], content, self.table)
        except FormatError as error:
            if error.cause != NO_COLUMNS or not isinstance(content, TextFile):
                raise
            unknown = unknown_format(content)
            raise FormatError(
                unknown.file, unknown.line, f"{unknown.cause}, and {NO_COLUMNS}"
            ) from None
        if format is _TEXT:
            format = FORMATS[{"\t": "table", "|||": "bitext"}.get(table.separator, "csv")]
        if links is None and self.paths[1:]:
            links = read_text(self.paths[1], may_be_blank=True)
        table.notes = [f"{self.paths[0]}: {note}" for note in table.notes]
        return self._sentences(table, format, links)

    def _sentences(self, table: Table, format: Format, links: TextFile | None) -> Reading:
        self._has_links = table.links is not None
        corpus = corpus_of(table, self.paths[0], self._links(links), self.links_from)
        skipped = [f"skipped: {report}" for report in table.faults.values()]
        if skipped[_MOST_SKIPPED + 1 :]:
            skipped[_MOST_SKIPPED:] = [f"skipped: {len(skipped) - _MOST_SKIPPED:,} more"]
        trees = [pair.source for pair in corpus], [pair.target for pair in corpus]
        words = ([sentence_alignment.sentence_of(tree) for tree in side] for side in trees)
        drift = sentence_alignment.drift_warning(*words, one_file=not table.lines)
        doubts = (*skipped, *filter(None, [drift]))
        notes = (*table.notes, *doubts)
        return Reading(corpus, format, notes, faults=corpus.damaged, doubtful=bool(doubts))

    def _one(self, files: Sequence[Recognised]) -> Reading:
        (first, format), path = files[0], self.paths[0]
        if format is _TEXT:
            raise FormatError(
                path, None, "this folder holds the text of one side: give the other too"
            )
        formats = {file.path: own for file, own in files}
        entries = [entry for file, own in files for entry in self._entries(file, own)]
        lone = self.lone
        if lone is None:
            lone = not format.alternates or (
                not _is_indexed(entries)
                and (
                    self.prefer_lone
                    or historical.is_historical(first)
                    or sentence_alignment.seem_unrelated(pairing.sentences(entries))
                )
            )
        if lone:
            corpus = pairing.lone_treebank(formats, entries)
            corpus = replace(corpus, source_name=inner_name(path).stem)
            count = (
                f"{len(entries):,} trees have no partners" if entries[1:] else "tree has no partner"
            )
            note = f"{path} was read as a lone treebank: its {count}"
        else:
            pairing.check_alternation(entries)
            corpus = pairing.paired(formats, entries[::2], entries[1::2], progress=self.progress)
            note = f"{path} was read as alternating trees: a source tree, then its target tree"
        notes = () if lone and (self.lone or self.prefer_lone) else (note,)
        return Reading(corpus, _exact(format, entries), notes, faults=corpus.damaged)

    def _two(self, source: Sequence[Recognised], target: Sequence[Recognised]) -> Reading:
        if not (format := target[0][1]).trees:
            cause = f"this is a whole corpus ({format.title}), not one side: give it alone"
            raise FormatError(target[0][0].path, None, cause)
        parts = [[(f.path, self._entries(f, own)) for f, own in side] for side in (source, target)]
        entries = [entry for side in parts for _, part in side for entry in part]
        # Text is what is left of all formats, so beside trees it must at least fit them.
        for file, own in (source[0], target[0]):
            if own is _TEXT and source[0][1] is not format:
                if len(source) == len(target) == 1 and 2 * len(sentence_lines(file)) != len(
                    entries
                ):
                    raise unknown_format(file)
                remark(file.path, "this has no trees, and was read as a sentence a line")
        matching = Matching(self.uneven)
        matching.match(self.paths[:2], parts)
        formats = {file.path: own for file, own in (*source, *target)}
        links = self._links(self._third())
        corpus = pairing.paired(
            formats, matching.sources, matching.targets, links, self.progress, self.links_from
        )
        alone = (Unpaired(s, e.tree) for s, e in matching.alone if isinstance(e, IndexedTree))
        corpus = _named(replace(corpus, unpaired=tuple(alone)), *side_names(*self.paths[:2]))
        notes = tuple(matching.notes)
        format = _exact(source[0][1], entries)
        return Reading(corpus, format, notes, faults=corpus.damaged, doubtful=len(notes) > 1)

    def _entries(self, file: TextFile, format: Format) -> list[Entry]:
        if self.childless and format.alternates:
            file = replace(file, text=with_childless_leaves(file.text))
        return pairing.read_entries(format, file, self.progress)

    def _third(self) -> TextFile | None:
        return read_text(self.paths[2], may_be_blank=True) if self.paths[2:] else None

    def _links(self, file: TextFile | None) -> tuple[Format, TextFile] | None:
        if file is None:
            return None
        self._has_links = True
        if not file.text.strip():
            remark(file.path, "this is empty, and adds no links")
        return recognise_links(file), file


def _recognised(file: TextFile) -> list[Recognised]:
    return [(file, treebank_or_corpus(file) or _TEXT)]


def _exact(format: Format, entries: Sequence[Entry]) -> Format:
    return FORMATS["penn"] if format.alternates and not _is_indexed(entries) else format


def _is_indexed(entries: Sequence[Entry]) -> bool:
    return any(isinstance(entry, IndexedTree) and entry.indices for entry in entries)


def _named(corpus: Corpus, source_name: str, target_name: str) -> Corpus:
    return replace(corpus, source_name=source_name, target_name=target_name)
