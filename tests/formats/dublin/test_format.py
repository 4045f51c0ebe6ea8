"""The Dublin aligner's format."""

from pathlib import Path

import pytest
from hypothesis import given

from dotgui.corpus import Corpus
from dotgui.formats.dublin import format as dublin
from dotgui.formats.penn.brackets import format_pair
from dotgui.progress import silent
from tests.formats.line_samples import DUBLIN, file_of
from tests.strategies import AWKWARD_FORMS, AWKWARD_LABELS, pairs, trees


def read(text):
    return dublin.read([file_of(text)], silent)


def written(corpus):
    return dublin.write(corpus, [Path("out")])[Path("out")]


def test_a_file_comes_back_unchanged():
    corpus = read(DUBLIN)
    assert corpus[0].source.sentence == "Zoë naps ( New York )"
    assert [len(pair.links) for pair in corpus] == [4, 0, 1]
    assert written(corpus) == DUBLIN
    assert dublin.losses(corpus) == []


def test_penn_indices_are_not_taken_for_node_numbers():
    assert dublin.recognises(DUBLIN)
    assert not dublin.recognises("(S-1 (NP-SBJ-2 (NN rain)) (VBZ falls))\n")
    assert not dublin.recognises("(S-1\n  (NN rain))\n")


def test_blank_lines_too_many_or_too_few_change_nothing():
    assert read(DUBLIN.replace("\n", "\n\n")) == read(DUBLIN.replace("\n\n", "\n")) == read(DUBLIN)


@pytest.mark.parametrize(
    ("old", "new", "place", "line", "cause"),
    [
        ("(top-1 (v-2 Ga))\n", "", 1, 5, "needs two trees"),
        ("(top-1 (n-2 Zoë)(v-3 dut))\n", "", 0, 1, "needs two trees"),
        ("Go))", "Go)", 1, 5, "never closed"),
        ("V-2 Go", "V-1 Go", 1, 5, "two nodes have the number 1"),
        ("2 9", "2 8", 2, 11, "target tree has no node “8”"),
        ("2 9", "2", 2, 11, "odd count"),
    ],
)
def test_a_bad_pair_shifts_no_other(old, new, place, line, cause):
    corpus = read(DUBLIN.replace(old, new))
    (bad,) = corpus.damaged
    assert (bad.position, bad.line) == (place, line)
    assert cause in bad.cause
    assert list(corpus) == [pair for n, pair in enumerate(read(DUBLIN)) if n != place]


@given(pairs(trees(AWKWARD_LABELS, AWKWARD_FORMS)))
def test_any_pair_survives(pair):
    text = written(Corpus((pair,)))
    assert dublin.recognises(text)
    assert format_pair(read(text)[0]) == format_pair(pair)


def test_links_with_one_end_are_kept_and_shift_no_other():
    corpus = read(DUBLIN.replace("1 1 2 2 3 3 5 3", "1  2 2 3 "))
    assert [link.ends for link in corpus[0].links] == [(2, 2)]
    assert "\n2 2 1  3 \n" in written(corpus)
    assert dublin.losses(corpus) == []
