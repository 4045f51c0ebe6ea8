from itertools import combinations, islice, product

import numpy as np
import pytest

from dotgui.parsing.dependencies.decoding import (
    Parts,
    best_projective,
    best_tree,
    best_trees,
    gains,
)

SEEDS = range(25)


def random_parts(seed):
    chance = np.random.default_rng(seed)
    size = int(chance.integers(2, 7))
    width = min(size - 1, 4)
    candidates = np.zeros((size, width), np.int64)
    for word in range(1, size):
        others = [head for head in chance.permutation(size) if head not in (word, word - 1)]
        candidates[word] = [word - 1, *others][:width]
    counts = np.array([1, *chance.integers(min(2, width), width + 1, size - 1)])
    shapes = (size, width), (size, width, size), (size, width, width)
    return Parts(candidates, counts, *(chance.normal(size=shape) for shape in shapes), -0.2)


def is_tree(heads):
    above = heads
    for _ in heads:
        above = heads[above]
    return not above.any()


def crossings(heads):
    spans = sorted(sorted(arc) for arc in enumerate(heads))
    return sum(a < c < b < d for (a, b), (c, d) in combinations(spans, 2))


def score(parts, choices):
    heads = parts.heads(choices)
    total = parts.crossing * crossings(heads)
    for d in range(1, len(heads)):
        h, k = heads[d], choices[d]
        inner = [s for s in range(h, d, 1 if d > h else -1) if s == h or heads[s] == h][-1]
        total += parts.arcs[d, k] + parts.siblings[d, k, inner]
        total += parts.grandparents[d, k, choices[h]]
    return total


def all_trees(parts):
    every = map(np.array, product(*map(range, parts.counts)))
    return [choices for choices in every if is_tree(parts.heads(choices))]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_best_projective_tree_is_that_of_brute_force(seed):
    parts = random_parts(seed)
    projective = [tree for tree in all_trees(parts) if not crossings(parts.heads(tree))]
    best = max(projective, key=lambda tree: score(parts, tree))
    assert best_projective(parts).tolist() == best.tolist()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_gain_is_the_change_of_score_and_a_cycle_is_ruled_out(seed):
    parts = random_parts(seed)
    for tree in all_trees(parts)[::5]:
        found = gains(parts, tree)
        for word in range(1, len(tree)):
            for choice in range(parts.counts[word]):
                changed = np.where(np.arange(len(tree)) == word, choice, tree)
                gain = score(parts, changed) - score(parts, tree)
                expected = gain if is_tree(parts.heads(changed)) else -np.inf
                assert found[word, choice] == pytest.approx(expected)


def test_hill_climbing_finds_crossing_arcs_and_never_loses():
    crossed = 0
    for parts in map(random_parts, SEEDS):
        best = best_tree(parts)
        assert is_tree(parts.heads(best))
        assert score(parts, best) >= score(parts, best_projective(parts))
        crossed += bool(crossings(parts.heads(best)))
    assert crossed


@pytest.mark.parametrize("seed", SEEDS)
def test_the_list_of_best_trees_has_each_tree_once_with_its_score(seed):
    parts = random_parts(seed)
    best = best_tree(parts)
    found = list(islice(best_trees(parts, best), 2000))
    assert sorted(t.tolist() for _, t in found) == sorted(t.tolist() for t in all_trees(parts))
    expected = [score(parts, tree) - score(parts, best) for _, tree in found]
    assert [gain for gain, _ in found] == pytest.approx(expected)
