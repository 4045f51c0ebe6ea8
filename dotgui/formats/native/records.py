"""The corpus model's values as JSON and back, field by field, by their declared types.

A field that has its default value is left out. The names of the fields are thus part of the
native format: renaming one needs a new format version.
"""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from functools import cache
from sys import intern
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from dotgui.corpus import Node, Phrase, Setting, Word

Value = TypeVar("Value")
Decoder = Callable[[Any], Any]

_PLAIN = str, int, float, NoneType
_IN_WORDS: dict[Any, str] = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "text",
    list: "a list",
    dict: "an object",
}


class RecordError(ValueError):
    """JSON does not have the shape of the value that it should stand for."""


def to_record(value: Any) -> Any:
    """`value` as something `json.dumps` takes, with keys and sets in a fixed order."""
    if isinstance(value, _PLAIN):
        return value
    if isinstance(value, tuple):
        return list(map(to_record, value))
    if isinstance(value, frozenset):
        return list(map(to_record, sorted(value)))
    if not hasattr(value, "__dataclass_fields__"):
        return {key: to_record(value[key]) for key in sorted(value)}
    record = {}
    for name, default in _defaults(cast(Any, type(value))).items():
        content = getattr(value, name)
        if content is not default and (default is MISSING or content != default):
            record[name] = content if isinstance(content, _PLAIN) else to_record(content)
    return record


def from_record(kind: type[Value], record: object) -> Value:
    """The value of type `kind` that `record` stands for. Raises RecordError if there is none."""
    return cast(Value, _decoder(cast(Any, kind))(record))


@cache
def _defaults(kind: Any) -> dict[str, Any]:
    return {
        field.name: field.default if field.default_factory is MISSING else field.default_factory()
        for field in fields(kind)
    }


@cache
def _decoder(kind: Any) -> Decoder:
    origin, parts = get_origin(kind), get_args(kind)
    if kind == Node:
        return _node
    if kind == Setting:
        return _setting
    if origin is UnionType and parts[1:] == (NoneType,):
        present = _decoder(parts[0])
        return lambda data: None if data is None else present(data)
    if is_dataclass(kind):
        return _dataclass_decoder(kind)
    if origin is Mapping:
        entry = _decoder(parts[1])
        return lambda data: {key: entry(value) for key, value in _expect(dict, data).items()}
    if origin is frozenset or parts[1:] == (...,):
        element = _decoder(parts[0])
        return lambda data: origin(map(element, _expect(list, data)))
    if origin is tuple:
        return lambda data: _fixed_tuple(parts, data)
    if issubclass(kind, Enum):
        return lambda data: _member(kind, data)
    return lambda data: data if type(data) is kind else _expect(kind, data)


def _dataclass_decoder(kind: Any) -> Decoder:
    hints = get_type_hints(kind)
    decoders = {name: _decoder(hint) for name, hint in hints.items()}
    required = [name for name, default in _defaults(kind).items() if default is MISSING]
    noun = kind.__name__.lower()

    def decode(data: Any) -> Any:
        values = dict(_expect(dict, data))
        for name, content in data.items():
            if type(content) is hints.get(name):
                # Most of a treebank's memory would go to copies of its labels and words.
                if type(content) is str:
                    values[name] = intern(content)
            elif name in decoders:
                values[name] = decoders[name](content)
            else:
                # Skipping a key would drop it from the file at the next save.
                raise RecordError(f"a {noun} has the unknown key “{name}”")
        for name in required:
            if name not in values:
                raise RecordError(f"a {noun} lacks the key “{name}”")
        return kind(**values)

    return decode


def _node(data: Any) -> Any:
    return _decoder(Phrase if "children" in _expect(dict, data) else Word)(data)


def _setting(data: Any) -> Any:
    return data if isinstance(data, str | int | float) else _decoder(tuple[str, ...])(data)


def _fixed_tuple(parts: tuple[Any, ...], data: Any) -> tuple[Any, ...]:
    if len(_expect(list, data)) != len(parts):
        raise RecordError(f"expected a list of {len(parts)}, but found one of {len(data)}")
    return tuple(_decoder(part)(element) for part, element in zip(parts, data, strict=True))


def _member(kind: type[Enum], data: Any) -> Enum:
    try:
        return kind(_expect(str, data))
    except ValueError:
        known = ", ".join(member.value for member in kind)
        raise RecordError(f"the {kind.__name__.lower()} “{data}” is none of {known}") from None


def _expect(kind: Any, data: Any) -> Any:
    if type(data) is kind or (kind is float and type(data) is int and abs(data) < 1e300):
        return data
    raise RecordError(f"expected {_IN_WORDS[kind]}, but found {str(data)[:40]!r}")
