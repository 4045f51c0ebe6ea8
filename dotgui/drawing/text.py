"""Text in a drawing, and how the caller measures it."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

LINE_HEIGHT = 17.0
"""The unit of every drawing: text is set so that one line needs no more than this."""
_CLOSERS = frozenset(",.;:?!")


class Face(Enum):
    """What a piece of text is, and so how it is set."""

    PHRASE = auto()
    TAG = auto()
    WORD = auto()


Measure = Callable[[str, Face], float]
"""Gives the width of one line of text."""


class Line(NamedTuple):
    """One line of text, to be centred in its node's box."""

    text: str
    face: Face
    top: float


def wrap(words: Sequence[str], width: float, measure: Measure) -> list[str]:
    """Fill lines of at most `width` with `words`. None is cut, and none starts with a comma."""
    lines: list[str] = []
    for word in words:
        if lines and (word in _CLOSERS or measure(f"{lines[-1]} {word}", Face.WORD) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
