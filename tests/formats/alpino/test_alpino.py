"""Alpino XML, and DAESO's links."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given

from dotgui.corpus import Side
from dotgui.corpus.token_edits import delete_word
from dotgui.formats import load, losses, read_corpus, repair, save
from dotgui.formats.alpino import format as alpino
from tests.formats.line_samples import trees_of
from tests.formats.more_samples import ALPINO, PGC, alpino_bank
from tests.strategies import AWKWARD_FORMS, trees


@pytest.fixture(autouse=True)
def beside_a_treebank(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("bank.xml").write_text(alpino_bank())
    Path("a.pgc").write_text(PGC)


def elements(root):
    return Counter((e.tag, *sorted(e.attrib.items()), (e.text or "").strip()) for e in root.iter())


def test_a_repeated_index_is_an_empty_word_and_all_comes_back():
    (tree,) = trees_of(alpino, ALPINO)
    assert (tree.sentence, tree.order, tree.nodes[5].empty) == ("Thee is gezet .", (), True)
    assert (tree.words[0].lemma, tree.words[0].edge) == ("thee", "su")
    again = ElementTree.fromstring(alpino.write_trees([tree]))
    assert elements(again) == elements(ElementTree.fromstring(ALPINO))


@given(trees(forms=AWKWARD_FORMS))
def test_any_tree_survives(tree):
    def outline(tree):
        return [(node.label, tree.covers[node.id]) for node in tree.nodes.values()], tree.sentence

    assert outline(*trees_of(alpino, alpino.write_trees([tree]))) == outline(tree)


def test_links_keep_their_types_and_a_sentence_may_be_in_two_pairs():
    corpus = load("a.pgc")
    assert [(k.source, k.target, k.type) for k in corpus[0].links] == [
        (5, 2, "equals"),
        (1, 1, "restates"),
    ]
    assert (corpus[0].source, losses(corpus, "b.pgc")) == (corpus[1].source, [])
    save(corpus, "b.pgc")
    assert load("b.pgc") == corpus


def test_a_sentence_that_was_edited_in_one_pair_only_is_written_twice():
    corpus = load("a.pgc")
    save(corpus.with_pair(1, delete_word(corpus[1], Side.SOURCE, 7)), "b.pgc")
    assert [pair.source.sentence for pair in load("b.pgc")] == ["Thee is gezet .", "Thee is gezet"]


def test_a_bad_link_spoils_only_its_pair_which_can_be_repaired():
    Path("b.pgc").write_text(PGC.replace('from_node_id="5"', 'from_node_id="55"'))
    corpus = read_corpus("b.pgc").corpus
    assert (len(corpus), corpus.damaged[0].line) == (1, 9)
    mended = repair(corpus, 0, [corpus.damaged[0].texts[0].replace('"55"', '"5"')])
    assert [replace(p, source=None, target=None) for p in mended] == [
        replace(p, source=None, target=None) for p in load("a.pgc")
    ]


def test_a_real_corpus_is_written_back_element_for_element(data):
    (path,) = (data / "formats" / "daeso").rglob("*.pgc")
    save(load(path), "b.pgc")
    banks = sorted((data / "formats" / "daeso").rglob("*.xml"), reverse=True)
    for old, new in zip([path, *banks], ["b.pgc", "b.source.xml", "b.target.xml"], strict=True):
        lost = elements(ElementTree.parse(old)) - elements(ElementTree.parse(new))
        assert {tag for tag, *_ in lost} <= {"file"}
