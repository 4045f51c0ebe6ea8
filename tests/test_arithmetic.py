import numpy as np
import pytest

from dotgui.arithmetic import exp, logistic, uniform


def test_exp_has_five_digits_and_stays_within_bounds():
    values = np.linspace(-60, 60, 1001, dtype=np.float32)
    assert [exp(value) for value in values] == pytest.approx(np.exp(values), rel=1e-5)
    assert 0 < logistic(np.float32(-np.inf)) < 1e-20
    assert logistic(np.float32(np.inf)) == 1


def test_random_numbers_are_even_and_their_streams_unrelated():
    streams = np.array([[uniform(seed, n) for n in range(4000)] for seed in (1, 2, -1)])
    assert np.histogram(streams, 10, (0, 1))[0] == pytest.approx([1200] * 10, rel=0.1)
    assert np.corrcoef(streams) == pytest.approx(np.eye(3), abs=0.06)
