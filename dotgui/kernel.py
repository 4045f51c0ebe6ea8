"""The decorator for hot loops, and the array types that they work on."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile `function` so that it runs without the interpreter lock and the window stays live.

    The machine code is cached on disk. numba does not notice when a kernel in another file
    changes, so a kernel calls only kernels of its own module.
    """
    try:
        return cast(_Function, numba.njit(nogil=True, cache=True)(function))
    except (RuntimeError, UnicodeEncodeError):
        # No folder is writable, or numba cannot name one after a path that the locale cannot
        # spell. The kernel is then compiled anew in each run.
        return cast(_Function, numba.njit(nogil=True)(function))
