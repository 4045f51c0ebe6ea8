import math
import random
from itertools import count

import pytest

from dotgui import parse_tree
from dotgui.corpus import Phrase, Word
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.transfer.rules.slot_limits import Limit
from tests.transfer.rules.matches import matches


def random_node(chance, ids, depth):
    if not depth or chance.random() < 0.6:
        return Word(next(ids), chance.choice("nv"), chance.choice("xy"))
    children = (random_node(chance, ids, depth - 1) for _ in range(chance.randint(1, 3)))
    return Phrase(next(ids), "A", tuple(children))


def random_shape(chance, limits, depth):
    parts = []
    for kind in chance.choices(("slot", "word", "phrase"), (4, 1, depth), k=chance.randint(1, 4)):
        if kind == "slot":
            labels = chance.choice([None, None, frozenset("nA")])
            limits.append(Limit(chance.randint(0, 1), chance.choice([2, math.inf]), labels=labels))
            parts.append(len(limits) - 1)
        else:
            word = ElementaryTree("n", (chance.choice("xy"),))
            parts.append(word if kind == "word" else random_shape(chance, limits, depth - 1))
    return ElementaryTree("A", tuple(parts))


def every_way(parts, nodes, limits):
    if not parts:
        return [] if nodes else [()]
    part, own = parts[0], []
    if isinstance(part, int):
        least, most, _, labels, _ = limits[part]
        runs = (nodes[:end] for end in range(len(nodes) + 1) if least <= end <= most)
        own = [(len(r), (r,)) for r in runs if not labels or {n.label for n in r} <= labels]
    elif nodes and isinstance(nodes[0], Word):
        own = [(1, ())] * (part.children == (nodes[0].form,))
    elif nodes and part.label == nodes[0].label:
        own = [(1, runs) for runs in every_way(part.children, nodes[0].children, limits)]
    return [a + b for end, a in own for b in every_way(parts[1:], nodes[end:], limits)]


@pytest.mark.parametrize("seed", range(3))
def test_the_matches_are_all_the_ways_to_share_out_the_children(seed):
    chance, total = random.Random(seed), 0
    for _ in range(300):
        ids, limits = count(), []
        shape = random_shape(chance, limits, 1)
        children = tuple(random_node(chance, ids, 2) for _ in range(chance.randint(1, 5)))
        node = Phrase(next(ids), "A", children)
        found = matches(shape, limits, node)
        assert matches(shape, limits, node, most=2) == found[:2]
        assert [match.runs for match in found] == every_way(shape.children, children, limits)
        total += len(found)
    assert total > 100


def test_a_context_fits_at_every_depth_that_its_labels_allow():
    tree = parse_tree("(S (A (n a) (B (n x) (A (v b) (n x) (C (n x))) (v c)) (n x)))")
    inner = ElementaryTree("A", (0, ElementaryTree("n", ("x",)), 1))
    limits = [Limit(0, math.inf, through=frozenset("AB")), Limit(0, math.inf)]
    found = matches(ElementaryTree("S", (inner,)), limits, tree.root, {0: 1})
    assert [["".join(n.label for n in run) for run in match.runs] for match in found] == [
        ["nB", ""],
        ["n", "Avn"],
        ["nnv", "Cvn"],
    ]
    assert [[layer[1:] for layer in match.layers] for match in found] == [
        [],
        [("B", 0, 2)],
        [("B", 2, 2), ("A", 1, 1)],
    ]


def test_a_flat_phrase_with_countless_matches_gives_the_first_few():
    node = Phrase(0, "A", tuple(Word(n, "n", "x") for n in range(1, 301)))
    found = matches(ElementaryTree("A", tuple(range(30))), [Limit(1, math.inf)] * 30, node, most=3)
    assert [len(match.runs[-1]) for match in found] == [271, 270, 269]
