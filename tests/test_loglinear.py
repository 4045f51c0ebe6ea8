import math

import pytest

from dotgui.loglinear import Decisions


def names(*given):
    return given


def test_without_a_penalty_the_weights_give_the_observed_odds():
    decisions = Decisions()
    options = [([(names, "a")], ()), ([], ())]
    decisions.add(options, [True, False], owner=0)
    decisions.add(options, [False, True], owner=1)
    weights = decisions.fit([3.0, 1.0], penalty=1e-9)
    assert weights.score([(names, "a")]) == pytest.approx(math.log(3), abs=0.02)


def test_a_feature_carries_over_to_a_cue_that_was_never_seen():
    decisions = Decisions()
    decisions.add([([(names, "good", "x")], ()), ([(names, "bad")], ())], [True, False], owner=0)
    weights = decisions.fit([1.0], penalty=1.0)
    assert weights.score([(names, "good", "y")]) > 0 > weights.score([(names, "bad", "y")])


def test_with_nothing_to_learn_from_the_prior_stands():
    decisions = Decisions()
    decisions.add([([], (1.0,)), ([], (2.0,))], [False, False], owner=0)
    assert decisions.fit([1.0], penalty=1.0, prior=[0.5]).score([], [4.0]) == 2.0
