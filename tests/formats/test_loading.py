from pathlib import Path

import pytest

from dotgui.formats import FormatError, load
from dotgui.formats.samples import about, sample_names
from dotgui.progress import Cancelled

TWO_TREES = "(S (N café) (V opens))\n(S\n  (N rain)\n  (V falls))\n"


@pytest.fixture(autouse=True)
def in_a_folder_with_a_good_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("good.mrg").write_text(TWO_TREES, encoding="utf-8")


def test_trees_pair_in_order_and_sides_take_the_file_names():
    Path("other.txt").write_text("(S (V a))(S (V b))")
    corpus = load("good.mrg", "other.txt")
    assert [(pair.id, pair.source.sentence, pair.target.sentence) for pair in corpus] == [
        ("1", "café opens", "a"),
        ("2", "rain falls", "b"),
    ]
    assert (corpus.source_name, corpus.target_name) == ("good", "other")
    assert not any(pair.links for pair in corpus)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_byte_order_marks_and_line_ends_change_nothing(encoding, line_end):
    Path("saved.mrg").write_bytes(TWO_TREES.replace("\n", line_end).encode(encoding))
    assert all(pair.source == pair.target for pair in load("good.mrg", "saved.mrg"))


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (b"(A a)\n\n(S (A a)\n  (A a)\n", 3, "never closed"),
        (b"(A a)\n(S\n(A a)))\n", 3, "closing bracket too many"),
        (b"(A opens)\n(S rain falls)\n(A a)\n", 3, "this file has 3 and good.mrg has 2"),
        (b"(A a)\n(S\n (A@7 a))\n", 3, "@7 has no partner in the source tree (good.mrg, line 2)"),
        (b"", 1, "empty"),
        (b" \n\n", 1, "empty"),
        (b"PK\x03\x04\x00\x00", 1, "binary"),
        (b"(A \xc3\xa9)\n(A caf\xe9)\n", 2, "not UTF-8"),
        (b"\nMary sleeps\n", 2, "starts no format"),
    ],
)
def test_a_bad_file_is_refused_with_file_line_and_cause(content, line, cause):
    Path("bad.mrg").write_bytes(content)
    with pytest.raises(FormatError) as raised:
        load("good.mrg", "bad.mrg")
    assert str(raised.value).startswith(f"bad.mrg, line {line}: ")
    assert cause in raised.value.cause


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (["good.mrg"] * 3, "no format of links"),
        (["good.mrg"] * 4, "too many files"),
        (["good.mrg", "absent.mrg"], "absent.mrg: cannot be read"),
        (["sample:../tests"], "no such sample; choose from .*sample:aux-fronting"),
        (["sample:aux-fronting", "good.mrg"], "give it alone"),
    ],
)
def test_files_that_make_no_corpus_are_refused(files, message):
    with pytest.raises(FormatError, match=message):
        load(*files)


def test_an_error_lists_its_further_faults():
    error = FormatError("a.mrg", 1, "first", [FormatError("b.mrg", None, "second")])
    assert str(error) == "a.mrg, line 1: first\nb.mrg: second"


def test_loading_can_be_cancelled():
    def cancel(activity, done, total):
        raise Cancelled

    with pytest.raises(Cancelled):
        load("good.mrg", "good.mrg", progress=cancel)


@pytest.mark.parametrize("name", sample_names())
def test_a_sample_opens_with_its_own_side_names(name):
    corpus, sample = load(f"sample:{name}"), about(name)
    assert len(corpus) >= 2
    assert (corpus.source_name, corpus.target_name) == (sample.source_name, sample.target_name)
