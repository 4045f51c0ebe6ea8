"""The corrections of a simulated review as an SVG plot."""

import numpy as np

_LEARNING, _FIXED = "#0072b2", "#d55e00"
_WIDTH, _HEIGHT, _TOP = 340, 220, 44


def plot(learning, fixed, links, window):
    """Two panels of moving sums over `window` pairs: per pair, and per gold link."""
    learning, fixed, links = (
        np.convolve(counts, np.ones(window), "valid") for counts in (learning, fixed, links)
    )
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" width="820" height="340" viewBox="0 0 820 340"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="820" height="340" fill="white"/>',
        *_panel(50, "Corrections per pair", learning / window, fixed / window, 1, window),
        *_panel(455, "Corrections per gold link", learning / links, fixed / links, 0.2, window),
    ]
    for left, colour, name in (230, _LEARNING, "learning"), (450, _FIXED, "without learning"):
        parts += [_line([(left, 322), (left + 28, 322)], colour, 2), _text(left + 36, 326, name)]
    return "\n".join([*parts, "</svg>\n"])


def _panel(left, title, learning, fixed, step, window):
    ticks = np.arange(int(max(learning.max(), fixed.max()) / step) + 2) * step
    count = len(learning) + window - 1

    def point(pair, value):
        return left + _WIDTH * pair / count, _TOP + _HEIGHT * (1 - value / ticks[-1])

    yield _text(left, 26, title, size=14)
    for tick in ticks:
        yield _line([point(0, tick), point(count, tick)], "#dddddd", 1)
        yield _text(left - 8, point(0, tick)[1] + 4, f"{tick:g}", "end")
    for pair in range(0, count + 1, 2 * window):
        yield _text(point(pair, 0)[0], _TOP + _HEIGHT + 17, pair, "middle")
    caption = f"pairs reviewed (mean of the last {window})"
    yield _text(left + _WIDTH / 2, _TOP + _HEIGHT + 35, caption, "middle")
    for values, colour in (fixed, _FIXED), (learning, _LEARNING):
        yield _line([point(*entry) for entry in enumerate(values, window)], colour, 2)


def _line(points, colour, width):
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def _text(x, y, words, anchor="start", size=12):
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}">{words}</text>'
