from dataclasses import replace

import numpy as np
import pytest

from dotgui.corpus import Side
from dotgui.parsing.dependencies.bilingual import BilingualParser
from dotgui.parsing.dependencies.reranking import TreePairs, fitted_weights
from dotgui.parsing.given import reopened
from tests.parsing.treebanks import arcs, translations

NEW = translations(16, seed=1)


@pytest.fixture(scope="module")
def parser():
    return BilingualParser(translations(24))


def opened(pair):
    return replace(pair, source=reopened(pair.source), target=reopened(pair.target), links=())


def right(parser, **choices):
    return sum(arcs(parser.parse(opened(p), **choices).source) == arcs(p.source) for p in NEW)


def test_the_translation_settles_what_the_sentence_alone_leaves_open(parser):
    assert right(parser, rounds=0) <= 12
    assert right(parser) == right(parser, rounds=3) == right(parser, rerank=True) == len(NEW)


def test_training_needs_no_links():
    assert right(BilingualParser([replace(p, links=()) for p in translations(24)])) == len(NEW)


def test_one_side_follows_the_tree_that_the_other_has(parser):
    for pair in NEW:
        found = parser.parse_side(replace(pair, source=reopened(pair.source)), Side.SOURCE)
        assert arcs(found) == arcs(pair.source)


def test_a_pair_keeps_its_links(parser):
    assert parser.parse(replace(opened(NEW[0]), links=NEW[0].links)).links == NEW[0].links


@pytest.mark.parametrize("size", [1, 2, 3])
def test_a_few_pairs_are_enough_to_run(size):
    pair = BilingualParser(translations(size)).parse(opened(NEW[0]), rounds=2, rerank=True)
    assert arcs(pair.source)[:3] == arcs(NEW[0].source)[:3]


def test_the_reranker_learns_to_prefer_trees_that_correspond():
    trees = np.array([[0, 0, 1], [0, 2, 0]])
    features = np.zeros((2, 2, 9))
    features[1, :, 0], features[:, 1, 1], features[1, 1, 2] = -0.05, -0.05, 1
    pairs = TreePairs(trees, trees, features)
    weights = fitted_weights([(pairs, pairs.errors(trees[1], trees[1]))] * 10)
    assert [heads.tolist() for heads in pairs.best(weights)] == [[0, 2, 0]] * 2
