"""Icons from ``resources/icons``, drawn in the palette's text colour."""

from PyQt6.QtGui import QIcon, QPalette, QPixmap

from dotgui.resources import resource_path


def icon(name: str, palette: QPalette) -> QIcon:
    drawing = resource_path(f"icons/{name}.svg").read_text(encoding="utf-8")
    pixmap = QPixmap()
    pixmap.loadFromData(
        drawing.replace("currentColor", palette.buttonText().color().name()).encode()
    )
    return QIcon(pixmap)
