"""Writes a figure as a LaTeX document that holds one TikZ picture."""

import unicodedata
from collections.abc import Iterator
from itertools import cycle

from dotgui.drawing.figures.design import MILLIMETRE
from dotgui.drawing.figures.figure import Figure
from dotgui.drawing.figures.notation import baseline, is_straight, number, printable
from dotgui.drawing.geometry import Point, Route
from dotgui.drawing.palette import Colour
from dotgui.drawing.primitives import BoxMark, Mark, PathMark, TextMark
from dotgui.drawing.text import TYPES, runs_right_to_left

FONTS = r"""\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\else
  \usepackage{fontspec}
"""
"""The start of a choice of fonts by engine, which the caller ends."""
_PREAMBLE = (
    r"""% pdflatex sets the Latin script. Any other script needs xelatex,
% and below a font that has it, such as \setsansfont{DejaVu Sans}.
% To use the figure in a paper, load tikz and copy the document's body.
\documentclass{standalone}
\usepackage{iftex,tikz}
"""
    + FONTS
    + r"""  \IfFontExistsTF{FAMILY}{\setsansfont{FAMILY}}{}
\fi
\begin{document}"""
)
_PICTURE = r"""\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, line join=round,
  every node/.style={anchor=base, inner sep=0pt}]"""
_RIGHT_TO_LEFT = r"\ifdefined\TeXXeTstate\TeXXeTstate=1\fi"
# Every size is scaled from this one, which all of TeX's fonts have.
_FONT = r"\sffamily\fontsize{10}{12}\selectfont"
_ESCAPES = str.maketrans(
    {
        **{special: f"\\{special}" for special in "#$%&_{} "},
        # TeX would join these with their neighbours, making a dash of two hyphens.
        **{joiner: f"{joiner}\\kern0pt{{}}" for joiner in "-,"},
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless\kern0pt{}",
        ">": r"\textgreater\kern0pt{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        "−": r"\textminus{}",
        "\ufffd": "?",
    }
)


def format_tikz(figure: Figure, family: str) -> str:
    """`family` is the font with which the figure was measured."""
    colours = dict.fromkeys(colour for mark in figure.marks for colour in _colours(mark))
    texts = (mark.text for mark in figure.marks if isinstance(mark, TextMark))
    scaled, millimetres = figure.scale != 1, number(figure.width * figure.scale / MILLIMETRE)
    lines = [
        _PREAMBLE.replace("FAMILY", family),
        *[f"\\resizebox{{{millimetres}mm}}{{!}}{{%"] * scaled,
        _PICTURE,
        *([_RIGHT_TO_LEFT] if any(map(runs_right_to_left, texts)) else []),
        f"\\tikzset{{plain/.style={{font={_FONT}}},",
        f"  bold/.style={{font={_FONT}\\bfseries}}}}",
        *(f"\\definecolor{{{_name(c)}}}{{RGB}}{{{c.red},{c.green},{c.blue}}}" for c in colours),
        f"\\useasboundingbox (0,0) rectangle {_point(Point(figure.width, figure.height))};",
        *map(_command, figure.marks),
        "\\end{tikzpicture}" + "}" * scaled,
        "\\end{document}\n",
    ]
    return "\n".join(lines)


def latex_text(text: str) -> str:
    """`text` as LaTeX that prints it as it is."""
    # pdflatex knows accented letters, but not combining accents.
    return unicodedata.normalize("NFC", printable(text)).translate(_ESCAPES)


def _colours(mark: Mark) -> Iterator[Colour]:
    if isinstance(mark, TextMark):
        yield mark.colour
    else:
        yield from filter(None, (mark.fill, mark.stroke and mark.stroke.colour))


def _name(colour: Colour) -> str:
    return colour.hex.replace("#", "c")


def _command(mark: Mark) -> str:
    if isinstance(mark, TextMark):
        return _node(mark)
    if isinstance(mark, PathMark):
        return f"\\path[{_paint(mark)}] " + "\n  ".join(map(_subpath, mark.routes)) + ";"
    box = mark.box
    corner = number(min(mark.corner, box.width / 2, box.height / 2))
    corners = _point(Point(box.left, box.top)), _point(Point(box.right, box.bottom))
    return f"\\path[{_paint(mark)}, rounded corners={corner}pt] {' rectangle '.join(corners)};"


def _node(mark: TextMark) -> str:
    size, bold = TYPES[mark.face].size, TYPES[mark.face].bold
    text = latex_text(mark.text)
    if runs_right_to_left(mark.text):
        text = f"\\beginR {text}\\endR"
    style = f"{'bold' if bold else 'plain'}, scale={number(size / 10)}, text={_name(mark.colour)}"
    if mark.angle:
        turned = f"{style}, anchor=mid, rotate={number(mark.angle)}"
        return f"\\node[{turned}] at {_point(mark.centre)} {{{text}}};"
    return f"\\node[{style}] at {_point(Point(mark.centre.x, baseline(mark)))} {{{text}}};"


def _subpath(route: Route) -> str:
    steps = [_point(route.start)]
    for curve in route.curves:
        _, first, second, end = map(_point, curve)
        steps.append(
            f"-- {end}" if is_straight(curve) else f".. controls {first} and {second} .. {end}"
        )
    return " ".join(steps)


def _point(point: Point) -> str:
    return f"({number(point.x)},{number(point.y)})"


def _paint(mark: PathMark | BoxMark) -> str:
    options = [f"fill={_name(mark.fill)}"] if mark.fill else []
    if stroke := mark.stroke:
        options += [f"draw={_name(stroke.colour)}", f"line width={number(stroke.width)}pt"]
        if stroke.dash:
            turns = zip(cycle(("on", "off")), map(number, stroke.dash))
            options.append("dash pattern=" + " ".join(f"{turn} {size}pt" for turn, size in turns))
    return ", ".join(options)
