import math
from itertools import product

import numpy as np
import pytest

from dotgui.corpus import Phrase, Tree, Word
from dotgui.formats.penn.brackets import format_tree, parse_tree
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.parsing.markov import parser as source_parser
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import silent

TREES = [
    parse_tree(text)
    for text in (
        "(S (A (n x) (n y)) (B (v y)))",
        "(S (A (n x)) (B (v x) (A (n y))))",
        "(S (n y) (B (v y) (n x)))",
    )
]
CHILDREN = {"S": "ABn", "A": "n", "B": "vAn"}


def parser(open_edges):
    side = ParserTrainer(TREES, (), NO_MORPHOLOGY, silent)
    return MarkovParser(*side.learn(range(len(TREES))), frozenset(open_edges))


def every_tree(label, words):
    if label.islower():
        return [Word(0, label, words[0])] if len(words) == 1 else []
    return [Phrase(0, label, run) for run in every_run(CHILDREN[label], words)]


def every_run(labels, words):
    if not words:
        return [()]
    return [
        (first, *rest)
        for end in range(1, len(words) + 1)
        for label in labels
        for first, rest in product(every_tree(label, words[:end]), every_run(labels, words[end:]))
    ]


@pytest.fixture(autouse=True)
def no_pruning(monkeypatch):
    monkeypatch.setattr(source_parser, "_BEAM", 100.0)
    monkeypatch.setattr(source_parser, "_UNLIKELY_TAG", 0.0)


@pytest.mark.parametrize("words", [["x", "y"], ["y", "z", "x"]])
def test_the_parses_agree_with_scoring_every_tree(words):
    everything_open = parser(product("SAB", "AB"))
    trees = [Tree(root) for root in every_tree("S", words)]
    # An only child of the root would be scored as a top phrase, of which this grammar has none.
    branching = [tree for tree in trees if len(tree.root.children) > 1]
    expected = {format_tree(tree): everything_open.log_probability(tree) for tree in branching}

    parses, total = everything_open.parse(words, len(trees) + 1, silent)

    found = {format_tree(Tree(parse.root)): parse.log_share + total for parse in parses}
    assert found.keys() == {format_tree(tree) for tree in trees}
    assert {text: found[text] for text in expected} == pytest.approx(expected, abs=1e-4)
    assert total == pytest.approx(np.logaddexp.reduce(list(found.values())), abs=1e-4)


def test_a_closed_phrase_counts_once_with_all_its_analyses():
    words = ["y", "z", "x"]
    closed, total = parser([]).parse(words, 1000, silent)
    opened, same_total = parser(product("SAB", "AB")).parse(words, 1000, silent)
    assert len(closed) < len(opened)
    assert total == pytest.approx(same_total)
    assert sum(math.exp(parse.log_share) for parse in closed) == pytest.approx(1)
