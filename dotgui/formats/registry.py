"""The file formats that dotgui reads and writes. A new format is one module and one entry here."""

from collections.abc import Mapping
from dataclasses import replace

from dotgui.formats.alignments import naacl, pharaoh
from dotgui.formats.base import Format, link_format, treebank_format
from dotgui.formats.conll import conllu, conllx
from dotgui.formats.dublin import format as dublin
from dotgui.formats.export_losses import Detail
from dotgui.formats.native import format as native
from dotgui.formats.negra import format as negra
from dotgui.formats.penn import discbracket
from dotgui.formats.penn import format as penn
from dotgui.formats.tables import pair_table
from dotgui.formats.tiger import format as tiger
from dotgui.formats.treealigner import reader as treealigner
from dotgui.formats.treealigner import writer as treealigner_writing


def _penn_format(name: str, title: str, keeps: Detail) -> Format:
    entry = treebank_format(name, title, (".mrg", ".ptb", ".psd"), penn, keeps)
    return replace(entry, alternates=True, as_read_back=penn.as_read_back)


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
        _penn_format("linked", "Linked brackets", Detail.LINKS),
        _penn_format("penn", "Penn brackets", Detail.NOTHING),
        replace(
            treebank_format("discbracket", "Discbracket", (".dbr", ".discbracket"), discbracket),
            as_read_back=penn.as_read_back,
        ),
        treebank_format("conllx", "CoNLL-X", (".conll", ".conllx"), conllx),
        treebank_format("conllu", "CoNLL-U", (".conllu",), conllu),
        treebank_format("export", "NEGRA export", (".export", ".negra"), negra.Export(4)),
        treebank_format("export3", "NEGRA export 3", (".export", ".negra"), negra.Export(3)),
        link_format("pharaoh", "Pharaoh word links", (".links", ".pharaoh"), pharaoh),
        link_format(
            "naacl",
            "NAACL word links",
            (".naacl", ".wa"),
            naacl,
            Detail.WORD_LINKS | Detail.POSSIBLE_LINKS | Detail.CONFIDENCES,
        ),
        pair_table.table_format("csv", ","),
        pair_table.table_format("tsv", "\t"),
    )
}
