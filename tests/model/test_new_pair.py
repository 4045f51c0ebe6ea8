"""Parsing typed text, and making a pair of it."""

import pytest

from dotgui.corpus import Corpus, Side
from dotgui.formats.penn.brackets import format_tree, parse_pair
from dotgui.model.model import Model
from dotgui.model.new_pair import draft_pair


def model(plain):
    pairs = (
        parse_pair(f"(S (N {noun}) (VP (V {verb})))", f"(Q (A do) (N {noun}) (V {verb}))", noun)
        for noun, verb in (("owls", "hunt"), ("bats", "sleep"))
    )
    return Model(Corpus(tuple(pairs), settings={"plain": plain}))


@pytest.mark.parametrize("plain", [True, False])
def test_either_side_is_parsed_in_its_typed_case(plain):
    parse = model(plain).parse
    assert format_tree(parse("Owls sleep")) == "(S (N Owls) (VP (V sleep)))"
    assert format_tree(parse("Do BATS hunt", reverse=True)) == "(Q (A Do) (N BATS) (V hunt))"


def test_a_draft_is_linked_and_may_mix_a_sentence_with_brackets():
    pair, unparsed = draft_pair(model(True), "owls sleep", "(Q (N owls) (V nap))")
    ends = pair.source.words[0].id, pair.target.words[0].id
    assert ends in {link.ends for link in pair.links} and not unparsed


def test_an_empty_corpus_gives_flat_trees():
    pair, unparsed = draft_pair(Model(Corpus()), "Owls hunt.", "Do owls hunt?")
    assert format_tree(pair.source) == "(X (X Owls) (X hunt) (X .))"
    assert unparsed == tuple(Side)
