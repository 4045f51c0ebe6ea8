"""The file formats that dotgui reads and writes. A new format is one module and one entry here."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from dotgui.formats.alignments import giza, naacl, pharaoh
from dotgui.formats.alpino import format as alpino
from dotgui.formats.alpino import pgc
from dotgui.formats.base import Format, link_format, link_losses, treebank_format
from dotgui.formats.conll import conll2009, conllu, conllup, conllx, ud
from dotgui.formats.dublin import format as dublin
from dotgui.formats.export_losses import Detail, paired_trees
from dotgui.formats.native import format as native
from dotgui.formats.negra import format as negra
from dotgui.formats.penn import dialects, discbracket
from dotgui.formats.penn import format as penn
from dotgui.formats.sentences import lines, tmx
from dotgui.formats.sentences.writer import BARS, rows_format
from dotgui.formats.tables import pair_table
from dotgui.formats.tiger import format as tiger
from dotgui.formats.treealigner import reader as treealigner
from dotgui.formats.treealigner import writer as treealigner_writing
from dotgui.formats.treex import reader as treex

_BRACKETS = (".mrg", ".ptb", ".psd")


def _brackets(entry: Format) -> Format:
    return replace(entry, alternates=True, as_read_back=penn.as_read_back)


def _export(name: str, title: str, version: int) -> Format:
    module = negra.Export(version)
    return treebank_format(name, title, (".export", ".negra"), module, for_peers=negra.for_peers)


def _only_read(
    name: str, title: str, extensions: tuple[str, ...], recognises: Callable[[str], bool]
) -> Format:
    return Format(name, title, extensions, 1, recognises, lambda corpus: [], sentences=True)


# Of the formats that share an extension, the one that keeps most comes first. A file is read as the
# first format that recognises it.
FORMATS: Mapping[str, Format] = {
    entry.name: entry
    for entry in (
        Format(
            name="dotgui",
            title="dotgui corpus",
            extensions=(".dotgui",),
            files=1,
            recognises=native.recognises,
            read=native.read,
            write=lambda corpus, paths: {paths[0]: native.corpus_text(corpus)},
            losses=lambda corpus: [],
        ),
        Format(
            name="treealigner",
            title="TreeAligner XML",
            extensions=(".xml",),
            files=1,
            recognises=treealigner.recognises,
            read=treealigner.read,
            write=treealigner_writing.write,
            losses=treealigner_writing.losses,
            notes=treealigner.notes,
            beside=treealigner_writing.treebanks_beside,
        ),
        treebank_format("tiger", "TIGER-XML", (".xml",), tiger),
        Format(
            name="dublin",
            title="Dublin aligner",
            extensions=(".dublin",),
            files=1,
            recognises=dublin.recognises,
            read=dublin.read,
            write=dublin.write,
            losses=dublin.losses,
        ),
        _brackets(treebank_format("linked", "Linked brackets", _BRACKETS, penn, Detail.LINKS)),
        _brackets(
            treebank_format("penn", "Penn brackets", _BRACKETS, penn, for_peers=dialects.plain)
        ),
        replace(
            treebank_format("discbracket", "Discbracket", (".dbr", ".discbracket"), discbracket),
            as_read_back=penn.as_read_back,
        ),
        treebank_format("conllup", "CoNLL-U Plus", (".conllup", ".cupt"), conllup),
        treebank_format("conll2009", "CoNLL-2009", (".conll09", ".conll2009"), conll2009),
        treebank_format("conllx", "CoNLL-X", (".conll", ".conllx"), conllx),
        treebank_format("conllu", "CoNLL-U", (".conllu",), conllu, for_peers=ud.for_peers),
        _export("export", "NEGRA export", 4),
        _export("export3", "NEGRA export 3", 3),
        treebank_format("alpino", "Alpino XML", (".xml",), alpino),
        Format(
            name="pgc",
            title="DAESO parallel graph corpus",
            extensions=(".pgc",),
            files=1,
            recognises=pgc.recognises,
            read=pgc.read,
            write=pgc.write,
            losses=pgc.losses,
            beside=treealigner_writing.treebanks_beside,
        ),
        link_format(
            "pharaoh", "Pharaoh word links", (".links", ".pharaoh", ".align", ".gold"), pharaoh
        ),
        link_format("pharaoh1", "Pharaoh word links, from 1", (".links1",), pharaoh.FromOne()),
        link_format(
            "naacl",
            "NAACL word links",
            (".naacl", ".wa"),
            naacl,
            Detail.WORD_LINKS | Detail.POSSIBLE_LINKS | Detail.CONFIDENCES,
        ),
        pair_table.table_format("csv", ","),
        pair_table.table_format("tsv", "\t"),
        replace(
            treebank_format("text", "Text, a sentence a line", (".txt",), lines), sentences=True
        ),
        rows_format("table", "Sentences and word links in three columns", (".tsv",), "\t"),
        rows_format("bitext", "Sentences with ||| between them", (".src-tgt", ".bitext"), BARS),
        Format(
            name="giza",
            title="GIZA++ A3",
            extensions=(".a3", ".final"),
            files=1,
            recognises=giza.recognises,
            read=giza.read,
            write=lambda corpus, paths: {paths[0]: giza.write_links(corpus.pairs)},
            links=giza,
            losses=lambda corpus: [
                *link_losses(corpus, Detail.WORD_LINKS),
                *lines.tree_losses(paired_trees(corpus), keeps_tags=False),
            ],
            sentences=True,
        ),
        Format(
            name="treex",
            title="Treex",
            extensions=(".treex",),
            files=1,
            recognises=treex.recognises,
            read_sides=treex.read,
            losses=lambda corpus: [],
        ),
        _only_read("tmx", "TMX translation memory", (".tmx",), tmx.recognises),
        _only_read("workbook", "Workbook", (".xlsx", ".xls", ".ods"), lambda text: False),
    )
}


def writable_formats() -> dict[str, Format]:
    return {name: entry for name, entry in FORMATS.items() if entry.writable}
