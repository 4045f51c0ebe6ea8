"""Small functions for kernels, which the C library's versions would keep from vectorising."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from dotgui.kernel import Floats, Ints, vector_kernel

_LOWEST, _HIGHEST = np.float32(-60), np.float32(60)
"""Products of smaller numbers would be denormal, which is slow."""
_LOG_2 = np.float32(np.log(2))
_ONE = np.float32(1)
_INVERSES = tuple(np.float32(1 / n) for n in range(6, 0, -1))


@vector_kernel
def exp(x: np.float32) -> np.float32:
    """To six digits, for an `x` that is first brought within ±60."""
    x = min(max(x, _LOWEST), _HIGHEST)
    twos = np.rint(x / _LOG_2)
    rest, series = x - twos * _LOG_2, _ONE
    for inverse in _INVERSES:
        series = _ONE + series * rest * inverse
    power: np.float32 = np.int32((np.int32(twos) + 127) << 23).view(np.float32)
    return series * power


@vector_kernel
def logistic(x: np.float32) -> np.float32:
    return _ONE / (_ONE + exp(-x))


@vector_kernel
def uniform(seed: int, number: int) -> np.float32:
    """A stream's random number from 0 to 1 at this place, by SplitMix (Steele and others 2014)."""
    state = np.uint64((seed << 32) + number + 1) * np.uint64(0x9E3779B97F4A7C15)
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.float32(np.int32(state >> np.uint64(40))) * np.float32(2.0**-24)


@vector_kernel
def prefetch(array: Floats | Ints, place: int) -> None:
    """Have the processor fetch an entry that will soon be read. `place` counts through all rows."""
    _prefetch(array.ctypes.data + np.uint64(place * array.itemsize))


def _instruction(typing_context: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointer, number = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, number, number, number])
        function = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        # For reading, to be kept near, and data rather than code.
        builder.call(function, [builder.inttoptr(arguments[0], pointer), *map(number, (0, 3, 1))])

    return types.void(address), generate


_prefetch: Any = intrinsic(_instruction)
