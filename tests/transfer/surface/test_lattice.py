"""The lattice and the search over it, against a listing of every way to cut a sentence."""

import math
from itertools import combinations_with_replacement, pairwise

import numpy as np
import pytest

from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.progress import silent
from dotgui.transfer.surface.lattice import Factors, expectations
from dotgui.transfer.surface.rule import analyse
from dotgui.transfer.surface.segmentation import Segmenter
from dotgui.transfer.surface.sentence import Sentence
from dotgui.transfer.surface.table import SurfaceTable


def all_cuts(length, slots):
    for inner in combinations_with_replacement(range(length + 1), slots - 1):
        yield 0, *inner, length


@pytest.mark.parametrize("seed", range(8))
def test_totals_and_expected_counts_are_those_of_all_cuts(seed):
    random = np.random.default_rng(seed)
    sizes = random.integers(2, 6, 3)
    first_gap, first_slot = np.r_[0, sizes.cumsum()], np.r_[0, random.integers(1, 4, 3).cumsum()]
    rows = (first_gap[-1],) * 3 + (4,)
    factors = Factors(*(random.uniform(0.2, 2, (n, first_slot[-1])) for n in rows))
    tables = [random.integers(0, 4, (size, size)) for size in sizes]
    weights, counts = random.uniform(1, 2, 3), Factors(*map(np.zeros_like, factors))
    kinds = np.concatenate([table.ravel() for table in tables])
    totals = expectations(factors, counts, first_gap, kinds, first_slot, weights)

    expected = Factors(*map(np.zeros_like, factors))
    for top, table, weight, total in zip(first_gap, tables, weights, totals, strict=False):
        ways = []
        for first, last in pairwise(first_slot):
            for cuts in all_cuts(len(table) - 1, last - first):
                cells = []
                for slot, (i, j) in enumerate(pairwise(cuts), first):
                    cells += [(0, top + i, slot), (1, top + j, slot), (3, table[i, j], slot)]
                    cells += [(2, top + word, slot) for word in range(i, j)]
                ways.append((math.prod(factors[f][row, slot] for f, row, slot in cells), cells))
        assert total == pytest.approx(math.log(sum(mass for mass, _ in ways)))
        for mass, cells in ways:
            for f, row, slot in cells:
                expected[f][row, slot] += weight * mass / math.exp(total)
    for found, listed in zip(counts, expected, strict=True):
        assert found == pytest.approx(listed, abs=1e-7)


def test_the_search_gives_each_analysis_once_best_first():
    uses = [("a b c", "b a c", {0: 1, 1: 0, 2: 2}), ("a b c d", "a d", {0: 0, 1: 3})]
    analyses = [analyse(source.split(), target.split(), links) for source, target, links in uses]
    sentences = [Sentence(source.split(), None, NO_MORPHOLOGY) for source, _, _ in uses]
    segmenter = Segmenter(SurfaceTable(analyses), sentences, analyses, [1, 1], silent)
    sentence = Sentence(list("abxcd"), None, NO_MORPHOLOGY)
    scores, found = zip(*segmenter.analyses(sentence), strict=True)
    assert len(set(found)) == len(found) == 2 * math.comb(4, 2)
    assert sum(map(math.exp, scores)) == pytest.approx(1)
    assert scores == pytest.approx(sorted(scores, reverse=True))
    assert scores == pytest.approx([segmenter.log_probability(sentence, a) for a in found])
