"""Carries colours between Qt and the drawing."""

from PyQt6.QtGui import QColor, QPalette

from dotgui.drawing.palette import Colour, Palette


def blend(under: QColor, over: QColor, share: float) -> QColor:
    """The opaque colour that is `share` of the way from `under` to `over`."""
    return QColor(*_colour(under).towards(_colour(over), share))


def drawing_palette(palette: QPalette) -> Palette:
    roles = QPalette.ColorRole.Base, QPalette.ColorRole.Text, QPalette.ColorRole.Highlight
    paper, ink, highlight = (_colour(palette.color(QPalette.ColorGroup.Active, r)) for r in roles)
    return Palette(paper, ink, highlight)


def _colour(colour: QColor) -> Colour:
    return Colour(colour.red(), colour.green(), colour.blue())


class Colours:
    """The drawing's colours as Qt's, for panels that should match it."""

    def __init__(self, palette: QPalette) -> None:
        self._palette = colours = drawing_palette(palette)
        self.paper, self.ink = QColor(*colours.paper), QColor(*colours.ink)
        self.soft_ink, self.branch = QColor(*colours.soft_ink), QColor(*colours.branch)
        self.highlight = QColor(*colours.highlight)

    def link(self, hue: int) -> QColor:
        return QColor(*self._palette.link(hue))

    def tint(self, hue: int) -> QColor:
        return QColor(*self._palette.tint(hue))
