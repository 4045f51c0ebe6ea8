"""Text in a drawing, and how the caller measures it."""

import unicodedata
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
    RELATION = auto()
    INDEX = auto()
    EDGE = auto()
    ATTRIBUTE = auto()


class Type(NamedTuple):
    """How a face is set. The size is in the drawing's units."""

    size: int
    bold: bool = False


TYPES = {
    Face.PHRASE: Type(13, bold=True),
    Face.TAG: Type(12),
    Face.WORD: Type(14),
    Face.RELATION: Type(11),
    Face.INDEX: Type(9, bold=True),
    Face.EDGE: Type(10),
    Face.ATTRIBUTE: Type(11),
}


Measure = Callable[[str, Face], float]
"""Gives the width of one line of text."""


class Line(NamedTuple):
    """One line of text, with the way from its label's centre to its own."""

    text: str
    face: Face
    x: float
    y: float
    field: str = ""
    """Which of its node's fields it shows, if any: see `corpus.label_edits`."""
    angle: float = 0.0


def runs_right_to_left(sentence: str) -> bool:
    """Whether most words of `sentence` start in a script that is written from the right.

    >>> runs_right_to_left("Python זו שפה"), runs_right_to_left("They said שלום .")
    (True, False)
    """
    if sentence.isascii():
        return False
    votes = 0
    for word in sentence.split():
        kinds = (unicodedata.bidirectional(letter) for letter in word)
        votes += next((-1 if kind == "L" else 1 for kind in kinds if kind in ("L", "R", "AL")), 0)
    return votes > 0


def wrap(words: Sequence[str], width: float, measure: Measure) -> list[str]:
    """Fill lines of at most `width` with `words`. None is cut, and none starts with a comma."""
    lines: list[str] = []
    for word in words:
        if lines and (word in _CLOSERS or measure(f"{lines[-1]} {word}", Face.WORD) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
