"""The sample corpora are well formed, described, and bracketed consistently."""

import tomllib
from pathlib import Path

import pytest

from dotgui.corpus import Phrase
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.selection import select_links
from dotgui.formats import load
from dotgui.linking import link_corpus
from dotgui.morphology import lemmas

FOLDER = Path(__file__).resolve().parents[1] / "sample_corpora"
NAMES = sorted(about.parent.name for about in FOLDER.glob("*/about.toml"))


@pytest.fixture(scope="module")
def questions():
    return link_corpus(load("sample:questions"))


@pytest.mark.parametrize("name", NAMES)
def test_a_sample_is_described_and_suggests_unseen_sentences(name):
    about = tomllib.loads((FOLDER / name / "about.toml").read_text(encoding="utf-8"))
    assert set(about) == {"title", "description", "source_name", "target_name", "try"}
    assert all(about.values())
    assert {pair.source.sentence for pair in load(f"sample:{name}")}.isdisjoint(about["try"])


@pytest.mark.parametrize("name", NAMES)
def test_a_sample_links_into_sound_pairs(name):
    for pair in link_corpus(load(f"sample:{name}")):
        assert not list(pair_faults(pair))
        assert len(select_links(pair).used) == len(pair.links) > 1


def test_the_questions_are_many_and_all_different(questions):
    assert len({pair.source.sentence for pair in questions}) == len(questions) >= 300
    assert len({pair.target.sentence for pair in questions}) == len(questions)


def test_each_statement_and_question_has_its_label_capital_and_stop(questions):
    for pair in questions:
        for tree, label, stop in (pair.source, "S", "."), (pair.target, "SQ", "?"):
            assert (tree.root.label, tree.root.children[-1].form) == (label, stop)
            assert tree.sentence[0].isupper()


def test_a_question_keeps_every_word_and_adds_only_do(questions):
    for pair in questions:
        partners = {link.source: link.target for link in pair.links}
        assert all(word.id in partners for word in pair.source.words[:-1]), pair.source.sentence
        for word in pair.target.words[:-1]:
            if word.id not in partners.values():
                assert "do" in lemmas(word.form), pair.target.sentence
                assert pair.target.parents[word.id].label == "SQ", pair.target.sentence


def test_only_a_verb_phrase_that_loses_its_auxiliary_is_unlinked(questions):
    for pair in questions:
        partners = {link.source: link.target for link in pair.links}
        for node in pair.source.nodes.values():
            if isinstance(node, Phrase) and node.id not in partners:
                assert node.label == "VP", pair.source.sentence
                assert pair.target.parents[partners[node.children[0].id]].label == "SQ"


def test_the_translations_come_linked_in_words_and_phrases():
    corpus = load("sample:english-french")
    assert len({pair.source.sentence for pair in corpus}) == len(corpus) >= 80
    for pair in corpus:
        linked = {link.source for link in pair.links}
        assert all(word.id in linked for word in pair.source.words if word.form != "does")
        assert pair.source.root.children[0].id in linked


def test_the_subject_of_missing_someone_is_the_object_in_french():
    swapped = [pair for pair in load("sample:english-french") if "manque" in pair.target.sentence]
    assert len(swapped) >= 10
    for pair in swapped:
        partners = {link.source: link.target for link in pair.links}
        assert pair.target.parents[partners[pair.source.root.children[0].id]].label == "PP"
