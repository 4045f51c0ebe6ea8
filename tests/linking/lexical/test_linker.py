"""Zhechev and Way's linker, and the choice between linkers."""

import math
from dataclasses import replace

import numpy as np
import pytest

import dotgui
from dotgui.corpus import Corpus, Link, Origin, Pair, Status, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.link_edits import add_link
from dotgui.linking import LinkerData, LinkingError, choose_method, link_corpus
from dotgui.linking.implicit import link_afresh
from dotgui.linking.lexical.linker import log_scores
from dotgui.linking.lexical.phrase_links import Deriver, with_phrase_links
from tests.bilingual import animals, ends

FULL = animals(words=True, phrases=True)


def test_the_scores_are_the_formula():
    links = np.random.default_rng(0).random((3, 4))
    source, target = np.array([[1, 0, 1], [0, 1, 0]]), np.array([[1, 1, 0, 0], [0, 1, 1, 1]])

    def alpha(p, x, y):
        return math.prod((p[i, y == 1].sum() + 1e-3) / y.sum() for i in np.flatnonzero(x))

    def both(s, t):
        return alpha(links, s, t) * alpha(links.T, t, s)

    expected = [[both(s, t) * both(1 - s, 1 - t) for t in target] for s in source]
    assert np.allclose(np.exp(log_scores(links, source, target)), expected, atol=0)


@pytest.mark.parametrize("words", [False, True])
def test_two_languages_are_linked_with_or_without_word_links(words):
    assert list(map(ends, link_corpus(animals(words), "lexical"))) == list(map(ends, FULL))


@pytest.mark.parametrize(
    "evidence",
    [
        {"dictionary": [("red", "rouge"), ("wine", "vin")]},
        {"text": [(["red"], ["rouge"]), (["wine"], ["vin"])] * 3},
    ],
)
def test_a_dictionary_or_more_text_decides_between_dependency_trees(evidence):
    source = dependency_tree([Word(1, "A", "red", head=2), Word(2, "N", "wine")])
    target = dependency_tree([Word(1, "N", "vin"), Word(2, "A", "rouge", head=1)])
    linked = link_corpus(Corpus((Pair("1", source, target),)), "lexical", **evidence)
    assert ends(linked[0]) == {(0, 0), (-2, -1), (1, 2), (2, 1)}


def test_auto_goes_by_shared_words_and_then_by_training_data():
    accepted = animals().with_pair(0, replace(FULL[0], status=Status.ACCEPTED))
    materials = [
        LinkerData(dotgui.load("sample:aux-fronting"), FULL),
        LinkerData(animals()),
        LinkerData(animals(), FULL),
        LinkerData(accepted),
    ]
    assert [choose_method(m).method for m in materials] == ["shared", "lexical", *["learned"] * 2]


@pytest.mark.parametrize("train", [FULL, animals(words=True), animals(phrases=True)])
def test_learned_makes_both_kinds_of_link_from_gold_of_either_kind(train):
    assert ends(link_corpus(animals(), "learned", train=train)[4]) == ends(FULL[4])


def test_learned_without_training_data_is_refused():
    with pytest.raises(LinkingError, match="no linked pair is accepted"):
        link_corpus(FULL, "learned")


def test_the_model_of_word_links_has_phrase_links():
    assert list(map(ends, dotgui.train(animals(words=True)).corpus)) == list(map(ends, FULL))
    assert Deriver()(FULL) is FULL


def test_a_word_with_two_partners_is_left_inside_its_phrase_unless_the_user_linked_it():
    pair = dotgui.parse_pair(
        "(S (N@1 Al) (VP (V@2 left)))", "(S (N@1 Al) (VP (A est) (V@2 parti)))"
    )
    pair = replace(pair, links=(*pair.links, Link(3, 3, origin=Origin.IMPORTED)))
    assert ends(with_phrase_links(pair)) == {(0, 0), (1, 1), (2, 2)}
    assert ends(with_phrase_links(add_link(pair, 3, 4))) == {(0, 0), (1, 1), (2, 2), (3, 4)}


def test_a_fold_keeps_no_automatic_link_that_the_user_has_not_accepted():
    stale = [replace(pair, links=(Link(2, 3),)) for pair in animals()]
    stale[0] = replace(stale[0], status=Status.ACCEPTED)
    fresh = link_afresh(Corpus(tuple(stale), settings={"link_method": "lexical"}))
    assert fresh[0] is stale[0]
    assert list(map(ends, fresh))[1:] == list(map(ends, FULL))[1:]
