"""Witten-Bell interpolation (Witten and Bell 1991), for single counts and for arrays of them."""

from typing import TypeVar

from dotgui.kernel import Floats

_Counts = TypeVar("_Counts", float, Floats)


def witten_bell(count: _Counts, total: _Counts, novelty: _Counts, wider: _Counts) -> _Counts:
    """P(outcome | context), from its `count` among `total` and its probability in a `wider` one.

    `novelty` is the number of distinct outcomes in the context, times a constant: a context that
    has had many is likely to have yet another.

    >>> witten_bell(3.0, 4.0, 4.0, 0.25)
    0.5
    """
    return (count + novelty * wider) / (total + novelty)
