"""The minimum-cost flow that chooses word links."""

from itertools import product

import numpy as np
import pytest

from dotgui.linking.learned.words.flow import FERTILITY, best_links


def total(chosen, sources, targets, scores, fertility_costs, given):
    fertility = given + np.bincount(np.r_[sources[chosen], targets[chosen]], minlength=len(given))
    if fertility.max() > FERTILITY:
        return -np.inf
    return scores[chosen].sum() - fertility_costs @ np.maximum(fertility - 1, 0)


@pytest.mark.parametrize("seed", range(60))
def test_the_flow_scores_as_high_as_the_best_of_all_link_sets(seed):
    chance = np.random.default_rng(seed)
    m, n = [(3, 3), (2, 4), (1, 7), (7, 1), (4, 2)][seed % 5]
    sources, targets = np.divmod(np.arange(m * n), n)
    # Rounded, so that ties occur.
    scores = chance.normal(0.8, 1, m * n).round(seed % 3)
    fertility_costs = np.maximum(chance.normal(0.6, 0.8, m + n), 0).round(1)
    given = chance.choice([0, 0, 0, 1, FERTILITY - 1, FERTILITY], m + n) * (seed % 2)
    problem = sources, targets + m, scores, fertility_costs, given
    best = max(total(np.array(links), *problem) for links in product([False, True], repeat=m * n))
    assert total(best_links(*problem), *problem) == pytest.approx(best)


def test_the_best_link_gives_way_to_two_that_are_better_together():
    sources, targets, scores = np.array([0, 0, 1]), np.array([2, 3, 2]), np.array([3.0, 2.0, 2.0])
    chosen = best_links(sources, targets, scores, np.full(4, 9.0), np.zeros(4, np.int64))
    assert chosen.tolist() == [False, True, True]
