"""The processing instruction in a TreeAligner file that says of a pair what its links cannot."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Pair, Side, Status
from dotgui.formats.errors import FormatError
from dotgui.formats.xml.elements import INSTRUCTION, Element

_START = "dotgui-pair "


def statements_of(
    pair: Pair, number: str, sentences: Sequence[Sequence[str]], linked: bool
) -> list[Element]:
    """One, or none if links tell all. `sentences` has the ids of each side's sentences."""
    values: dict[str, object] = {
        name: value
        for name, value, usual in (
            ("id", pair.id, number),
            ("weight", pair.weight, 1),
            ("note", pair.note, ""),
            ("status", pair.status, Status.UNREVIEWED),
        )
        if value != usual
    }
    if linked and not values and all(len(side) == 1 for side in sentences):
        return []
    values |= dict(zip(Side, sentences, strict=True))
    return [Element(INSTRUCTION, text=_START + json.dumps(values).replace(">", "\\u003e"))]


def is_statement(element: Element) -> bool:
    return element.tag == INSTRUCTION and element.text.startswith(_START)


def stated_sentences(statement: Element) -> list[list[str]]:
    """The ids of each side's sentences; none for a side that has no list of them."""
    return [
        ids if isinstance(ids, list) and all(isinstance(name, str) for name in ids) else []
        for ids in map(_values(statement).get, Side)
    ]


def as_stated(pair: Pair, statement: Element) -> Pair:
    values = _values(statement)
    try:
        weight, status = float(str(values.get("weight", 1))), values.get("status", pair.status)
        if not 0 <= weight < math.inf:
            raise ValueError(weight)
        name, note = str(values.get("id", pair.id)), str(values.get("note", ""))
        return replace(pair, id=name, weight=weight, note=note, status=Status(str(status)))
    except ValueError as error:
        cause = "the dotgui-pair instruction has a bad weight or status"
        raise FormatError(None, statement.line, cause) from error


def _values(statement: Element) -> dict[str, object]:
    try:
        values = json.loads(statement.text.removeprefix(_START))
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise FormatError(None, statement.line, "the dotgui-pair instruction is no JSON object")
    return values
