"""What counts as a problem, and what is only the corpus's regular transformation."""

import pytest

from dotgui.corpus import Link, Pair, Tree, Word
from dotgui.corpus.link_edits import remove_link
from dotgui.formats.penn.brackets import parse_pair
from dotgui.review.problems import Kind, examine
from dotgui.review.regularity import regular_changes


def findings(source, target):
    return examine(parse_pair(source, target, "1"))


def problems(source, target):
    return [(problem.kind, problem.summary) for problem in findings(source, target).problems]


def test_words_that_only_change_places_are_no_problem():
    assert problems("(S (N@1 Owls) (V@2 can))", "(Q (V@2 Can) (N@1 owls))") == []


def test_a_word_with_two_tags_is_a_problem():
    assert problems("(S (N@1 Owls) (V go))", "(S (A@1 owls) (V went))") == [
        (Kind.TAG, "N → A  “Owls”")
    ]


def test_a_phrase_bracketed_on_one_side_only_is_a_problem():
    assert problems(
        "(S (NP@1 (A@2 old) (X (N@3 barn) (N@4 owls))))",
        "(S (NP@1 (A@2 old) (N@3 barn) (N@4 owls)))",
    ) == [(Kind.BRACKETS, "X → no phrase  “barn owls”")]


def test_an_unlinked_shared_phrase_is_one_problem_unless_the_user_unlinked_it():
    pair = parse_pair("(S (NP (D an) (N owl)) (V a))", "(S (V b) (NP (D an) (N owl)))", "1")
    (problem,) = examine(pair).problems
    assert (problem.kind, problem.summary) == (Kind.UNLINKED, "NP “an owl”")
    assert examine(remove_link(pair, *problem.source, *problem.target)).problems == ()


def test_a_link_between_equal_phrases_stands_for_their_words():
    assert problems("(S (NP@1 (D an) (N owl)) (V a))", "(S (V b) (NP@1 (D an) (N owl)))") == []


def test_a_link_that_leaves_a_linked_phrase_crosses():
    assert problems("(S (P@1 (N@2 a) (N b)) (V c))", "(S (P@1 (N d) (N e)) (V@2 f))") == [
        (Kind.CROSSING, "“a” – “f”")
    ]


def test_a_change_is_regular_if_inflection_explains_it_or_many_pairs_make_it():
    same = findings("(S (PAST@1 put) (X a))", "(S (BASE@1 put) (X b))")
    inflected = findings("(S (PAST@1 walked))", "(S (BASE@1 walk))")
    unrelated = findings("(S (PAST@1 walked))", "(S (BASE@1 sing))")
    (problem,) = same.problems
    assert problem.change not in regular_changes([same, same, unrelated])
    assert problem.change in regular_changes([same, inflected])
    assert problem.change in regular_changes([same] * 3)
    assert problem.change not in regular_changes([same] * 3 + [unrelated] * 200)


@pytest.mark.parametrize("placeholder", ["--", "<unknown>"])
def test_a_placeholder_is_not_a_lemma_that_two_words_share(placeholder):
    def inflections(form):
        source, target = Word(0, "PAST", "walked", placeholder), Word(0, "BASE", form, placeholder)
        return examine(Pair("1", Tree(source), Tree(target), (Link(0, 0),))).inflections

    assert inflections("walk")
    assert not inflections("sing")
