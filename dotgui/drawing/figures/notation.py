"""What the SVG and TikZ writers share: numbers, baselines and printable text."""

import re

from dotgui.drawing.geometry import Curve
from dotgui.drawing.primitives import TextMark
from dotgui.drawing.text import TYPES

_BASELINE_DROP = 0.35
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def number(value: float) -> str:
    """
    >>> number(100), number(1 / 3)
    ('100', '0.33')
    """
    return f"{value:.2f}".rstrip("0").rstrip(".")


def baseline(mark: TextMark) -> float:
    return mark.centre.y + _BASELINE_DROP * TYPES[mark.face].size


def is_straight(curve: Curve) -> bool:
    return (curve.first_control, curve.second_control) == (curve.start, curve.end)


def printable(text: str) -> str:
    """`text` with a replacement mark for each character that neither XML nor TeX allows."""
    return _UNPRINTABLE.sub("\ufffd", text)
