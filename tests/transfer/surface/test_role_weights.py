import numpy as np
import pytest

from dotgui.transfer.surface.role_weights import Uses, roles_seen, slot_scores, weight_counts


@pytest.mark.parametrize("seed", range(5))
def test_the_kernels_agree_with_dense_matrices(seed):
    random = np.random.default_rng(seed)
    rows = [random.integers(9, size=random.integers(4)).tolist() for _ in range(7)]
    features = np.array([np.bincount(row, minlength=9) for row in rows])
    slots, seen = (1.0 * (random.random(shape) < 0.3) for shape in ((4, 5), (7, 5)))
    uses = Uses.of(np.array([own for row in rows for own in row]), list(map(len, rows)))
    exists = features.T @ seen @ slots.T > 0
    roles, weights = roles_seen(uses, seen, slots, 9), random.normal(size=(9, 4)) * exists
    counts = random.random((7, 5))

    assert slot_scores(uses, roles, weights[exists], slots) == pytest.approx(
        features @ weights @ slots
    )
    assert weight_counts(uses, roles, counts, slots) == pytest.approx(
        (features.T @ counts @ slots.T)[exists]
    )
