import random

import numpy as np
import pytest

from dotgui.classifier import Case, Classifier

OPTIONS = [("a",), ("b",)]


def test_probabilities_approach_the_weighted_frequencies():
    cases = [Case([("any",)], OPTIONS, [n == 0, n == 1], weight=(300, 100)[n]) for n in (0, 1)]
    found = np.exp(Classifier(cases).log_probabilities(cases[0]))
    assert found == pytest.approx([0.75, 0.25], abs=0.01)


def test_relevance_moves_the_weight_to_the_template_that_explains():
    chance = random.Random(1)
    cases = [
        Case(
            [("cause", n % 2), *((f"noise {k}", chance.randrange(4)) for k in range(30))],
            OPTIONS,
            [n % 2 == 0, n % 2 == 1],
        )
        for n in range(12)
    ]
    pulls = [Classifier(cases, relevance=r).reasons(cases[0], 0, 1)[0] for r in (0, 3)]
    assert pulls[1][1] == ("cause", 0) and pulls[1][0] > 1.5 * pulls[0][0]
