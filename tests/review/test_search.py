"""Searching a pair by words and by Tregex patterns."""

import pytest

from dotgui.corpus import Side
from dotgui.formats.penn.brackets import parse_pair
from dotgui.review.search import BadPattern, Search, Where

PAIR = parse_pair(
    "(S (NP (D The) (N owl)) (VP (V hunts) (NP (N <b>))))",
    "(Q (V Does) (NP (D the) (N owl)) (VP (V hunt) (NP (N <b>))))",
    "1",
)


def found(*search):
    match = Search(*search).match(PAIR)
    return match and [
        sorted(getattr(node, "form", node.label) for node in map(PAIR.tree(side).nodes.get, ids))
        for side, ids in zip(Side, match, strict=True)
    ]


def test_words_match_whole_in_a_row_and_in_any_case():
    assert found("the OWL") == [["The", "owl"], ["owl", "the"]]
    assert found("hunt") == [[], ["hunt"]]
    assert found("hunt*") == [["hunts"], ["hunt"]]
    assert found("<b>") == [["<b>"], ["<b>"]]
    assert found("owl the") is found("ow.") is found("(") is None


def test_a_search_keeps_to_the_sides_asked_for():
    assert found("owl", False, Where.SOURCE) == [["owl"], []]
    assert found("does", False, Where.SOURCE) is found("does", False, Where.BOTH) is None
    assert found("hunts => does") == [["hunts"], ["Does"]]
    assert found("does => hunts") is None


def test_a_pattern_finds_the_node_that_it_names_first():
    assert found("NP > VP", True) == [["NP"], ["NP"]]
    assert found("V < /s$/ => Q <1 V", True) == [["hunts"], ["Q"]]
    assert found("owl", True, Where.TARGET) == [[], ["owl"]]
    assert found("VP < VP", True) is None


@pytest.mark.parametrize("pattern", ["NP <", "(NP", "/[/", "~missing", "NP <<<<. N", "=x"])
def test_a_bad_pattern_says_so(pattern):
    with pytest.raises(BadPattern, match="pattern"):
        found(pattern, True)


def test_an_arrow_between_patterns_asks_for_a_link_if_the_pair_has_any():
    pair = parse_pair("(S (A@1 a) (B b))", "(S (C@1 c) (D d))")
    assert Search("A => C", True).match(pair) == ({1}, {1})
    assert Search("B => D", True).match(pair) is None
    assert Search("B && D", True).match(pair) == ({2}, {2})
