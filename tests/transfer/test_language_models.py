import math
from itertools import pairwise

import pytest

import dotgui
from dotgui.corpus import Word
from dotgui.transfer.language_models import WordOrder
from dotgui.transfer.settings import SETTINGS


def roots(*texts):
    return [dotgui.parse_tree(text).root for text in texts]


def smoothed(outcome, seen, wider):
    novelty = SETTINGS.novelty * len(set(seen))
    return (seen.count(outcome) + novelty * wider) / (len(seen) + novelty) if seen else wider


def bigrams(tree):
    return list(pairwise([Word(0, "", ""), *tree.words, Word(0, "", "")]))


def test_the_surface_bigram_is_its_formula():
    trees = [pair.target for pair in dotgui.load("sample:passive")]
    known, tested = [bigram for tree in trees[:40] for bigram in bigrams(tree)], trees[35:45]

    def chance(before, word):
        tag = smoothed(word.label, [b.label for _, b in known], SETTINGS.unseen)
        tag = smoothed(word.label, [b.label for a, b in known if a.label == before.label], tag)
        forms = [b.form for _, b in known if b.label == word.label]
        by_tags = tag * smoothed(word.form, forms, SETTINGS.unseen)
        return smoothed(word.form, [b.form for a, b in known if a.form == before.form], by_tags)

    model = WordOrder([tree.root for tree in trees[:40]])
    expected = [sum(math.log(chance(*bigram)) for bigram in bigrams(tree)) for tree in tested]
    assert [own for own, _ in model.scores([t.root for t in tested])] == pytest.approx(expected)


def test_the_tree_bigram_prefers_the_order_of_sisters_that_it_has_seen():
    model = WordOrder(roots("(S (NP (N a)) (V b) (. .))", "(S (NP (N c)) (V d) (. .))"))
    usual, other = model.scores(roots("(S (NP (N e)) (V f) (. .))", "(S (V f) (NP (N e)) (. .))"))
    assert other[1] < usual[1] < 0


def test_a_model_of_no_trees_finds_all_orders_alike():
    one, other = WordOrder([]).scores(roots("(S (A a) (B b))", "(S (B b) (A a))"))
    assert one == pytest.approx(other)
