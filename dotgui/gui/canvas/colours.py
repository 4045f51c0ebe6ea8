"""The colours of a drawing, worked out from the palette so that they suit light and dark."""

from PyQt6.QtGui import QColor, QPalette

# After Okabe and Ito's hues, which colour-blind readers can tell apart.
_HUES = ("#0072b2", "#d55e00", "#009e73", "#b8569a", "#c28500", "#3d9bd1", "#6f5bc4")
HUE_COUNT = len(_HUES)


def blend(under: QColor, over: QColor, share: float) -> QColor:
    """The opaque colour that is `share` of the way from `under` to `over`."""
    channels = (
        (under.red(), over.red()),
        (under.green(), over.green()),
        (under.blue(), over.blue()),
    )
    red, green, blue = (round(start + (end - start) * share) for start, end in channels)
    return QColor(red, green, blue)


class Colours:
    def __init__(self, palette: QPalette) -> None:
        self.paper = palette.base().color()
        self.ink = palette.text().color()
        self.soft_ink = blend(self.paper, self.ink, 0.68)
        self.branch = blend(self.paper, self.ink, 0.55)
        self.highlight = palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Highlight)
        self._dark = self.paper.lightness() < self.ink.lightness()

    def link(self, hue: int) -> QColor:
        return blend(QColor(_HUES[hue]), self.ink, 0.3 if self._dark else 0)

    def tint(self, hue: int) -> QColor:
        return blend(self.paper, self.link(hue), 0.2 if self._dark else 0.11)
