"""The tree-pair chart and EM, against a listing of every derivation."""

import random
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest
from scipy.special import logsumexp

from dotgui.corpus import Pair, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking.em.chart import MAX_PAIR, WINDOW, Events, expectations, inside
from dotgui.linking.em.elementary import MAX_FRONTIER, MAX_INTERNAL, skeletons
from dotgui.linking.em.evidence import Lexicon
from dotgui.linking.em.model import iterations
from dotgui.linking.translation.model import TranslationModel


def random_dependencies(chance, size):
    ids = chance.sample(range(1, size + 1), size)
    heads = {word: chance.choice([None, *ids[:place]]) for place, word in enumerate(ids)}
    return dependency_tree(
        [Word(n, chance.choice("AB"), chance.choice("uvxyz"), head=heads[n]) for n in sorted(ids)]
    )


def random_brackets(chance, size):
    """A phrase of `size` nodes."""
    if size == 1:
        return f"({chance.choice('AB')} {chance.choice('uvxyz')})"
    cuts = [0, *(n for n in range(1, size - 1) if chance.random() < 0.5), size - 1]
    children = (random_brackets(chance, end - start) for start, end in pairwise(cuts))
    return f"({chance.choice('PQ')} {' '.join(children)})"


def random_pair(chance, dependency, largest):
    sizes = [chance.randint(3, largest) for _ in range(2)]
    if dependency:
        return Pair("1", *(random_dependencies(chance, size - 1) for size in sizes))
    return parse_pair(*(random_brackets(chance, size) for size in sizes), "1")


def random_weights(seed, source, target):
    chance = np.random.default_rng(seed)
    m, n = len(source.nodes), len(target.nodes)
    shapes = (m, n), (m, n), (m, n), m, n, (MAX_INTERNAL, MAX_INTERNAL), (2, 2)
    weights = Events(*(chance.normal(size=shape) for shape in shapes))
    weights.paired[chance.random((m, n)) < 0.15] = -np.inf
    weights.paired[-1, -1] = 0
    return weights


def elementary_trees(tree, root):
    for size in range(MAX_INTERNAL):
        for inner in combinations(range(root), size):
            below = {child for node in (root, *inner) for child in tree.children[node]}
            frontier = sorted(below - set(inner), key=tree.places.__getitem__)
            if below >= set(inner) and (not inner or len(frontier) <= MAX_FRONTIER):
                yield inner, frontier


def matchings(xs, ys):
    for size in range(min(len(xs), len(ys)) + 1):
        for rows, columns in product(combinations(xs, size), permutations(ys, size)):
            if all(
                ys.index(y) in window(xs.index(x), len(xs), len(ys))
                for x, y in zip(rows, columns, strict=True)
            ):
                yield list(zip(rows, columns, strict=True))


def window(row, rows, columns):
    centre = int((row + 0.5) * columns / rows)
    windows = [range(first, first + WINDOW) for first in range(max(columns - WINDOW, 0) + 1)]
    return min(windows, key=lambda candidate: abs(candidate[WINDOW // 2] - centre))


def derivations(source, target, c, d):
    """Each derivation of the subtrees at c and d, as a list of (kind of event, index)."""
    for x in source.children[c]:
        for rest in derivations(source, target, x, d):
            yield [("source_skipped", c), *rest]
    for y in target.children[d]:
        for rest in derivations(source, target, c, y):
            yield [("target_skipped", d), *rest]
    for (us, xs), (vs, ys) in product(elementary_trees(source, c), elementary_trees(target, d)):
        if 2 + len(us) + len(vs) > MAX_PAIR:
            continue
        own = [("paired", (c, d)), ("sizes", (len(us), len(vs)))]
        own += [("source_inner", (u, d)) for u in us] + [("target_inner", (c, v)) for v in vs]
        for matching in matchings(xs, ys):
            order = []
            for place, (x, y) in enumerate(matching):
                crosses = any(ys.index(earlier) > ys.index(y) for _, earlier in matching[:place])
                left = source.places[x] < source.places[c], target.places[y] < target.places[d]
                order.append(("order", (int(crosses), int(left[0] != left[1]))))
            for parts in product(*(derivations(source, target, x, y) for x, y in matching)):
                yield own + order + [event for part in parts for event in part]


def scored(source, target, weights, c, d):
    listed = list(derivations(source, target, c, d))
    scores = [sum(getattr(weights, kind)[at] for kind, at in events) for events in listed]
    return listed, np.array(scores)


def assert_counts(counts, listed, shares):
    expected = Events(*map(np.zeros_like, counts))
    for events, share in zip(listed, shares, strict=True):
        for kind, at in events:
            getattr(expected, kind)[at] += share
    for found, wanted in zip(counts, expected, strict=True):
        np.testing.assert_allclose(found, wanted, atol=1e-9)


def flat_pair(sources, targets):
    return parse_pair(f"(P {'(A x)' * sources})", f"(P {'(A x)' * targets})", "1")


SMALL = [random_pair(random.Random(seed), seed % 2, 5) for seed in range(16)]
CASES = list(enumerate([*SMALL, flat_pair(2, WINDOW + 5), flat_pair(3, WINDOW + 1)]))
cases = pytest.mark.parametrize(("seed", "pair"), CASES, ids=[str(seed) for seed, _ in CASES])


@cases
def test_inside_probabilities_are_sums_over_all_derivations(seed, pair):
    source, target = skeletons(pair)
    weights = random_weights(seed, source, target)
    for (c, d), found in np.ndenumerate(inside(source.fits, target.fits, weights)):
        assert found == pytest.approx(logsumexp(scored(source, target, weights, c, d)[1]))


@cases
def test_expected_counts_are_means_over_all_derivations(seed, pair):
    source, target = skeletons(pair)
    weights = random_weights(seed, source, target)
    listed, scores = scored(source, target, weights, len(source.nodes) - 1, len(target.nodes) - 1)
    _, counts = expectations(source.fits, target.fits, weights)
    assert_counts(counts, listed, np.exp(scores - logsumexp(scores)))


@cases
def test_viterbi_finds_the_best_of_all_derivations(seed, pair):
    source, target = skeletons(pair)
    weights = random_weights(seed, source, target)
    listed, scores = scored(source, target, weights, len(source.nodes) - 1, len(target.nodes) - 1)
    score, counts = expectations(source.fits, target.fits, weights, best=True)
    assert score == pytest.approx(scores.max())
    assert_counts(counts, [listed[scores.argmax()]], [1])


def test_a_wide_node_has_one_elementary_tree():
    source, _ = skeletons(flat_pair(200, 1))
    assert np.diff(source.fits.start).max() == 1


@pytest.mark.parametrize("seed", range(6))
def test_the_likelihood_never_falls(seed):
    chance = random.Random(seed)
    pairs = [random_pair(chance, seed % 2, 9) for _ in range(12)]
    text = [tuple(tree.forms for tree in skeletons(pair)) for pair in pairs]
    lexicon = Lexicon(pairs, TranslationModel.train(text))
    corpus = [lexicon.evidence(pair) for pair in pairs]
    likelihoods = [likelihood for likelihood, _ in iterations(corpus, 15)]
    assert all(later >= earlier - 1e-7 for earlier, later in pairwise(likelihoods))
    assert likelihoods[-1] > likelihoods[1] + 1
