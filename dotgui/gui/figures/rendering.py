"""Turns pairs and derivations into figure files. Qt measures their text, and paints PDF and PNG."""

import math
import sys
from collections.abc import Iterator
from pathlib import Path

from PyQt6.QtCore import QBuffer, QIODevice, QLoggingCategory, QMarginsF, QRectF, QSizeF, Qt
from PyQt6.QtGui import (
    QFont,
    QFontDatabase,
    QFontInfo,
    QFontMetrics,
    QImage,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPdfWriter,
)
from PyQt6.QtWidgets import QApplication, QGraphicsScene

from dotgui.corpus import Pair
from dotgui.drawing.figures.derivation import derivation_figure
from dotgui.drawing.figures.design import SMALLEST_TYPE, Design, designed_figure, type_size
from dotgui.drawing.figures.figure import Figure
from dotgui.drawing.figures.svg import format_svg
from dotgui.drawing.figures.tikz import format_tikz
from dotgui.drawing.primitives import TextMark
from dotgui.formats import FormatError
from dotgui.formats.text.files import write_texts
from dotgui.grammar.candidates import Derivation
from dotgui.gui.canvas.fonts import Fonts
from dotgui.gui.canvas.scene import add_marks
from dotgui.gui.transform.probabilities import probability_text

EXTENSIONS = (".svg", ".pdf", ".png", ".tex")

_FAMILIES = ("Arial", "Helvetica", "Liberation Sans", "Nimbus Sans")
"""These have the same widths, so an SVG file fits its boxes on another machine too."""
_POINTS_PER_INCH = 72
_POINTS_PER_METRE = _POINTS_PER_INCH / 0.0254
_PIXELS_PER_POINT = 3.0
_MOST_PIXELS = 40e6
_MOST_LETTERS_NAMED = 8


def figure_extension(path: Path) -> str:
    """Raises FormatError if the extension of `path` stands for no kind of figure."""
    if path.suffix.lower() not in EXTENSIONS:
        cause = f"the extension stands for no kind of figure; choose from {', '.join(EXTENSIONS)}"
        raise FormatError(path, None, cause)
    return path.suffix.lower()


class FigurePress:
    """Outside the window, it starts a Qt of its own, which needs no display."""

    def __init__(self) -> None:
        # On Windows the offscreen platform finds no fonts, and the native one needs no display.
        invisible = ["dotgui", "-platform", "windows" if sys.platform == "win32" else "offscreen"]
        self._application: object = QApplication.instance() or QApplication(invisible)
        # Qt would log each font that lacks a script. `warnings` says that in one line.
        QLoggingCategory.setFilterRules("qt.text.font.db=false")
        installed = (family for family in _FAMILIES if family in QFontDatabase.families())
        self._family = next(installed, QFontInfo(QFont()).family())
        self.fonts = Fonts(self._family)

    def pair(self, pair: Pair, design: Design) -> Figure:
        return designed_figure(pair, self.fonts.measure, design)

    def derivation(self, derivation: Derivation, design: Design) -> Figure:
        fragments = [(step.source_nodes, step.target_nodes) for step in derivation.fragments]
        captions = [
            f"[{number}]  p = {probability_text(step.log_probability)}"
            for number, step in enumerate(derivation.fragments, 1)
        ]
        measure = self.fonts.measure
        return derivation_figure(derivation.pair, fragments, captions, measure, design)

    def warnings(self, figure: Figure, *, painted: bool) -> Iterator[str]:
        """What would spoil the figure. Only one `painted` here needs this machine's fonts."""
        if (size := type_size(figure)) < SMALLEST_TYPE:
            yield (
                f"at this width the words are set at {size:.1f} pt, which is hard to read; "
                "try another arrangement, one tree or a subtree"
            )
        metrics = QFontMetrics(QFont(self._family))
        letters = {c for mark in figure.marks if isinstance(mark, TextMark) for c in mark.text}
        visible = (c for c in sorted(letters) if painted and c.isprintable() and not c.isspace())
        if missing := "".join(c for c in visible if not metrics.inFontUcs4(ord(c))):
            yield (
                f"no installed font has “{missing[:_MOST_LETTERS_NAMED]}”, "
                "so PDF and PNG show boxes; install a font for this script, or write SVG"
            )

    def svg(self, figure: Figure) -> str:
        return format_svg(figure, self._family)

    def latex(self, figure: Figure) -> str:
        return format_tikz(figure, self._family)

    def image(self, figure: Figure) -> QImage:
        scale = min(_PIXELS_PER_POINT, math.sqrt(_MOST_PIXELS / (figure.width * figure.height)))
        size = math.ceil(figure.width * scale), math.ceil(figure.height * scale)
        image = QImage(*size, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        self._paint(figure, image, scale)
        image.setDotsPerMeterX(round(scale / figure.scale * _POINTS_PER_METRE))
        image.setDotsPerMeterY(round(scale / figure.scale * _POINTS_PER_METRE))
        return image

    def save(self, figure: Figure, path: Path) -> None:
        """Write the kind that the extension names. On FormatError, an old file is left whole."""
        write_texts({path: self._content(figure, figure_extension(path))})

    def _content(self, figure: Figure, extension: str) -> bytes:
        if extension in (".svg", ".tex"):
            return (self.svg(figure) if extension == ".svg" else self.latex(figure)).encode()
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        if extension == ".png":
            self.image(figure).save(buffer, "PNG")
        else:
            self._paint(figure, _page(figure, buffer), figure.scale)
        return buffer.data().data()

    def _paint(self, figure: Figure, device: QPaintDevice, scale: float) -> None:
        scene = QGraphicsScene()
        add_marks(scene, figure.marks, self.fonts)
        whole = QRectF(0, 0, figure.width, figure.height)
        with QPainter(device) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(scale, scale)
            scene.render(painter, whole, whole)


def _page(figure: Figure, output: QIODevice) -> QPdfWriter:
    size = QSizeF(
        math.ceil(figure.width * figure.scale - 0.01), math.ceil(figure.height * figure.scale)
    )
    page = QPdfWriter(output)
    page.setCreator("dotgui")
    page.setResolution(_POINTS_PER_INCH)
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    page.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", exactly))
    page.setPageMargins(QMarginsF())
    return page
