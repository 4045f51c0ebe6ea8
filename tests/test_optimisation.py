import numpy as np
import pytest
from scipy import optimize
from scipy.special import expit

from dotgui.optimisation import minimise


@pytest.mark.parametrize(("seed", "scale"), [(0, 1), (1, 0.001), (2, 30), (3, 1000)])
def test_it_gets_as_low_as_scipy_does(seed, scale):
    random = np.random.default_rng(seed)
    design, mean = scale * random.normal(size=(60, 12)), random.normal(size=12) / scale
    penalty = 0.1 * scale**2

    def loss(point):
        return np.logaddexp(0, design @ point).sum(), design.T @ expit(design @ point)

    def whole(point):
        return loss(point)[0] + penalty * ((point - mean) ** 2).sum() / 2

    best = optimize.minimize(lambda x: whole(x / scale), mean * scale).fun
    assert whole(minimise(loss, mean, penalty)) == pytest.approx(best, rel=1e-3)


def test_it_stays_where_nothing_slopes_and_steps_back_from_an_overflow():
    assert minimise(lambda x: (0.0, 0 * x), np.ones(3), 1.0).tolist() == [1, 1, 1]
    assert minimise(lambda x: (0.0, x), np.zeros(0), 1.0).size == 0

    def cliff(point):
        return (np.inf, point * np.nan) if point[0] > 0.5 else (-point[0], -np.ones(1))

    assert minimise(cliff, np.zeros(1), 4.0) == pytest.approx(0.25, abs=1e-3)
