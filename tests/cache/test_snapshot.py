import json
from array import array
from collections import Counter, defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from dotgui import Status, parse_pair
from dotgui.cache.snapshot import Unsaveable, restored, taken
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.transfer.features import Move

PLAIN = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()
KEYS = st.recursive(PLAIN, lambda below: st.lists(below, max_size=3).map(tuple))
VALUES = st.recursive(KEYS, lambda below: st.lists(below) | st.dictionaries(KEYS, below))


@given(VALUES)
def test_values_come_back_with_their_types(value):
    assert repr(restored(taken(value))) == repr(value)


def test_our_classes_and_the_containers_of_models_come_back():
    pair = parse_pair("(S (A@1 a) (B b))", "(S (B b) (A@1 a))")
    value = [pair, Status.FLAGGED, Move(1, 2, ("a", "b")), Counter("aab"), {1, 2}, range(1, 9, 2)]
    value += [array("i", [3, 4]), defaultdict(list, a=[1]), np.float32(0.1), "\udc80"]
    assert repr(restored(taken(value))) == repr(value)


def test_arrays_keep_their_values_and_layout_and_can_be_changed():
    table = np.arange(6.0).reshape(2, 3)
    rows, columns, part, matrix = restored(
        taken([table, table.T, table[:, ::2], sparse.csr_array(table)])
    )
    assert rows.tolist() == columns.T.tolist() == matrix.toarray().tolist() == table.tolist()
    assert part.tolist() == [[0, 2], [3, 5]]
    assert columns.flags.f_contiguous and rows.flags.writeable and rows.flags.aligned


def test_shared_parts_constants_and_given_objects_keep_their_identity():
    shared, old, new = [1], object(), object()
    first, second, english, own = restored(taken((shared, shared, ENGLISH, old), [old]), [new])
    assert first is second and english is ENGLISH and own is new


def test_a_function_or_a_cycle_is_refused():
    cycle = []
    cycle.append(cycle)
    for value in ([parse_pair], [len], cycle, np.array([None])):
        with pytest.raises(Unsaveable):
            taken(value)


@pytest.mark.parametrize(
    "shape",
    [
        ["constant", "os", "environ"],
        ["constant", "dotgui.formats.saving", "save"],
        ["instance", "dotgui.cache.entries", "Path"],
    ],
)
def test_a_snapshot_can_name_only_our_own_classes(shape):
    arrays = dict(taken(ENGLISH))
    index = json.loads(arrays["index"].tobytes())
    index["batches"][0][0] = shape
    arrays["index"] = np.frombuffer(json.dumps(index).encode(), np.uint8)
    with pytest.raises(ValueError, match=r"no part of dotgui|is a function|is no class"):
        restored(arrays)
