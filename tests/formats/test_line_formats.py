"""CoNLL, NEGRA, Dublin, word links and tables from end to end: real files, and mangled ones."""

import csv
import os
import random
import re
from contextlib import suppress
from dataclasses import replace

import conllu as outside
import pytest
from hypothesis import given

import dotgui
from dotgui.corpus import Corpus, Tree
from dotgui.formats import FormatError
from dotgui.formats.conll import conllu, conllx
from dotgui.formats.negra import format as negra
from dotgui.formats.penn.brackets import parse_pair
from dotgui.formats.validation import fault_of_corpus
from tests.formats import line_samples as samples
from tests.strategies import annotated_trees


def through_native(files, folder, format=None):
    """The corpus, and the files that it gives after a stay in a .dotgui file."""
    dotgui.save(dotgui.load(*files), folder / "kept.dotgui")
    corpus = dotgui.load(folder / "kept.dotgui")
    copies = [folder / f"{number}{file.suffix}" for number, file in enumerate(files)]
    dotgui.save(corpus, *copies, format=format)
    return corpus, copies


def text_of(path):
    try:
        return path.read_text("utf-8")
    except UnicodeDecodeError:
        return path.read_text("latin-1")


def test_the_copenhagen_treebank_comes_back_line_for_line(data, tmp_path):
    files = [data / "cdt-da-en" / f"dev.{end}" for end in ("da.conll", "en.conll", "links")]
    corpus, copies = through_native(files, tmp_path)
    assert len(corpus) == 471
    for file, copy in zip(files, copies, strict=True):
        assert text_of(copy).split("\n") == text_of(file).split("\n")


def test_pud_comes_back_line_for_line(data, tmp_path):
    files = [data / "pud" / "en.conllu", data / "pud" / "de.conllu"]
    corpus, copies = through_native(files, tmp_path)
    for file, copy in zip(files, copies, strict=True):
        assert text_of(copy).split("\n") == text_of(file).split("\n")
    sentences = outside.parse(text_of(files[1]))
    assert len(corpus) == 500
    assert [[(w.form, w.head or 0) for w in pair.target.words] for pair in corpus] == [
        [(t["form"], t["head"]) for t in sentence if isinstance(t["id"], int)]
        for sentence in sentences
    ]


@pytest.mark.parametrize(
    ("name", "format", "count"),
    [
        ("alpinosample", "export", 3),
        ("corpus-sample", "export3", 10),
        ("tiger-sample", "export", 20),
        ("tueba-sample", "export3", 4),
    ],
)
def test_real_export_files_come_back_cell_for_cell(data, tmp_path, name, format, count):
    def cells(path):
        rows = (line.split() for line in text_of(path).split("\n"))
        return [row for row in rows if row and row[0] != "#FORMAT"]

    file = data / "formats" / f"{name}.export"
    corpus, copies = through_native([file, file], tmp_path, format)
    assert len(corpus) == count
    assert cells(copies[0]) == cells(file)


def test_a_real_dublin_file_comes_back_with_every_tree_and_link(data, tmp_path):
    def content(path):
        lines = text_of(path).split("\n")
        fields = [line.split(" ") for line in lines[2::4]]
        return lines[::4], lines[1::4], [set(zip(f[::2], f[1::2], strict=True)) for f in fields]

    file = data / "formats" / "nl-en_125.dublin"
    corpus, (copy,) = through_native([file], tmp_path)
    assert len(corpus) == 125
    assert content(copy) == content(file)


@given(annotated_trees())
def test_any_tree_is_written_so_that_it_can_be_read(tree):
    tree = replace(tree, dependency=False)
    for module in (conllu, conllx, negra.Export(3), negra.Export(4)):
        read = samples.trees_of(module, module.write_trees([tree, tree]))
        assert [type(one) for one in read] == [Tree, Tree]
        assert all(re.search(r"\(1 tree\)$", loss) for loss in module.tree_losses([tree]))


@pytest.mark.parametrize(("name", "delimiter"), [("t.csv", ","), ("t.TSV", "\t")])
def test_no_cell_of_the_table_of_pairs_is_a_formula(tmp_path, name, delimiter):
    pair = replace(parse_pair("(X@1 =1+1)", "(X@1 @home)"), note="-2, or so")
    dotgui.save(Corpus((pair,)), tmp_path / name)
    (row,) = csv.DictReader(text_of(tmp_path / name).splitlines(), delimiter=delimiter)
    assert (row["source"], row["target"], row["note"]) == ("'=1+1", "'@home", "'-2, or so")
    assert (row["links"], row["source tree"]) == ("1", "(X@1 =1+1)")


PIECES = [*"\t\n ()\\#-.:|_?0129²٣\u00a0\u2028\f", "%%", "#BOS ", "#EOS ", "#500", "9" * 5000, ""]


@pytest.mark.parametrize(
    "texts",
    [
        (samples.CONLLU, samples.CONLLU),
        (samples.CONLLX, samples.CONLLX),
        (samples.EXPORT, samples.EXPORT),
        (samples.DUBLIN,),
        (samples.CONLLU, samples.CONLLU, samples.PHARAOH),
        (samples.CONLLU, samples.CONLLU, samples.NAACL),
    ],
    ids=["conllu", "conllx", "export", "dublin", "pharaoh", "naacl"],
)
def test_a_mangled_file_is_read_soundly_or_refused(tmp_path, texts):
    paths = [tmp_path / str(number) for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, "utf-8")
    assert len(dotgui.load(*paths)) >= 2
    chance = random.Random(5)
    for _ in range(int(os.environ.get("DOTGUI_FUZZ_ROUNDS", "100"))):
        text = texts[-1]
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(text) + 1)
            end = start + chance.choice([0, 1, 1, 2, 30])
            text = text[:start] + chance.choice(PIECES) + text[end:]
        paths[-1].write_text(text, "utf-8")
        with suppress(FormatError):
            assert fault_of_corpus(dotgui.load(*paths)) is None
