from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from dotgui.generation.permutations import best_orders, expectations


def tables(size):
    chance = np.random.default_rng(size)
    return chance.normal(size=(size, size)), chance.normal(size=(2, size + 1, size + 1))


def events(order):
    size = len(order)
    joins = enumerate(pairwise((size, *order, size)))
    return list(combinations(order, 2)), [(int(0 in order[:n]), a, b) for n, (a, b) in joins]


def score(order, before, beside):
    pairs, joins = events(order)
    return sum(before[pair] for pair in pairs) + sum(beside[join] for join in joins)


@pytest.mark.parametrize("size", [2, 3, 5])
def test_the_expectations_are_those_of_listing_every_order(size):
    before, beside = tables(size)
    masses = {order: np.exp(score(order, before, beside)) for order in permutations(range(size))}
    wanted = np.zeros_like(before), np.zeros_like(beside)
    for order, mass in masses.items():
        for table, cells in zip(wanted, events(order), strict=True):
            for cell in cells:
                table[cell] += mass / sum(masses.values())
    found = np.zeros(before.size), np.zeros(beside.size)
    total = expectations(np.array([size]), before.ravel(), beside.ravel(), *found)
    assert total == pytest.approx(np.log(sum(masses.values())))
    for one, other in zip(found, wanted, strict=True):
        assert one == pytest.approx(other.ravel())


@pytest.mark.parametrize("size", [2, 3, 4])
def test_the_search_ranks_orders_as_listing_them_does(size):
    before, beside = tables(size)
    wanted = sorted(permutations(range(size)), key=lambda order: -score(order, before, beside))
    assert [order for _, order in best_orders(before, beside, [0] * size)] == wanted


def test_hints_fix_the_order_of_their_bearers_and_leave_the_others_free():
    orders = [order for _, order in best_orders(*tables(5), [0, 2, 0, -1, 1])]
    assert len(orders) == 5
    assert {tuple(member for member in order if member != 2) for order in orders} == {(3, 0, 4, 1)}
