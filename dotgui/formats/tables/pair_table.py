"""Writes the pairs as a table for a spreadsheet, a row a pair."""

from collections.abc import Iterator, Sequence

from dotgui.corpus import Corpus
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats.base import Format
from dotgui.formats.export_losses import (
    Detail,
    counted,
    detail_losses,
    general_losses,
    paired_trees,
)
from dotgui.formats.penn.brackets import format_pair
from dotgui.formats.sentences import writer as sentences
from dotgui.formats.tables.writer import Cell, table_text

_KEPT = Detail.LINKS | Detail.PAIR_IDS | Detail.STATUSES | Detail.WEIGHTS | Detail.NOTES


def table_format(name: str, delimiter: str) -> Format:
    """The registry entry of a table. Sentences without trees are written as they are read."""
    return Format(
        name=name,
        title=f"Table of pairs, {name.upper()}",
        extensions=(f".{name}",),
        files=1,
        recognises=lambda text: False,
        write=lambda corpus, paths: {paths[0]: _text(corpus, delimiter)},
        losses=lambda corpus: _losses(corpus, delimiter),
    )


def _text(corpus: Corpus, delimiter: str) -> str:
    if lacks_trees(corpus):
        return sentences.rows_text(corpus, delimiter)
    return table_text(_rows(corpus), delimiter)


def _losses(corpus: Corpus, delimiter: str) -> list[str]:
    if lacks_trees(corpus):
        return sentences.losses(corpus, delimiter)
    trees = paired_trees(corpus)
    broken = sum(any(mark in pair.note for mark in "\t\r\n") for pair in corpus)
    notes = counted({"tabs and line breaks in notes": broken}, "pair")
    return general_losses(corpus, _KEPT) + detail_losses(trees) + notes


def _rows(corpus: Corpus) -> Iterator[Sequence[Cell]]:
    yield (
        "id",
        "source",
        "target",
        "status",
        "weight",
        "note",
        "links",
        "source tree",
        "target tree",
    )
    for pair in corpus:
        sentences = pair.source.sentence, pair.target.sentence
        review = str(pair.status), pair.weight, pair.note
        yield pair.id, *sentences, *review, len(pair.links), *format_pair(pair)
