"""Writes a figure as SVG, in which text stays text."""

from html import escape

from dotgui.drawing.figures.design import MILLIMETRE
from dotgui.drawing.figures.figure import Figure
from dotgui.drawing.figures.notation import baseline, is_straight, number, printable
from dotgui.drawing.geometry import Point, Route
from dotgui.drawing.primitives import BoxMark, Mark, PathMark, TextMark
from dotgui.drawing.text import TYPES, runs_right_to_left


def format_svg(figure: Figure, family: str) -> str:
    """`family` is the font with which the figure was measured."""
    width, height = number(figure.width), number(figure.height)
    families = ", ".join(dict.fromkeys((family, "Arial", "Helvetica", "sans-serif")))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" {_size(figure)}'
        f' viewBox="0 0 {width} {height}" font-family="{escape(families)}" text-anchor="middle"'
        ' stroke-linecap="round" stroke-linejoin="round">',
        f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
        *map(_element, figure.marks),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _size(figure: Figure) -> str:
    unit, scale = ("pt", 1.0) if figure.scale == 1 else ("mm", figure.scale / MILLIMETRE)
    width, height = number(figure.width * scale), number(figure.height * scale)
    return f'width="{width}{unit}" height="{height}{unit}"'


def _element(mark: Mark) -> str:
    if isinstance(mark, TextMark):
        return _text(mark)
    if isinstance(mark, PathMark):
        return f'<path d="{" ".join(map(_subpath, mark.routes))}" {_paint(mark)}/>'
    box = mark.box
    return (
        f'<rect x="{number(box.left)}" y="{number(box.top)}" width="{number(box.width)}"'
        f' height="{number(box.height)}" rx="{number(mark.corner)}" {_paint(mark)}/>'
    )


def _text(mark: TextMark) -> str:
    size, bold = TYPES[mark.face].size, TYPES[mark.face].bold
    style = ' font-weight="bold"' if bold else ""
    style += ' direction="rtl"' if runs_right_to_left(mark.text) else ""
    if mark.angle:
        style += f' transform="rotate({number(-mark.angle)},{_point(mark.centre)})"'
    return (
        f'<text x="{number(mark.centre.x)}" y="{number(baseline(mark))}" font-size="{size}"{style}'
        f' fill="{mark.colour.hex}" xml:space="preserve">'
        f"{escape(printable(mark.text), quote=False)}</text>"
    )


def _subpath(route: Route) -> str:
    steps = (
        f"L{_point(curve.end)}" if is_straight(curve) else f"C{' '.join(map(_point, curve[1:]))}"
        for curve in route.curves
    )
    return f"M{_point(route.start)}{''.join(steps)}"


def _point(point: Point) -> str:
    return f"{number(point.x)},{number(point.y)}"


def _paint(mark: PathMark | BoxMark) -> str:
    paint = f'fill="{mark.fill.hex if mark.fill else "none"}"'
    if stroke := mark.stroke:
        paint += f' stroke="{stroke.colour.hex}" stroke-width="{number(stroke.width)}"'
        if stroke.dash:
            paint += f' stroke-dasharray="{" ".join(map(number, stroke.dash))}"'
    return paint
