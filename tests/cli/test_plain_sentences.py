"""Sentences without trees as a command's corpus, and pairs that are too long for a job."""

import gzip
import io
import sys
from pathlib import Path

import pytest

import dotgui
from dotgui.cli.text_input import input_lines
from dotgui.corpus.sentences import is_flat

NOUNS = ["cat", "dog", "owl", "fox"]
TABLE = "".join(f"de {noun} kan slapen.\tkan de {noun} slapen?\n" for noun in NOUNS)
LONG = " ".join(f"w{n}" for n in range(400))


def test_transform_makes_the_trees_itself(command):
    Path("a.tsv").write_text(TABLE)
    assert command("transform a.tsv", "de hen kan slapen.\n")[:2] == (0, "kan de hen slapen?\n")


def test_no_test_pair_helps_to_make_the_trees_for_training(command, monkeypatch):
    from dotgui.induction import from_sentences

    seen, usual = [], from_sentences.with_trees

    def spy(corpus, *arguments, **options):
        seen.append([pair.source.words[1].form for pair in corpus])
        return usual(corpus, *arguments, **options)

    monkeypatch.setattr(from_sentences, "with_trees", spy)
    Path("a.tsv").write_text(TABLE)
    assert command("evaluate a.tsv --folds 2 --jobs 1")[0] == 0
    assert seen == [["dog", "fox"], ["cat", "owl"]]


@pytest.mark.parametrize(("name", "job"), [("induce", "making trees"), ("link", "linking")])
def test_an_over_long_pair_is_left_out_with_one_note_and_stays(command, name, job):
    Path("a.tsv").write_text(f"{TABLE}{LONG}\t{LONG}\n")
    code, _, said = command(f"{name} a.tsv -o a.dotgui")
    *others, long = dotgui.load("a.dotgui")
    assert (code, said.count(f"{job} takes sentences of up to 300 words")) == (0, 1)
    assert is_flat(long.source) and not long.links and all(pair.links for pair in others)


@pytest.mark.parametrize(
    "data",
    [
        "één\r\ntwee\r\n".encode("utf-8-sig"),
        "één\ntwee".encode("utf-16-be"),
        "één\rtwee\r".encode(),
        "één\ntwee\n\x1a".encode("cp1250"),
        gzip.compress("één\ntwee\n".encode()),
    ],
    ids=range(5),
)
def test_standard_input_and_a_file_give_the_same_lines_however_saved(monkeypatch, tmp_path, data):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    (tmp_path / "a").write_bytes(data)
    for path in None, tmp_path / "a":
        assert list(input_lines(path, "cp1250")) == ["één", "twee"]
