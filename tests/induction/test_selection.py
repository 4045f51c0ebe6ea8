from fractions import Fraction
from itertools import combinations
from math import log2
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.induction.hypotheses import Hypothesis
from dotgui.induction.selection import select

FUZZY_TREES = st.dictionaries(
    st.sampled_from(list(combinations(range(7), 2))),
    st.sampled_from([0.125, 0.25, 0.5]),
    max_size=9,
).map(lambda spans: [Hypothesis(*span, "X1", leaf=leaf) for span, leaf in spans.items()])


def nested(hypotheses):
    return not any(a.overlaps(b) for a, b in combinations(hypotheses, 2))


def merit(combination):
    """The log of the geometric mean, which is exact for powers of two, and then the size."""
    return Fraction(sum(int(log2(h.leaf)) for h in combination), len(combination)), len(combination)


@settings(deadline=None, max_examples=200)
@given(FUZZY_TREES)
def test_the_best_geometric_mean_agrees_with_brute_force(hypotheses):
    rivals = [h for h in hypotheses if any(h.overlaps(other) for other in hypotheses)]
    kept = select(hypotheses, "leaf", Random(0), repeat=False)
    assert nested(kept)
    assert set(hypotheses) - set(rivals) <= set(kept)
    if rivals:
        every = (c for size in range(1, 10) for c in combinations(rivals, size) if nested(c))
        assert merit([h for h in kept if h in rivals]) == max(map(merit, every))


@settings(deadline=None)
@given(FUZZY_TREES)
def test_repeating_adds_hypotheses_until_none_fits(hypotheses):
    kept = select(hypotheses, "leaf", Random(0))
    assert nested(kept)
    assert set(select(hypotheses, "leaf", Random(0), repeat=False)) <= set(kept)
    assert not any(nested([*kept, h]) for h in hypotheses if h not in kept)


def test_each_method_reads_its_own_evidence():
    oldest = Hypothesis(0, 3, "X1", leaf=0.1, branch=0.1)
    common = Hypothesis(1, 4, "X2", leaf=0.3, branch=0.2)
    typical = Hypothesis(2, 5, "X3", leaf=0.2, branch=0.3)
    chosen = [select([oldest, common, typical], m, Random(0)) for m in ("incr", "leaf", "branch")]
    assert chosen == [[oldest], [common], [typical]]


def test_the_seed_decides_a_tie():
    tied = [Hypothesis(0, 2, "X1"), Hypothesis(1, 3, "X2")]
    winners = [select(tied, "leaf", Random(seed))[0] for seed in range(20)]
    assert set(winners) == set(tied)
    assert winners == [select(tied, "leaf", Random(seed))[0] for seed in range(20)]
