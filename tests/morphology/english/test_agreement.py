"""The person and number of noun phrases."""

import pytest
from nltk import Tree

from dotgui.corpus import Phrase, Word
from dotgui.morphology import agreement


def node(tree):
    if isinstance(tree[0], str):
        return Word(0, tree.label(), tree[0])
    return Phrase(0, tree.label(), tuple(map(node, tree)))


@pytest.mark.parametrize(
    ("brackets", "expected"),
    [
        ("(PRP I)", "1sg"),
        ("(NP-SBJ (PRP She))", "3sg"),
        ("(NP (PRP you))", "other"),
        ("(NP (DT those))", "other"),
        ("(NP (DT the) (NNS sports) (NN car))", "3sg"),
        ("(NP (NP (NNP Ann) (POS 's)) (NNS cats))", "other"),
        ("(NP (NP (DT the) (NN key)) (PP (TO to) (NP (NNS doors))))", "3sg"),
        ("(NP (NP (DT a) (NN lot)) (PP (IN of) (NP (NNS doors))))", "other"),
        ("(NP (NP (CD one)) (PP (IN of) (NP (NNS doors))))", "3sg"),
        ("(NP (NNP Ann) (CC and) (NNP Bo))", "other"),
        ("(NP (NP (NNS cats)) (CC or) (NP (NNP Bo)))", "3sg"),
        ("(NP (DT a) (JJ black) (CC and) (JJ white) (NN cat))", "3sg"),
        ("(NP (EX there))", ""),
        ("(VP (VBZ sees) (NP (PRP it)))", ""),
        ("(NP (ART die) (NE Anna))", ""),
    ],
)
def test_a_noun_phrase_agrees_by_its_head(brackets, expected):
    assert agreement(node(Tree.fromstring(brackets))) == expected
