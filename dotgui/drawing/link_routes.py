"""The curves of links, bowed so as to miss labels and keep apart from one another."""

from collections.abc import Iterable

from dotgui.drawing.geometry import Box, Curve, Point

_CELL = 8
_MOST_STEPS = 110
_BOWS = (
    *((bow, bow) for bow in (-14, 22, -36, 48, -62, 80, -96, 124)),
    (-48, 48),
    (48, -48),
)
"""How far below its two ends a curve's control points may lie, the most pleasing first."""
_LABEL_COST = 4.0
_LINK_COST = 1.0
_BOW_COST = 0.04


def arc(source: Box, target: Box, bow: tuple[float, float] = (-36, -36)) -> Curve:
    """A curve from the right side of `source` to the left side of `target`."""
    start, end = Point(source.right, source.centre.y), Point(target.left, target.centre.y)
    reach = min((end.x - start.x) / 4, 90)
    first, second = Point(start.x + reach, start.y + bow[0]), Point(end.x - reach, end.y + bow[1])
    return Curve(start, first, second, end)


class Router:
    """Routes links one after another over a grid that records what each cell costs to cross."""

    def __init__(self, labels: Iterable[Box]) -> None:
        self._costs = {
            (column, row): _LABEL_COST
            for box in labels
            for column in range(int(box.left // _CELL), int(box.right // _CELL) + 1)
            for row in range(int(box.top // _CELL), int(box.bottom // _CELL) + 1)
        }

    def route(self, source: Box, target: Box) -> Curve:
        """The cheapest of a few arcs between two labels. Later links will avoid it."""
        steps = max(4, min(_MOST_STEPS, int((target.left - source.right) / _CELL)))
        costs = self._costs
        choices = []
        for bow in _BOWS:
            curve = arc(source, target, bow)
            cells = [(int(x // _CELL), int(y // _CELL)) for x, y in curve.points(steps)]
            cost = _BOW_COST * abs(bow[0]) + sum(costs.get(cell, 0) for cell in cells)
            choices.append((cost, curve, cells))
        _, curve, cells = min(choices, key=lambda choice: choice[0])
        for column, row in cells:
            for cell in ((column, row - 1), (column, row), (column, row + 1)):
                costs[cell] = costs.get(cell, 0) + _LINK_COST
        return curve
