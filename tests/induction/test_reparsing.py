from collections import Counter
from itertools import product
from math import exp, prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.corpus import Word
from dotgui.induction.abl import Hypothesis, bracketed_tree, induce_trees
from dotgui.induction.reparsing import LONGEST, reparse
from dotgui.induction.tree_dop import index_treebank, log_probability


def shape(node):
    """A node as (label, children), with a bare word as a string."""
    if isinstance(node, Word):
        return (node.label, (node.form,)) if node.label else node.form
    return node.label, tuple(map(shape, node.children))


def subtrees(node):
    if not isinstance(node, str):
        yield node
        for child in node[1]:
            yield from subtrees(child)


def fragments(node, depth):
    """Each fragment at the top of `node`, with the subtrees that are cut off it."""
    if isinstance(node, str):
        return [(node, ())]
    if not depth:
        return []
    cuts = [[] if isinstance(c, str) else [((c[0], ()), (c,))] for c in node[1]]
    ways = (cut + fragments(c, depth - 1) for cut, c in zip(cuts, node[1], strict=True))
    return [
        ((node[0], tuple(part for part, _ in way)), sum((rest for _, rest in way), ()))
        for way in product(*ways)
    ]


def dop(shapes, depth):
    """The probability of a tree, from a list of all fragments."""
    counts = Counter(f for s in shapes for n in subtrees(s) for f, _ in fragments(n, depth))
    totals = Counter(fragment[0] for fragment in counts.elements())

    def probability(node):
        ways = fragments(node, depth)
        return sum(counts[f] / totals[f[0]] * prod(map(probability, rest)) for f, rest in ways)

    return probability


def rule(node):
    return fragments(node, 1)[0][0]


def parses(rules, symbols, words):
    """Every way to read `words` as a sequence of `symbols`."""
    if not symbols or len(symbols) > len(words):
        return [] if symbols or words else [()]
    found = []
    for end in range(1, len(words) - len(symbols) + 2):
        if isinstance(symbols[0], str):
            firsts = [symbols[0]] if words[:end] == [symbols[0]] else []
        else:
            bodies = (body for label, body in rules if label == symbols[0][0])
            firsts = [(symbols[0][0], p) for b in bodies for p in parses(rules, b, words[:end])]
        found += [(a, *b) for a, b in product(firsts, parses(rules, symbols[1:], words[end:]))]
    return found


TREEBANKS = st.lists(
    st.lists(st.sampled_from("abc"), min_size=1, max_size=5), min_size=3, max_size=8
).map(induce_trees)


@settings(deadline=None, max_examples=40)
@given(TREEBANKS, st.integers(1, 4))
def test_a_trees_probability_agrees_with_listing_the_fragments(trees, depth):
    shapes = [shape(tree.root) for tree in trees]
    numbers = {}
    spelled = [[numbers.setdefault(rule(n), len(numbers)) for n in subtrees(s)] for s in shapes]
    label = np.array([int(name[1:]) for name, _ in numbers])
    arity = np.array([sum(not isinstance(c, str) for c in body) for _, body in numbers])
    bank = index_treebank([r for own in spelled for r in own], label, arity, depth)
    found = [exp(log_probability(bank, np.array(own))) for own in spelled]
    assert found == pytest.approx(list(map(dop(shapes, depth), shapes)))


@settings(deadline=None, max_examples=60)
@given(TREEBANKS)
def test_depth_one_finds_the_likeliest_of_all_parses(trees):
    shapes = [shape(tree.root) for tree in trees]
    rules, probability = {rule(node) for s in shapes for node in subtrees(s)}, dop(shapes, 1)
    for tree in reparse(trees, 1):
        every = parses(rules, [(tree.root.label, ())], [word.form for word in tree.words])
        best = max(probability(parse) for (parse,) in every)
        assert probability(shape(tree.root)) == pytest.approx(best, rel=1e-5)


def trip(origin, goal, label="X1"):
    brackets = [Hypothesis(1, 2, label), Hypothesis(3, 4, "X2")]
    return bracketed_tree(["from", origin, "to", goal], brackets)


def test_20_a_word_takes_its_likelier_label():
    odd = [trip("Boston", "DFW", "X2"), trip("Denver", "Boston", "X1")]
    usual = [trip("Boston", goal) for goal in ("Reno", "Miami", "Dallas")]
    assert reparse(odd + usual, 1) == [trip("Boston", "DFW"), odd[1], *usual]


def test_deeper_fragments_keep_a_tree_that_the_rules_alone_give_up():
    trees = [trip("Boston", "DFW", "X2")] + [trip("Boston", f"{n}") for n in range(3)]
    trees += [trip(f"{n}", "Boston") for n in range(3)]
    assert reparse(trees, 1)[0] != trees[0]
    assert reparse(trees, 2)[0] == trees[0]


def test_a_very_long_sentence_keeps_its_tree():
    def third(length):
        words = ["a"] * length
        flat = bracketed_tree(words, [])
        return reparse([flat, flat, bracketed_tree(words, [Hypothesis(0, 2, "X1")])], 1)[2] == flat

    assert third(LONGEST)
    with pytest.warns(UserWarning, match="limit of 40 words, after the 0 shortest of 3"):
        assert not third(LONGEST + 1)


def test_the_shortest_sentences_are_parsed_while_the_work_lasts():
    flat = [bracketed_tree(word * length, []) for word, length in (("a", 6), ("b", 4))]
    rare = [bracketed_tree(tree.sentence.split(), [Hypothesis(0, 2, "X1")]) for tree in flat]
    assert reparse(rare + flat, 1)[:2] == flat
    with pytest.warns(UserWarning, match="limit of work, after the 1 shortest of 4"):
        assert reparse(rare + flat, 1, work=0)[:2] == [rare[0], flat[1]]
