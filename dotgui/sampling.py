"""The bounded sample that a costly step learns from."""

from collections.abc import Sequence
from typing import TypeVar

_T = TypeVar("_T")


def evenly(items: Sequence[_T], most: int) -> list[_T]:
    """Up to `most` of `items`, evenly spaced.

    >>> evenly("abcdef", 3)
    ['a', 'c', 'e']
    """
    size = min(most, len(items))
    return [items[place * len(items) // size] for place in range(size)]
