"""Pairs the trees of treebank files, keeping each damaged pair in its place."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair, Pair, Side, Unpaired
from dotgui.formats import sentence_alignment
from dotgui.formats.base import Format
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.errors import FormatError, as_one
from dotgui.formats.penn import format as penn
from dotgui.formats.penn.brackets import IndexedTree, linked_pair
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress, silent

Entry = IndexedTree | Damage
Formats = Mapping[Path, Format]
"""The format of each file."""


def read_entries(format: Format, file: TextFile, progress: Progress) -> list[Entry]:
    if format.alternates:
        return penn.read_indexed(file, progress, mark_spelling=True)
    assert format.trees
    return [
        tree if isinstance(tree, Damage) else IndexedTree(tree, {}, file.path, None)
        for tree in format.trees.read_trees(file, progress)
    ]


def lone_treebank(formats: Formats, entries: Sequence[Entry]) -> Corpus:
    trees = (entry.tree for entry in entries if isinstance(entry, IndexedTree))
    damaged = (
        _damaged(position, formats[entry.file].name, [entry.text], [entry])
        for position, entry in enumerate(entries)
        if isinstance(entry, Damage)
    )
    unpaired = tuple(Unpaired(Side.SOURCE, tree) for tree in trees)
    return Corpus(unpaired=unpaired, damaged=tuple(damaged))


def paired(
    formats: Formats,
    sources: Sequence[Entry],
    targets: Sequence[Entry],
    links: tuple[Format, TextFile] | None = None,
    progress: Progress = silent,
    base: int | None = None,
) -> Corpus:
    """Tree *n* with tree *n*, as the pair with the id *n*, counting from 1."""
    sides = list(zip(sources, targets, strict=True))
    pairs: list[Pair | None] = []
    faults: dict[int, list[Damage]] = {}
    for position, (source, target) in enumerate(sides):
        if position % 500 == 0:
            progress("Pairing the trees", position, len(sides))
        pair = None
        if isinstance(source, Damage) or isinstance(target, Damage):
            faults[position] = [side for side in (source, target) if isinstance(side, Damage)]
        else:
            try:
                pair = linked_pair(source, target, str(position + 1))
            except FormatError as error:
                faults[position] = [Damage(Path(error.file or ""), error.line, error.cause, "")]
        pairs.append(pair)
    link_texts: dict[int, list[str]] = {}
    if links and (module := links[0].links):
        try:
            # A format that someone has added need not know of a base.
            linked = module.read_links(links[1], pairs, *([] if base is None else [base]))
        except FormatError as error:
            raise _with_damage(error, [*sources, *targets]) from error
        for position, read in enumerate(linked):
            if isinstance(read, Damage):
                faults.setdefault(position, [read])
                link_texts[position] = [read.text]
            pairs[position] = None if isinstance(read, Damage) else read
    damaged = []
    for position in sorted(faults):
        own = [formats[side.file or Path()] for side in sides[position]]
        texts = [*map(_text, own, sides[position]), *link_texts.get(position, [])]
        names = "+".join(dict.fromkeys(format.name for format in own))
        entry = _damaged(position, names, texts, faults[position])
        damaged.append(replace(entry, link_format=links[0].name) if links else entry)
    return Corpus(tuple(filter(None, pairs)), damaged=tuple(damaged))


def count_fault(sides: Sequence[Sequence[Entry]], paths: Sequence[Path]) -> FormatError | None:
    """For two sides of unequal length, an error that says where they seem to drift apart."""
    if len(sides[0]) == len(sides[1]):
        return None
    more = int(len(sides[1]) > len(sides[0]))
    longer, shorter = sides[more], sides[1 - more]
    index = sentence_alignment.drift_point(sentences(longer), sentences(shorter))
    cause = (
        f"unequal numbers of trees: this file has {len(longer)} and {paths[1 - more]} has "
        f"{len(shorter)}; the sides seem to drift apart at tree {index + 1}{_quoted(longer[index])}"
        ", which has no partner"
    )
    error = FormatError(longer[index].file, longer[index].line, cause)
    return _with_damage(error, [*sides[0], *sides[1]])


def check_alternation(entries: Sequence[Entry]) -> None:
    """Refuse an odd number of alternating trees, saying which seems to be alone."""
    if len(entries) % 2:
        index = sentence_alignment.odd_one_out(sentences(entries))
        cause = (
            f"an odd number of alternating trees ({len(entries)}): the sides seem to drift apart "
            f"at tree {index + 1}{_quoted(entries[index])}, which has no partner. If the file "
            "holds one side only, give the other too, or read it as a lone treebank"
        )
        raise _with_damage(FormatError(entries[index].file, entries[index].line, cause), entries)


def sentences(entries: Sequence[Entry]) -> list[sentence_alignment.Sentence]:
    return [
        sentence_alignment.sentence_of(e.tree if isinstance(e, IndexedTree) else None)
        for e in entries
    ]


def _quoted(entry: Entry) -> str:
    return f" (“{entry.tree.sentence[:50]}”)" if isinstance(entry, IndexedTree) else ""


def _with_damage(error: FormatError, entries: Sequence[Entry]) -> FormatError:
    damages = [entry for entry in entries if isinstance(entry, Damage)]
    return as_one([error, error_listing(damages)] if damages else [error])


def _text(format: Format, entry: Entry) -> str:
    if isinstance(entry, Damage):
        return entry.text
    if not entry.indices:
        assert format.trees
        return format.trees.write_trees([entry.tree])
    indices: dict[int, list[str]] = {}
    for index, (node_id, _) in entry.indices.items():
        indices.setdefault(node_id, []).append(index)
    return penn.tree_text(entry.tree, indices)


def _damaged(
    position: int, format: str, texts: Sequence[str], faults: Sequence[Damage]
) -> DamagedPair:
    first = faults[0]
    further = tuple(str(error_listing([fault])) for fault in faults[1:])
    return DamagedPair(
        position, format, tuple(texts), str(first.file), first.line, first.cause, further
    )
