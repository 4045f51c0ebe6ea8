"""The measures against nltk's and against sums done by hand, and the settling of differences."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk.metrics import AnnotationTask
from nltk.translate import Alignment, alignment_error_rate

from dotgui.comparison import Kind, compare, keep_mine, take_theirs
from dotgui.comparison.comparing import compare_pair
from dotgui.corpus import POSSIBLE, SURE, Corpus, Link, Origin, Pair, Side, Word
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.rebuilding import rewritten, word_ids
from dotgui.formats import load, save
from dotgui.formats.penn.brackets import parse_pair
from tests.strategies import pairs
from tests.tree_shapes import shape_faults


def dependencies(heads, relations="rrrr", links=()):
    rows = enumerate(zip("abcd", heads, relations, strict=True), 1)
    tree = dependency_tree([Word(i, "X", f, edge=r, head=h or None) for i, (f, h, r) in rows])
    return Pair("1", tree, tree, tuple(links))


def compared(mine, theirs):
    return compare(Corpus((mine,)), Corpus((theirs,)))


def test_error_rate_and_kappa_are_those_of_nltk():
    sure, possible, other = {(1, 1), (2, 2), (4, 4)}, {(3, 3), (3, 2)}, {(1, 1), (3, 3), (4, 1)}
    gold = [Link(*ends, SURE if ends in sure else POSSIBLE) for ends in sure | possible]
    theirs = dependencies([0, 1, 1, 1], links=[Link(*ends) for ends in other])
    links = compared(dependencies([0, 1, 1, 1], links=gold), theirs).links("word")
    assert links.error_rate == pytest.approx(
        alignment_error_rate(Alignment(sure), Alignment(other), Alignment(sure | possible))
    )
    cells = [(s, t) for s in range(1, 5) for t in range(1, 5)]
    votes = [(n, c, c in made) for n, made in enumerate((sure | possible, other)) for c in cells]
    assert links.kappa == pytest.approx(AnnotationTask(votes).kappa())
    figures = links.precision, links.recall, links.sure_recall, links.f(), links.f(0.5)
    assert figures == pytest.approx((2 / 3, 2 / 5, 1 / 3, 1 / 2, 10 / 17))


def test_attachment_scores_count_heads_and_relations():
    trees = compared(dependencies([0, 1, 1, 1]), dependencies([0, 1, 2, 1], "rrrx"))
    assert (trees.trees(Side.SOURCE).uas, trees.trees(Side.SOURCE).las) == (0.75, 0.5)


def test_nodes_match_by_cover_and_within_a_chain_by_label():
    mine = parse_pair("(S (VP@1 (V go) (A on)))", "(S@1 (V va) (A y))")
    theirs = parse_pair("(TOP (S (VP@1 (X (V go) (A on)))))", "(S@1 (V va) (A y))")
    comparison = compared(mine, theirs)
    assert comparison.links("phrase").f() == 1
    assert comparison.links("word").f() is None
    brackets = comparison.trees(Side.SOURCE).brackets
    assert (brackets.precision, brackets.recall) == (0.5, 1)


def test_pairs_match_by_their_sentences_though_their_numbers_have_shifted():
    def corpus(*words):
        return Corpus(
            tuple(parse_pair(f"(S {w})", f"(S {w})", str(i)) for i, w in enumerate(words))
        )

    comparison = compare(corpus("one", "two", "colour"), corpus("two", "six", "color"))
    assert {i: c.theirs.id for i, c in comparison.pairs.items()} == {1: "0", 2: "2"}
    assert [p.source.sentence for p in comparison.only_mine] == ["one"]
    assert [p.source.sentence for p in comparison.only_theirs] == ["six"]


def test_a_type_differs_only_if_it_is_no_synonym():
    mine = dependencies([0, 1, 1, 1], links=[Link(1, 1), Link(2, 2)])
    theirs = replace(mine, links=(Link(1, 1, "good"), Link(2, 2, "fuzzy")))
    both = compare_pair(mine, theirs)
    (difference,) = both.differences
    assert difference.kind is Kind.LINK_TYPE
    assert Link(2, 2, "fuzzy", Origin.USER) in take_theirs(both, difference).links


def test_a_kept_difference_stays_settled_after_saving(tmp_path):
    theirs = dependencies([0, 1, 2, 1])
    both = compare_pair(dependencies([0, 1, 1, 1]), theirs)
    save(Corpus((keep_mine(both, both.differences[0]),)), tmp_path / "kept.dotgui")
    again = compare_pair(load(tmp_path / "kept.dotgui")[0], theirs)
    assert again.unsettled == again.differences[1:] != ()


def take_all(mine, theirs, pick):
    for _ in range(200):
        both = compare_pair(mine, theirs)
        if not both.differences:
            return mine
        mine = take_theirs(both, pick([d for d in both.differences if d.can_be_taken]))
        assert not [*pair_faults(mine), *shape_faults(mine.source), *shape_faults(mine.target)]
    pytest.fail("the differences never end")


def test_taking_a_head_takes_what_it_needs_to_avoid_a_cycle():
    theirs = dependencies([2, 3, 4, 0])
    assert take_all(dependencies([0, 1, 2, 3]), theirs, lambda found: found[0]) == theirs


def test_taking_a_phrase_dissolves_those_that_cross_it():
    mine = parse_pair("(S (A (X a) (X b)) (X c))", "(S d)")
    both = compare_pair(mine, parse_pair("(S (X a) (B (X b) (X c)))", "(S d)"))
    taken = take_theirs(both, both.differences[0])
    assert [child.label for child in taken.source.root.children] == ["X", "B"]


@settings(max_examples=60, deadline=None)
@given(pairs(), pairs(), st.randoms(use_true_random=False), st.booleans())
def test_taking_differences_in_any_order_ends_in_agreement(mine, theirs, random, same_words):
    if same_words:
        mine, theirs = (
            replace(p, source=respelled(p.source), target=respelled(p.target))
            for p in (mine, theirs)
        )
    links = compared(replace(take_all(mine, theirs, random.choice), id=theirs.id), theirs).links()
    assert links.gold == links.other == links.shared


def respelled(tree):
    return rewritten(
        tree, lambda n: [replace(n, form="w") if isinstance(n, Word) else n], word_ids(tree)
    )
