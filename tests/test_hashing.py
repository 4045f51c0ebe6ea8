from itertools import product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from dotgui.hashing import ABSENT, found_in, numbered, row_keys

KEYS = st.lists(st.integers(-(2**63), 2**63 - 1) | st.integers(-3, 3), max_size=100)


@given(KEYS, KEYS)
def test_an_index_numbers_keys_as_a_dictionary_does(keys, asked):
    expected = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    index, numbers = numbered(np.array(keys, np.int64))
    assert numbers.tolist() == [expected[key] for key in keys]
    found = found_in(index, np.array(asked, np.int64))
    assert found.tolist() == [expected.get(key, ABSENT) for key in asked]


def test_rows_of_small_numbers_have_distinct_keys():
    rows = np.array(list(product(range(-8, 12), repeat=4)))
    assert len(set(row_keys(rows).tolist())) == len(rows)
