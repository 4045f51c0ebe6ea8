"""Sentences without trees, and their word links."""

import gzip
from pathlib import Path

import pytest

from dotgui.corpus import Side
from dotgui.corpus.link_edits import add_link
from dotgui.formats import FormatError, load, losses, read_corpus, repair, save
from dotgui.formats.alignments.pharaoh import line_of
from dotgui.formats.tables.dictionaries import read_dictionary
from dotgui.formats.text import files as text_files
from tests.formats.more_samples import GIZA, ROWS, TABLE, TMX, workbook

SOURCES, TARGETS = "tea cools\n( ice ) melts\n", "thee koelt\nijs smelt\n"
LINKED = [("tea cools", "thee koelt", "0-0 1-1"), ("( ice ) melts", "ijs smelt", "1-0 3-1")]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files(*contents):
    for number, content in enumerate(contents):
        Path(str(number)).write_bytes(content if isinstance(content, bytes) else content.encode())
    return [str(number) for number in range(len(contents))]


def rows(corpus):
    return [(pair.source.sentence, pair.target.sentence, line_of(pair)) for pair in corpus]


@pytest.mark.parametrize(
    "contents",
    [
        ["".join("\t".join(row) + "\n" for row in LINKED)],
        [
            "n,from,to,links\n"
            + "".join(f'{n},"{s}",{t},{k}\n' for n, (s, t, k) in enumerate(LINKED))
        ],
        ["".join(f"{s} ||| {t}\n" for s, t, _ in LINKED), "1-1 2-2\n2-1 4-2\n"],
        [SOURCES, gzip.compress(TARGETS.encode()), "2\t1-0 3-1\n1\t0-0 1-1\n"],
        ["links;target;source\n" + "".join(";".join(row[::-1]) + "\n" for row in LINKED)],
        [SOURCES.replace(" ", "\xa0"), TARGETS, "0-0 1-1\n1-0 3-1\n"],
        [SOURCES, TARGETS, "1 1 1\n1 2 2\n2 2 1\n2 4 2\n"],
        [SOURCES, TARGETS, "0 0 0\n0 1 1\n1 1 0\n1 3 1\n"],
        ["1. tea cools\n2. ( ice ) melts\n", "a1\tthee koelt\na2\tijs smelt\n", "0-0,1-1\n1-0 3-1"],
        ["tea cools\n\n( ice ) melts\n", "thee koelt\n\nijs smelt\n", "0-0 1-1\n\n1-0 3-1\n"],
    ],
    ids=range(10),
)
def test_however_links_come_they_join_the_same_words(contents):
    assert rows(load(*files(*contents))) == LINKED


@pytest.mark.parametrize(
    ("contents", "names"),
    [
        ([TABLE], ["a.tsv"]),
        ([GIZA], ["a.A3"]),
        (["a ||| b c\n", "0-0 0?1\n"], ["a.src-tgt", "a.links"]),
        (["a ||| b c\n", "1-1 1-2\n"], ["a.src-tgt", "a.links1"]),
        (
            ["<s snum=0107> a </s>\n", "<s snum=0107> b </s>\n", "0107 1 1 S\n"],
            ["a.txt", "b.txt", "a.wa"],
        ),
    ],
)
def test_a_file_comes_back_from_a_saved_corpus_as_it_was(contents, names):
    save(load(*files(*contents)), "kept.dotgui.gz")
    save(load("kept.dotgui.gz"), *names)
    assert [Path(name).read_text("utf-8") for name in names] == contents
    assert losses(load("kept.dotgui.gz"), *names) == []


def test_a_correction_is_written_and_the_tokens_are_not_changed():
    corpus = load(*files(TABLE))
    save(corpus.with_pair(1, add_link(corpus[1], 3, 4)), "a.tsv")
    assert Path("a.tsv").read_text() == TABLE.replace("2?3", "2-3")


def test_no_cell_runs_as_a_formula_and_the_tokens_come_back():
    corpus = load(*files("=SUM(A1) is\t@x|y is\t0-0\n"))
    for name in "a.tsv", "a.csv":
        save(corpus, name)
        assert not Path(name).read_text().startswith("=")
        assert rows(load(name)) == rows(corpus)


def test_giza_links_fit_the_sides_in_either_order():
    dutch, english = "de thee koelt\nde kat slaapt\n", "tea cools\ncats nap\n"
    assert rows(load(*files(english, dutch, GIZA)))[0][2] == "0-1 1-2"
    assert rows(load(*files(dutch, english, GIZA)))[0][2] == "1-0 2-1"


def test_a_link_past_the_end_damages_only_its_row_which_can_be_repaired():
    corpus = read_corpus(*files(TABLE.replace("1-2 2-0", "1-9"))).corpus
    assert (len(corpus), corpus.damaged[0].line) == (1, 1)
    mended = repair(corpus, 0, [*corpus.damaged[0].texts[:2], "0-1 1-2 2-0"])
    assert rows(mended) == rows(load(*files(TABLE)))


def test_a_sentence_without_a_partner_is_kept_and_shifts_no_links():
    reading = read_corpus(*files("a\nb\nc d\n", "A\n\nC D\n", "0-0\n\n1-1\n"))
    assert rows(reading.corpus) == [("a", "A", "0-0"), ("c d", "C D", "1-1")]
    assert [(one.side, one.tree.sentence) for one in reading.corpus.unpaired] == [
        (Side.SOURCE, "b")
    ]


def test_two_tables_are_not_taken_for_two_sides():
    with pytest.raises(FormatError, match="has columns"):
        load(*files(TABLE, TABLE))


def test_a_translation_memory_gives_the_chosen_languages_without_their_markup():
    reading = read_corpus(*files(TMX))
    assert rows(reading.corpus)[0][:2] == ("The cat sleeps.", "De kat slaapt.")
    assert "not used: fr" in reading.notes[0]
    assert rows(load(*files(TMX), sides=("FR", "nl")))[0][0] == "Le chat dort."


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_workbook_is_read_like_any_table(kind):
    reading = read_corpus(*files(workbook(kind, ROWS)))
    assert rows(reading.corpus) == [row[1:] for row in ROWS[2:]]
    assert reading.corpus.target_name == "Dutch" and "not used: “About”" in reading.notes[0]


def test_a_stray_cell_far_away_is_refused_before_it_takes_the_memory():
    with pytest.raises(FormatError, match="stray cells"):
        load(*files(workbook("xlsx", [*ROWS, *[()] * 1000, {"XFD": "x"}])))


@pytest.mark.parametrize(
    "content", [gzip.compress(b"a\tb\n" * 9000), workbook("xlsx", ROWS)], ids=["gz", "xlsx"]
)
def test_the_unpacked_size_counts_towards_the_limit(monkeypatch, content):
    monkeypatch.setattr(text_files, "MAX_FILE_BYTES", 9000)
    monkeypatch.setattr("dotgui.formats.tables.workbooks.MAX_FILE_BYTES", 9000)
    with pytest.raises(FormatError, match="unpacked, the file is larger"):
        load(*files(content))


@pytest.mark.parametrize(
    "text",
    [
        "cat chat\ndog chien\n",
        '"cat","chat"\n"dog","chien"\n',
        "My words\n\nid;English;French;p\n1;cat;chat;0,9\n2;dog;chien;0,8\n",
        "cat ||| chat ||| 0.9\ndog ||| chien ||| 0.8\n",
        workbook("xlsx", [("source", "target"), ("cat", "chat"), ("dog", "chien")]),
    ],
    ids=range(5),
)
def test_a_dictionary_gives_the_same_entries_however_it_was_saved(text):
    assert read_dictionary(*files(text)) == [("cat", "chat"), ("dog", "chien")]


def test_links_beside_a_table_can_be_written_back_counted_from_one():
    texts = ["a cat ||| un chat\n", "1-1 2-2\n"]
    paths = [Path("out.src-tgt"), Path("out.gold")]
    save(load(*files(*texts)), *paths, format="pharaoh1")
    assert [path.read_text() for path in paths] == texts


def test_a_dictionary_whose_header_names_the_target_first_is_turned():
    text = "target,source\nchat,cat\nchien,dog\n"
    assert read_dictionary(*files(text)) == [("cat", "chat"), ("dog", "chien")]


@pytest.mark.parametrize(
    ("names", "links"),
    [
        ("xl-wa/es.dev.tsv", 1961),
        ("formats/roen.src-tgt formats/roen.gold", 6198),
        ("formats/wpt03/test.e formats/wpt03/test.f formats/wpt03/test.wa.nullalign", 17438),
        ("formats/wpt03/A3.final.gz", 6766),
        ("formats/czeng-1.treex.gz", 63),
        ("formats/daeso/pgc/ma/2006-11/news-2006-11-aligned-part-05.pgc", 536),
    ],
)
def test_real_files_survive_a_saved_corpus_with_every_link(data, names, links):
    corpus = load(*(data / name for name in names.split()))
    save(corpus, "kept.dotgui")
    assert load("kept.dotgui") == corpus
    assert sum(len(pair.links) for pair in corpus) == links
