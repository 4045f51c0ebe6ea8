"""The decorators for hot loops, and the array types that they work on."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

import numba
import numpy as np
from numba.extending import is_jitted
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Records = NDArray[Any]
Record = Any
"""A row of `Records`. In a kernel its fields are attributes."""

_Function = TypeVar("_Function", bound=Callable[..., Any])


def record(fields: str) -> np.dtype[Any]:
    """A row of named whole numbers. Two fields `x` and `x_end` mark a stretch of another array."""
    return np.dtype([(name, np.int64) for name in fields.split()])


def kernel(function: _Function) -> _Function:
    """Compile `function` so that it runs without the interpreter lock, beside other threads.

    The machine code is cached on disk. A kernel may call those that its module imports by name.
    """
    return _compiled(function)


def vector_kernel(function: _Function) -> _Function:
    """A `kernel` whose loops suit vector instructions: it may reorder sums, and divide by zero."""
    return _compiled(function, error_model="numpy", fastmath={"reassoc", "contract", "arcp", "nsz"})


def _compiled(function: _Function, **options: Any) -> _Function:
    # No kernel is called from C, and that entry would take an eighth of the time to compile.
    options |= {"nogil": True, "no_cfunc_wrapper": True}
    try:
        # numba watches only a kernel's own file, but names the cached code after the kernel.
        function.__qualname__ += _imported_version(function)
        return cast(_Function, numba.njit(cache=True, **options)(function))
    except (OSError, RuntimeError, UnicodeEncodeError):
        # No folder is writable, or numba cannot name one after a path that the locale cannot
        # spell. The kernel is then compiled anew in each run.
        return cast(_Function, numba.njit(**options)(function))


def _imported_version(function: Callable[..., Any]) -> str:
    """Changes with the source of any kernel that the function's module imports, however far."""
    called = [value.py_func for value in function.__globals__.values() if is_jitted(value)]
    imported = [own for own in called if own.__globals__ is not function.__globals__]
    version = crc32(" ".join(own.__qualname__ for own in imported).encode())
    for file in dict.fromkeys(own.__code__.co_filename for own in imported):
        version = crc32(Path(file).read_bytes(), version)
    return f"_{version:x}" if imported else ""
