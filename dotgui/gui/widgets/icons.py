"""Icons from ``resources/icons``, drawn in the palette's text colour."""

from PyQt6.QtGui import QIcon, QPalette, QPixmap

from dotgui.resources import resource_path

_LOOKS = (
    (QIcon.Mode.Normal, QPalette.ColorGroup.Active),
    (QIcon.Mode.Disabled, QPalette.ColorGroup.Disabled),
)


def icon(name: str, palette: QPalette) -> QIcon:
    drawing = resource_path(f"icons/{name}.svg").read_text(encoding="utf-8")
    made = QIcon()
    # Left to itself, Qt pales a disabled icon, which on a dark ground makes it no fainter.
    for mode, group in _LOOKS:
        pixmap, ink = QPixmap(), palette.color(group, QPalette.ColorRole.ButtonText)
        pixmap.loadFromData(drawing.replace("currentColor", ink.name()).encode())
        made.addPixmap(pixmap, mode)
    return made
