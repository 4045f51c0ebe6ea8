"""The fonts of a drawing, and their measure."""

from functools import lru_cache

from PyQt6.QtGui import QFont, QFontMetricsF

from dotgui.drawing.text import TYPES, Face


class Fonts:
    def __init__(self, family: str) -> None:
        self.faces = {face: _font(family, face) for face in Face}
        metrics = {face: QFontMetricsF(font) for face, font in self.faces.items()}

        @lru_cache(maxsize=20_000)
        def measure(text: str, face: Face) -> float:
            return metrics[face].horizontalAdvance(text)

        self.measure = measure


def _font(family: str, face: Face) -> QFont:
    font = QFont(family)
    font.setPixelSize(TYPES[face].size)
    font.setWeight(QFont.Weight.DemiBold if TYPES[face].bold else QFont.Weight.Normal)
    # Hinted text changes its width with the zoom, and would outgrow its box.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
