"""Rules that pass through phrases, and so fit at any depth."""

import math

import pytest

import dotgui
from dotgui import Tree, format_tree, parse_pair, parse_tree
from dotgui.corpus import Phrase
from dotgui.corpus.selection import select_links
from dotgui.transfer.rules.long_distance import contexts, with_contexts
from dotgui.transfer.rules.rule import filled, sequence_shapes
from dotgui.transfer.rules.slot_limits import Limit
from tests.linked_corpora import corpus_of, random_corpus
from tests.transfer.rules.matches import matches

SHALLOW = "(S@1 (A@2 a) (P (B@3 b) (W@4 w)))", "(S@1 (W@4 w) (A@2 a) (P (B@3 b)))"
DEEP = (
    "(S@1 (A@2 a) (P (B@3 b) (Q (P (B@5 c) (W@4 w) (A@6 d))) (A@7 e)))",
    "(S@1 (W@4 w) (A@2 a) (P (B@3 b) (Q (P (B@5 c) (A@6 d))) (A@7 e)))",
)


def rules_of(pair):
    partners = select_links(pair).used
    for source_id, target_id in partners.items():
        node, partner = pair.source.nodes[source_id], pair.target.nodes[target_id]
        yield node, partner, with_contexts(*sequence_shapes(node, partner, partners, True))


def test_a_deep_and_a_shallow_extraction_are_one_rule():
    shallow, deep = (next(rules_of(parse_pair(*texts)))[2] for texts in (SHALLOW, DEEP))
    assert shallow[:2] == deep[:2]
    assert [layer.label for layer in deep[2].layers] == ["Q", "P"]
    assert shallow[2].layers == ()


def check_round_trip(pair):
    partners = select_links(pair).used
    labels = frozenset(node.label for node in pair.source.nodes.values())
    for node, partner, (source, target, match) in rules_of(pair):
        ends = {shape.children[0]: shape.children[-1] for shape in contexts(source, target)}
        limits = [Limit(len(run), len(run)) for run in match.runs]
        for shape in contexts(source, target):
            for slot in (shape.children[0], shape.children[-1]):
                limits[slot] = Limit(0, math.inf, through=labels if slot in ends else frozenset())
        if isinstance(node, Phrase):
            assert match in matches(source, limits, node, ends)
        moved = [tuple(pair.target.nodes[partners[n.id]] for n in run) for run in match.runs]
        for shape, runs, expected in (source, match.runs, node), (target, moved, partner):
            made = filled(shape, runs, match.layers)
            assert format_tree(Tree(made)) == format_tree(Tree(expected))


@pytest.mark.parametrize("name", ["passive", "wh-questions", "english-french"])
def test_a_rule_fits_where_it_was_found_and_gives_both_trees_back(name):
    for pair in dotgui.load(f"sample:{name}"):
        check_round_trip(pair)
        check_round_trip(pair.swapped())


@pytest.mark.parametrize("seed", range(30))
def test_so_does_a_rule_from_any_pair(seed):
    for pair in random_corpus(seed):
        check_round_trip(pair)


def test_a_phrase_is_moved_from_and_to_a_depth_that_no_pair_shows():
    model = dotgui.train(corpus_of(*SHALLOW, *DEEP))
    source = "(S (A x) (P (B y) (P (B z) (Q (P (B u) (P (B v) (W w)))))))"
    target = "(S (W w) (A x) (P (B y) (P (B z) (Q (P (B u) (P (B v)))))))"
    assert format_tree(model.transform(parse_tree(source))[0].tree) == target
    back = model.transform(parse_tree(target), reverse=True, rank="tree")
    assert "x y z u v w" in [candidate.sentence for candidate in back]
