"""The fonts of a drawing, and their measure."""

from functools import lru_cache

from PyQt6.QtGui import QFont, QFontMetricsF

from dotgui.drawing.text import LINE_HEIGHT, Face

_PIXEL_SIZES = {Face.PHRASE: 13, Face.TAG: 12, Face.WORD: 14}


class Fonts:
    def __init__(self, family: str) -> None:
        self.faces = {face: _font(family, face) for face in Face}
        metrics = {face: QFontMetricsF(font) for face, font in self.faces.items()}
        self.drops = {face: (LINE_HEIGHT - metrics[face].height()) / 2 for face in Face}
        """How far below the top of its line each face starts, so as to be centred in it."""

        @lru_cache(maxsize=20_000)
        def measure(text: str, face: Face) -> float:
            return metrics[face].horizontalAdvance(text)

        self.measure = measure


def _font(family: str, face: Face) -> QFont:
    font = QFont(family)
    font.setPixelSize(_PIXEL_SIZES[face])
    font.setWeight(QFont.Weight.DemiBold if face is Face.PHRASE else QFont.Weight.Normal)
    # Hinted text changes its width with the zoom, and would outgrow its box.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
