import random
from itertools import product

import pytest

from dotgui.generation.lexemes import Lexeme
from dotgui.generation.transduction import decode


@pytest.mark.parametrize("seed", range(5))
def test_the_decoder_finds_the_best_of_all_derivations(seed):
    chance, nodes = random.Random(seed), [Lexeme(str(n), "", "") for n in range(5)]
    for number, node in enumerate(nodes[1:], 1):
        chance.choice(nodes[:number]).adopt(node)
    scores = {key: chance.random() for key in product(nodes, [None, *"abc"], "abc")}
    every = [dict(zip(nodes, states, strict=True)) for states in product("abc", repeat=5)]
    best = max(every, key=lambda at: sum(scores[n, at.get(n.head), at[n]] for n in nodes))
    assert decode(nodes[0], lambda n, above: {s: scores[n, above, s] for s in "abc"}) == best
