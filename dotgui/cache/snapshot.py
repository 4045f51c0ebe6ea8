"""A trained model as arrays and JSON, and back, with its shared parts still shared.

Every object has a number. Those of one shape and one height above the plain values form a *batch*,
which is a matrix of the numbers of their parts, and is rebuilt in one step. Cycles cannot be saved.
"""

import json
from array import array
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dotgui.cache.shapes import Shape, Shapes, Unsaveable, assembled
from dotgui.progress import Progress, silent

__all__ = ["Unsaveable", "read", "restored", "taken"]

Arrays = Mapping[str, NDArray[Any]]

_PLAIN = frozenset((str, int, bool, type(None)))
_ALIGNMENT = 16
_OBJECTS_A_REPORT = 1 << 14


def taken(root: object, given: Sequence[object] = (), progress: Progress = silent) -> Arrays:
    """The snapshot of `root`, without the objects in `given`. Raises `Unsaveable`."""
    writer = _Writer(given, progress)
    try:
        return writer.arrays(writer.number(root))
    except (RecursionError, ValueError) as error:
        raise Unsaveable("it has a cycle, or is nested too deeply, or has a huge number") from error


def read(path: Path, given: Sequence[object] = ()) -> object:
    """The snapshot in an ``.npz`` file. None if that is missing or damaged."""
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            return restored(arrays, given)
    except Exception:  # A damaged archive can fail in any way.
        return None


def restored(arrays: Arrays, given: Sequence[object] = ()) -> object:
    """`given` is as it was when the snapshot was taken."""
    index = json.loads(arrays["index"].tobytes())
    objects = np.empty(index["count"], object)

    def place(numbers: Any, values: Any) -> None:
        objects[numbers] = np.fromiter(values, object, len(numbers))

    place(np.arange(len(given)), given)
    place(arrays["plain numbers"], index["plain"])
    place(arrays["float numbers"], arrays["floats"].tolist())
    data = arrays["data"]
    for number, dtype, shape, order, start in index["arrays"]:
        if np.dtype(dtype).hasobject:
            raise ValueError("an array of objects")
        objects[number] = np.ndarray(shape, dtype, data, start, order=order)
    rows, start = arrays["batches"], 0
    for shape, width, count in index["batches"]:
        batch = rows[start : (start := start + count * (width + 1))].reshape(count, width + 1)
        place(batch[:, width], assembled(Shape(*shape), objects[batch[:, :width]]))
    return objects[index["root"]]


class _Writer:
    def __init__(self, given: Sequence[object], progress: Progress) -> None:
        self._progress, self._shapes = progress, Shapes()
        self._objects = list(given)
        """By number. Holding them keeps their ids from being reused."""
        self._heights = [0] * len(given)
        self._numbers = {id(own): number for number, own in enumerate(given)}
        self._plain: dict[tuple[type, object], int] = {}
        self._floats: list[int] = []
        self._arrays: list[tuple[object, ...]] = []
        self._data = bytearray()
        self._batches: dict[tuple[int, Shape, int], array[int]] = {}

    def number(self, value: Any) -> int:
        number = self._numbers.get(id(value))
        if number is not None:
            return number
        kind, height = type(value), 0
        if kind in _PLAIN:
            number = self._plain.setdefault((kind, value), len(self._objects))
            if number < len(self._objects):
                return number
        elif kind is float:
            self._floats.append(len(self._objects))
        elif kind is np.ndarray:
            self._add_array(value)
        else:
            shape, parts = self._shapes.taken_apart(value)
            known, number_of = self._numbers.get, self.number
            row = [known(id(part)) or number_of(part) for part in parts]
            height = 1 + max(map(self._heights.__getitem__, row), default=0)
            batch = self._batches.get(key := (height, shape, len(row)))
            if batch is None:
                batch = self._batches[key] = array("i")
            row.append(len(self._objects))
            batch.fromlist(row)
        number = self._numbers[id(value)] = len(self._objects)
        self._objects.append(value)
        self._heights.append(height)
        if not number % _OBJECTS_A_REPORT:
            self._progress("Keeping the model", 0, 1)
        return number

    def arrays(self, root: int) -> Arrays:
        batches = sorted(self._batches.items(), key=lambda entry: entry[0][0])
        index = {
            "root": root,
            "count": len(self._objects),
            "plain": [value for _, value in self._plain],
            "arrays": self._arrays,
            "batches": [(s, width, len(rows) // (width + 1)) for (_, s, width), rows in batches],
        }
        return {
            "index": np.frombuffer(json.dumps(index).encode(), np.uint8),
            "plain numbers": np.array(list(self._plain.values()), np.int32),
            "float numbers": np.array(self._floats, np.int32),
            "floats": np.array([self._objects[number] for number in self._floats], float),
            "data": np.frombuffer(self._data, np.uint8),
            "batches": np.frombuffer(b"".join(rows for _, rows in batches), np.int32),
        }

    def _add_array(self, value: NDArray[Any]) -> None:
        if value.dtype.hasobject:
            raise Unsaveable("an array of objects")
        self._data += bytes(-len(self._data) % _ALIGNMENT)
        order = "F" if np.isfortran(value) else "C"
        entry = len(self._objects), value.dtype.str, value.shape, order, len(self._data)
        self._arrays.append(entry)
        self._data += value.tobytes("A")
