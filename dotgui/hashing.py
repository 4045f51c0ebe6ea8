"""Strings and features as numbers, and a hash table of those, for use inside kernels."""

from typing import NamedTuple
from zlib import crc32

import numpy as np

from dotgui.kernel import Ints, kernel

ABSENT = -1
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def code(text: str) -> int:
    """A number for a string that, unlike `hash`, is the same in every run. Only "" has 0."""
    return crc32(text.encode(errors="replace")) or int(text != "")


@kernel
def joined(key: int, value: int) -> int:
    """The 64-bit key of a sequence, from that of its start and one more value."""
    own = np.uint64(key) * _MIXER
    return int(np.int64(((own >> np.uint64(29)) ^ own ^ np.uint64(value)) * _MIXER))


@kernel
def row_keys(rows: Ints) -> Ints:
    keys = np.ones(len(rows), np.int64)
    for row in range(len(rows)):
        for column in range(rows.shape[1]):
            keys[row] = joined(keys[row], rows[row, column])
    return keys


class KeyIndex(NamedTuple):
    """The distinct `keys`, and by open addressing the place of each among them."""

    keys: Ints
    places: Ints


@kernel
def numbered(keys: Ints) -> tuple[KeyIndex, Ints]:
    """An index in the order of first use, and the number that each of `keys` has in it.

    >>> index, numbers = numbered(np.array([70, 50, 70]))
    >>> numbers.tolist(), found_in(index, np.array([50, 60])).tolist()
    ([0, 1, 0], [1, -1])
    """
    distinct, numbers = np.empty(len(keys), np.int64), np.empty(len(keys), np.int64)
    places, count = np.full(16, ABSENT, np.int32), 0
    for use, key in enumerate(keys):
        if 2 * count >= len(places):
            places = np.full(2 * len(places), ABSENT, np.int32)
            for number in range(count):
                places[_address(distinct, places, distinct[number])] = number
        address = _address(distinct, places, key)
        if places[address] == ABSENT:
            places[address], distinct[count] = count, key
            count += 1
        numbers[use] = places[address]
    return KeyIndex(distinct[:count].copy(), places), numbers


@kernel
def found_in(index: KeyIndex, keys: Ints) -> Ints:
    """The number of each key, or `ABSENT`."""
    numbers = np.empty(len(keys), np.int64)
    for use, key in enumerate(keys):
        numbers[use] = index.places[_address(index.keys, index.places, key)]
    return numbers


@kernel
def _address(keys: Ints, places: Ints, key: int) -> int:
    address = (key >> 32) & (len(places) - 1)
    while places[address] != ABSENT and keys[places[address]] != key:
        address = (address + 1) & (len(places) - 1)
    return address
