"""The kinds of object that a snapshot can hold, each taken apart and put together again.

They are containers and instances of dotgui's own classes, and never functions, so reading a
snapshot calls nothing that the file names. A class may have two things to say:

- ``UNSAVED``, its attributes that are only worked out or remembered, each with a function that
  gives a fresh value, or with None if it may be absent;
- ``reindex()``, which is called on a restored instance that knows objects by their `id`.
"""

import dataclasses
import sys
from array import array
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from functools import partial
from importlib import import_module
from itertools import repeat
from operator import attrgetter
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

_PACKAGE = "dotgui."
_SEQUENCES: dict[str, type] = {"list": list, "set": set, "frozenset": frozenset}
_DEFAULTS: dict[str, type] = {k.__name__: k for k in (list, set, dict, int, float, Counter)}


class Unsaveable(Exception):
    """The object holds something that has no shape."""


class Shape(NamedTuple):
    kind: str
    module: str = ""
    name: str = ""
    fields: tuple[str, ...] = ()


Apart = tuple[Shape, Iterable[object]]


class Shapes:
    def __init__(self) -> None:
        self._ways: dict[type, Callable[[Any], Apart]] = {}
        self._constants = {
            id(value): Shape("constant", module_name, name)
            for module_name, module in list(sys.modules.items())
            if module_name.startswith(_PACKAGE)
            for name, value in vars(module).items()
            if name.isupper() and type(value).__module__ == module_name
        }
        """Such as the English morphology, which is known by its identity."""

    def taken_apart(self, value: object) -> Apart:
        if constant := self._constants.get(id(value)):
            return constant, ()
        kind = type(value)
        if kind not in self._ways:
            self._ways[kind] = (
                _own_way(kind) if kind.__module__.startswith(_PACKAGE) else _way(kind)
            )
        return self._ways[kind](value)


def _way(kind: type) -> Callable[[Any], Apart]:
    shape = Shape(kind.__name__)
    if kind is tuple or kind in _SEQUENCES.values():
        return lambda value: (shape, value)
    if kind in (dict, Counter):
        return lambda value: (shape, (*value, *value.values()))
    if kind is defaultdict:
        return lambda value: (_with_default(value.default_factory), (*value, *value.values()))
    if kind is range:
        return lambda value: (shape, (value.start, value.stop, value.step))
    if kind is array:
        return lambda value: (shape, (value.typecode, np.array(value)))
    if issubclass(kind, np.generic):
        return lambda value: (Shape("scalar"), (np.array(value),))
    if kind.__name__ == "csr_array":
        return lambda value: (shape, (value.data, value.indices, value.indptr, value.shape))
    raise Unsaveable(f"a {kind.__module__}.{kind.__qualname__}")


def _with_default(factory: object) -> Shape:
    if factory not in _DEFAULTS.values():
        raise Unsaveable(f"a defaultdict of {factory}")
    return Shape("defaultdict", name=factory.__name__)  # type: ignore[attr-defined]


def _own_way(kind: type) -> Callable[[Any], Apart]:
    shape = Shape("instance", kind.__module__, kind.__qualname__)
    if issubclass(kind, Enum):
        return lambda value: (shape._replace(kind="member"), (value.name,))
    if issubclass(kind, tuple):
        shape = shape._replace(kind="record")
        return lambda value: (shape, value)
    unsaved = getattr(kind, "UNSAVED", ())
    if "__slots__" in vars(kind) or _is_frozen(kind):
        names = [f.name for f in dataclasses.fields(cast(Any, kind))] if _is_frozen(kind) else None
        shape = shape._replace(fields=tuple(names or vars(kind)["__slots__"]))
        values = attrgetter(*shape.fields, "__class__")
        return lambda value: (shape, values(value)[:-1])

    def attributes(value: object) -> Apart:
        state = {name: own for name, own in vars(value).items() if name not in unsaved}
        return Shape(*shape[:3], tuple(state)), state.values()

    return attributes


def _is_frozen(kind: type) -> bool:
    """Such a class is saved without its cached properties."""
    return bool(getattr(getattr(kind, "__dataclass_params__", None), "frozen", False))


def assembled(shape: Shape, parts: NDArray[np.object_]) -> Iterable[object]:
    """An object for each row of `parts`."""
    count, width = parts.shape
    if shape.kind == "instance":
        return _instances(_own_class(shape), shape.fields, parts.T.tolist(), count)
    rows = zip(*[iter(parts.ravel().tolist())] * width, strict=True) if width else [()] * count
    return rows if shape.kind == "tuple" else map(_assembler(shape, width // 2), rows)


def _assembler(shape: Shape, half: int) -> Callable[[Any], object]:
    def mapping(row: Sequence[Any]) -> dict[object, object]:
        return dict(zip(row[:half], row[half:], strict=True))

    match shape.kind:
        case "record":
            return partial(tuple.__new__, _own_class(shape))
        case "member":
            return lambda row: _own_class(shape)[row[0]]
        case "constant":
            return lambda _: _own(shape)
        case "dict":
            return mapping
        case "Counter":
            return lambda row: Counter(mapping(row))
        case "defaultdict":
            return lambda row: defaultdict(_DEFAULTS[shape.name], mapping(row))
        case "range":
            return lambda row: range(*row)
        case "array":
            return lambda row: array(row[0], row[1].tobytes())
        case "scalar":
            return lambda row: row[0][()]
        case "csr_array":
            from scipy import sparse

            return lambda row: sparse.csr_array(row[:3], row[3])
    return _SEQUENCES[shape.kind]


def _instances(
    kind: Any, fields: Sequence[str], columns: Sequence[Sequence[object]], count: int
) -> list[object]:
    made = list(map(object.__new__, repeat(kind, count)))
    for field, column in zip(fields, columns, strict=True):
        deque(map(object.__setattr__, made, repeat(field), column), maxlen=0)
    for field, fresh in getattr(kind, "UNSAVED", {}).items():
        for instance in made if fresh else ():
            setattr(instance, field, fresh())
    if hasattr(kind, "reindex"):
        deque(map(kind.reindex, made), maxlen=0)
    return made


def _own_class(shape: Shape) -> Any:
    kind = _own(shape)
    if not (isinstance(kind, type) and kind.__module__ == shape.module):
        raise ValueError(f"{shape.name} is no class of {shape.module}")
    return kind


def _own(shape: Shape) -> object:
    if not shape.module.startswith(_PACKAGE) or "__" in shape.module:
        raise ValueError(f"{shape.module} is no part of dotgui")
    found = getattr(import_module(shape.module), shape.name)
    if callable(found) and not isinstance(found, type):
        raise ValueError(f"{shape.name} is a function")
    return found
