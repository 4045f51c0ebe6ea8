import math
import random
from itertools import product

import numpy as np
import pytest

from dotgui.parsing.forest import NONE, inside, pack
from dotgui.parsing.kbest import best_derivations


def all_scores(edges, node):
    if node == NONE:
        return [0.0]
    return [
        weight + sum(tails)
        for head, left, right, weight in edges
        if head == node
        for tails in product(all_scores(edges, left), all_scores(edges, right))
    ]


@pytest.mark.parametrize("seed", range(30))
def test_k_best_and_inside_agree_with_listing_every_derivation(seed):
    chance = random.Random(seed)
    edges = [
        (head, chance.randrange(NONE, head), chance.randrange(NONE, head), -chance.randint(0, 3))
        for head in range(5)
        for _ in range(chance.randint(1, 2))
    ]
    chance.shuffle(edges)
    forest = pack(np.arange(5), *np.array(edges).T, root=4)
    expected = sorted(all_scores(edges, 4), reverse=True)

    assert best_derivations(forest, 200).scores.tolist() == pytest.approx(expected[:200])
    assert math.exp(inside(forest)[-2]) == pytest.approx(sum(map(math.exp, expected)))
