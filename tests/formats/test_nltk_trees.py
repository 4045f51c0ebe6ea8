import nltk
import pytest
from hypothesis import given

from dotgui import FormatError, format_tree, from_nltk, parse_tree, to_nltk
from tests.strategies import AWKWARD_FORMS, AWKWARD_LABELS, trees


def test_nltk_and_the_bracket_reader_give_the_same_tree():
    text = "( (S (NP the cat) (VP (V sleeps) (-NONE- *))))"
    assert from_nltk(nltk.Tree.fromstring(text)) == parse_tree(text)
    assert to_nltk(parse_tree(text)) == nltk.Tree.fromstring(text)


@given(trees(AWKWARD_LABELS, AWKWARD_FORMS))
def test_any_tree_survives_a_trip_through_nltk(tree):
    assert from_nltk(to_nltk(tree)) == tree


def test_the_leaves_of_a_chunk_tree_become_tagged_words():
    assert format_tree(from_nltk(nltk.Tree("NP", [("cats", "NNS")]))) == "(NP (NNS cats))"


def test_a_childless_phrase_is_refused():
    with pytest.raises(FormatError, match="no children"):
        from_nltk(nltk.Tree("S", [nltk.Tree("NP", [])]))
