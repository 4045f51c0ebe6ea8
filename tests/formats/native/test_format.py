from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given

from dotgui.corpus import Corpus, Link, Origin, Pin, Side, Status
from dotgui.corpus.link_edits import add_link
from dotgui.formats import FormatError, load, losses, save
from dotgui.formats.limits import MAX_DEPTH
from dotgui.formats.native import format as native
from dotgui.formats.penn.brackets import parse_pair
from tests.strategies import annotated_corpora

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.dotgui"


@given(corpus=annotated_corpora())
def test_every_field_survives_a_save(tmp_path_factory, corpus):
    path = tmp_path_factory.getbasetemp() / "any.dotgui"
    save(corpus, path)
    assert load(path) == corpus


def test_a_version_1_file_keeps_its_meaning_and_its_text():
    corpus = load(VERSION_1)
    first, second = corpus
    assert (first.source.sentence, first.target.sentence) == ("wake her up", "zum Glück")
    assert first.links[1] == Link(2, 1, "possible", Origin.USER, 0.5, (("author", "A"),))
    assert (first.removed, first.weight, first.status) == ({(4, 2)}, 2.5, Status.FLAGGED)
    assert (second.weight, second.links[0].origin) == (1, Origin.IMPORTED)
    assert corpus.settings == {"background": ("a.mrg",), "plain": True}
    assert corpus.unpaired[0].side is Side.TARGET
    assert (corpus.damaged[0].position, corpus.damaged[0].texts[0]) == (2, "(S (N snow)\n")
    assert corpus.pins == (Pin("Regen", "rain", reverse=True),)
    assert native.corpus_text(corpus) == VERSION_1.read_text(encoding="utf-8")


@pytest.mark.parametrize("format", ["linked", "penn"])
def test_an_export_says_that_it_leaves_the_pins_out(format):
    assert "pinned test sentences (1)" in losses(load(VERSION_1), format=format)


def test_one_correction_changes_one_line():
    corpus = load(VERSION_1)
    corrected = corpus.with_pair(1, add_link(corpus[1], 1, 1))
    before, after = (native.corpus_text(version).splitlines() for version in (corpus, corrected))
    assert [old == new for old, new in zip(before, after, strict=True)].count(False) == 1


def test_the_deepest_tree_survives_a_save(tmp_path):
    deep = "(A " * MAX_DEPTH + "a" + ")" * MAX_DEPTH
    corpus = Corpus((parse_pair(deep, deep),))
    save(corpus, tmp_path / "deep.dotgui")
    assert native.corpus_text(load(tmp_path / "deep.dotgui")) == native.corpus_text(corpus)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"version":1', '"version":2', 1, "format version 2.*newer dotgui"),
        ('"format":"dotgui"', '"format":"other"', 1, "not the header"),
        ('"weight":2.5', '"weight":', 2, "not JSON"),
        ('"weight":2.5', '"weight":"heavy"', 2, "expected a number"),
        ('"weight":2.5', '"weight":NaN', 2, "finite"),
        ('"weight":2.5', '"wait":2.5', 2, "unknown key “wait”"),
        ('"weight":2.5', '"weight":' + "[" * 100_000, 2, "levels deep"),
        ('"expected":"rain",', "", 5, "a pin lacks the key “expected”"),
        ('"flagged"', '"odd"', 2, "status “odd”"),
        ('"source":2,', '"source":99,', 2, "a node that the pair does not have"),
        ('"id":"second",', "", 3, "lacks the key “id”"),
        ('"id":"second"', '"id":"first"', 3, "two pairs have the id"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_damaged_file_is_refused_at_its_line(tmp_path, old, new, line, cause):
    path = tmp_path / "damaged.dotgui"
    path.write_text(VERSION_1.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(FormatError, match=cause) as raised:
        load(path)
    assert (raised.value.file, raised.value.line) == (str(path), line)


def test_a_corpus_that_could_not_be_read_back_is_not_written(tmp_path):
    pair = replace(parse_pair("(A a)", "(B b)"), links=(Link(0, 9),))
    with pytest.raises(FormatError, match="could not be read back"):
        save(Corpus((pair,)), tmp_path / "unsound.dotgui")
    assert not any(tmp_path.iterdir())
