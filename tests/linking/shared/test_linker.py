"""The shared-subtree linker. In the examples, the indices are the links it should find."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import Link, Origin, Pair, Tree, Word
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.corpus.selection import select_links
from dotgui.formats import load
from dotgui.formats.penn.brackets import parse_pair, parse_tree
from dotgui.linking import link_corpus, link_pair
from dotgui.linking.shared.linker import shared_links
from tests.strategies import annotated_pairs, pairs, trees

EXAMPLES = {
    "a flattened phrase stays unlinked": (
        "(S@1 (NP@2 Mary) (VP (VBZ@3 is) (ADJP@4 (JJ@5 happy))))",
        "(SQ@1 (VBZ@3 Is) (NP@2 Mary) (ADJP@4 (JJ@5 happy)))",
    ),
    "lemmas, then upward": (
        "(TOP@1 (S@2 (NP@3 (DT@4 The) (NN@5 dog)) (VP@6 (VBD@7 ran)) (. .)))",
        "(TOP@1 (SQ@2 (VBD Did) (NP@3 (DT@4 the) (NN@5 dog)) (VP@6 (VB@7 run)) (. ?)))",
    ),
    "a pronoun in another case": (
        "(S@1 (NP@2 (PRP@3 She)) (V@4 met) (NP@5 (PRP@6 us)))",
        "(S@1 (NP@5 (PRP@6 We)) (V were) (V@4 met) (P by) (NP@2 (PRP@3 her)))",
    ),
    "an inserted double does not steal": (
        "(S@1 (NP@2 Mary) (VP@3 (VBZ@4 does)))",
        "(SQ@1 (VBZ Does) (NP@2 Mary) (VP@3 (VB@4 do)))",
    ),
    "a moved word keeps its own form": (
        "(S@1 (A@2 he) (B@3 has) (C@4 had))",
        "(S@1 (B@3 Has) (A@2 he) (C@4 had))",
    ),
    "the larger subtree takes its words first": (
        "(S@1 (NP@2 (N@3 Mary) (R@4 (W@5 who) (V@6 is) (A@7 ill))) (VP (V@8 is) (A@9 sad)))",
        "(SQ@1 (V@8 is) (NP@2 (N@3 Mary) (R@4 (W@5 who) (V@6 is) (A@7 ill))) (A@9 sad))",
    ),
    "repeated subtrees in coordinated clauses": (
        "(S@1 (S@2 (NP@3 (P@4 He)) (VP (M@5 can) (V@6 go))) (C@7 and)"
        " (S@8 (NP@9 (P@10 he)) (VP (M@11 can) (V@12 stay))))",
        "(SQ@1 (SQ@2 (M@5 Can) (NP@3 (P@4 he)) (V@6 go)) (C@7 and)"
        " (SQ@8 (M@11 can) (NP@9 (P@10 he)) (V@12 stay)))",
    ),
    "neighbours outweigh order": (
        "(S@1 (X@2 (D@3 the) (N@4 cat)) (V@5 saw) (X@6 (D@7 the) (N@8 dog)))",
        "(S@1 (Y@6 (D@7 the) (N@8 dog)) (V@5 seen) (P by) (Y@2 (D@3 the) (N@4 cat)))",
    ),
    "an inserted comma does not steal": (
        "(S@1 (A@2 a) (B@3 b) (,@4 ,) (C@5 c))",
        "(S@1 (A@2 a) (, ,) (B@3 b) (,@4 ,) (C@5 c))",
    ),
    "commas in unrelated places": (
        "(S@1 (A@2 a) (, ,) (B@3 b) (C@4 c) (D@5 d))",
        "(S@1 (A@2 a) (B@3 b) (C@4 c) (, ,) (D@5 d))",
    ),
    "a mark attached higher does not part two clauses": (
        "(TOP@1 (S@2 (A@3 a) (B@4 b) (Q '')))",
        "(TOP@1 (SQ@2 (B@4 b) (A@3 a)) (Q ''))",
    ),
    "capitals after a quote": (
        "(S@1 (Q@2 ``) (NP@3 (D@4 THE) (N@5 END)) (V@6 is))",
        "(S@1 (Q@2 ``) (V@6 Is) (NP@3 (D@4 the) (N@5 end)))",
    ),
    "other tags, labels and inner brackets": (
        "(S@1 (NP@2 (A@3 a) (X (B@4 b) (C@5 c))) (VBN@6 named))",
        "(S@1 (QP@2 (Y (A@3 a) (B@4 b)) (C@5 c)) (VBD@6 named))",
    ),
    "equal labels in a unary chain": (
        "(S@1 (A (B@2 (C (V@3 runs)))) (N@4 x))",
        "(S@1 (B@2 (V@3 run)) (N@4 x))",
    ),
    "contractions": (
        "(S@1 (P@2 I) (M@3 ca) (R@4 n't))",
        "(S@1 (M@3 Can) (P@2 I) (R@4 not))",
    ),
    "traces": (
        "(S@1 (NP (-NONE- *)) (VP@2 (V@3 go) (NP (-NONE- *T*-1))) (N@4 now))",
        "(S@1 (N@4 now) (VP@2 (V@3 go)) (NP (-NONE- *)))",
    ),
    "no shared word": ("(TOP@1 (S@2 (A a) (B b)))", "(TOP@1 (SQ@2 (C c) (D d)))"),
}


def ends(pair):
    return {link.ends for link in pair.links}


def word_links(pair):
    source, target = pair.source.nodes, pair.target.nodes
    return {(source[s].form, target[t].form) for s, t in ends(pair) if isinstance(source[s], Word)}


@pytest.mark.parametrize("name", EXAMPLES)
def test_finds_exactly_the_expected_links_in_both_directions(name):
    expected = parse_pair(*EXAMPLES[name])
    for pair in expected, expected.swapped():
        assert ends(link_pair(replace(pair, links=()))) == ends(pair)


def test_a_guess_between_rivals_is_less_sure_than_a_lemma_and_that_less_than_a_copy():
    pair = parse_pair(
        "(S (X (A a) (B b)) (V runs) (C c) (D d) (E e))", "(S (D d) (V run) (D d) (X (A a) (B b)))"
    )
    sure = {pair.source.nodes[link.source].label: link.confidence for link in shared_links(pair)}
    assert sure["D"] < sure["V"] < sure["X"] == 1


def test_the_files_own_lemmas_are_used_but_not_its_placeholders():
    def tree(*words):
        return dependency_tree([Word(n, "X", *word) for n, word in enumerate(words, 1)])

    source = tree(("ging", "gehen"), ("hm", "--"))
    target = tree(("geht", "gehen"), ("na", "--"))
    assert word_links(link_pair(Pair("1", source, target))) == {("ging", "geht")}


def test_a_users_link_steers_the_other_links():
    pair = parse_pair("(S (X (A a)) (X (A a)))", "(S (X (A a)) (X (A a)))")
    assert ends(link_pair(add_link(pair, 1, 3))) == {(0, 0), (1, 3), (2, 4), (3, 1), (4, 2)}


def test_relinking_keeps_a_removed_link_removed():
    linked = link_pair(parse_pair("(S (X (A a) (B b)) (C c))", "(S (C c) (X (A a) (B b)))"))
    for link in linked.links:
        corrected = remove_link(linked, *link.ends)
        assert link_pair(corrected) is corrected


def test_a_long_run_of_one_word_is_linked_in_order():
    words = "(A a) " * 299
    pair = link_pair(parse_pair(f"(S {words})", f"(S (B b) {words})"))
    assert ends(pair) == {(0, 0), *((n, n + 1) for n in range(1, 300))}


def test_a_tree_of_one_word_is_linked_at_its_root():
    pair = Pair("1", Tree(Word(0, "A", "a")), parse_tree("(S (A a))"))
    assert shared_links(pair) == [Link(0, 0)]


@given(trees(max_words=12))
def test_a_tree_is_linked_to_its_copy_node_for_node(tree):
    assert ends(link_pair(Pair("1", tree, tree))) == {(node, node) for node in tree.nodes}


MARKED_TREES = trees(forms=st.sampled_from(["x", "X", "is", "be", ","]), max_words=10)


@given(MARKED_TREES, MARKED_TREES)
def test_links_are_one_to_one_and_preserve_dominance(source, target):
    links = shared_links(Pair("1", source, target))
    assert len({link.source for link in links}) == len({link.target for link in links})
    assert len({link.source for link in links}) == len(links)
    for upper in links:
        for lower in links:
            above = source.dominates(upper.source, lower.source)
            assert above == target.dominates(upper.target, lower.target)


@given(pairs(MARKED_TREES) | annotated_pairs(), st.data())
def test_given_and_removed_links_stand_and_new_ones_fit_with_them(pair, choices):
    for link in shared_links(pair):
        if choices.draw(st.booleans()):
            pair = remove_link(pair, *link.ends)
    linked = link_pair(pair)
    added = linked.links[len(pair.links) :]
    used = select_links(linked).used.items()
    assert linked.links[: len(pair.links)] == pair.links
    assert select_links(pair).used.items() <= used
    assert not list(pair_faults(linked))
    for link in added:
        assert link.ends in used
        assert link.ends not in pair.removed
        assert link.origin is Origin.AUTOMATIC


def test_real_questions_have_nearly_all_their_words_linked(data):
    folder = data / "wsj-questions"
    corpus = link_corpus(load(folder / "declarative.mrg", folder / "interrogative.mrg"))
    linked = []
    for pair in corpus:
        used = select_links(pair).used
        linked += [word.id in used for word in pair.source.words if word.label != "."]
        assert link_pair(pair) is pair
    assert sum(linked) > 0.99 * len(linked)
