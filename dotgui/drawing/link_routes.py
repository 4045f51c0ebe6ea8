"""The ways that links take between two trees.

Nothing stands below a word or a band, so its link drops to a lane of its own under the trees
and meets no label at all. A phrase's link is an arc, bowed to miss what it can.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from dotgui.corpus import Ends
from dotgui.drawing.geometry import Box, Curve, Point, Route, straight

LANE_HEIGHT = 9.0
_LANE_CLEARANCE = 14.0
_BEND = 14.0
_CELL = 8
_MOST_STEPS = 110
_BOWS = (-14, 22, -36, 48, -62, 80, -96, -130)
"""How far below its ends an arc's control points may lie, the flattest first."""
_LABEL_COST = 4.0
_LINK_COST = 1.0
_BOW_COST = 0.04


def arc(source: Box, target: Box, bow: float = -56) -> Route:
    """A curve from the right side of `source` to the left side of `target`."""
    start, end = Point(source.right, source.centre.y), Point(target.left, target.centre.y)
    reach = min((end.x - start.x) / 4, 90)
    first, second = Point(start.x + reach, start.y + bow), Point(end.x - reach, end.y + bow)
    return Route((Curve(start, first, second, end),))


def level_curve(source: Box, target: Box) -> Route:
    """A curve between facing boxes, which leaves the one and meets the other on the level."""
    start, end = Point(source.right, source.centre.y), Point(target.left, target.centre.y)
    reach = (end.x - start.x) / 4
    first, second = Point(start.x + reach, start.y), Point(end.x - reach, end.y)
    return Route((Curve(start, first, second, end),))


def upright_curve(source: Box, target: Box) -> Route:
    """A curve from the bottom of `source` down to the top of `target`."""
    start, end = Point(source.centre.x, source.bottom), Point(target.centre.x, target.top)
    reach = (end.y - start.y) / 4
    first, second = Point(start.x, start.y + reach), Point(end.x, end.y - reach)
    return Route((Curve(start, first, second, end),))


def bundle(links: Sequence[Ends]) -> dict[Ends, Ends]:
    """For each link, the first of those that it is joined to through shared nodes."""
    firsts: dict[Ends, Ends] = {}
    for first in links:
        waiting = [] if first in firsts else [first]
        while waiting:
            source, target = ends = waiting.pop()
            if ends not in firsts:
                firsts[ends] = first
                waiting += (other for other in links if other[0] == source or other[1] == target)
    return firsts


def spread_feet(boxes: Mapping[Ends, tuple[Box, Box]]) -> dict[Ends, list[Box]]:
    """Share the bottom of each box among its links, so that they do not run down one line."""
    feet = {ends: list(two) for ends, two in boxes.items()}
    for side in (0, 1):
        sharing: defaultdict[int, list[Ends]] = defaultdict(list)
        for ends in boxes:
            sharing[ends[side]].append(ends)
        for links in sharing.values():
            for rank, ends in enumerate(links):
                box = boxes[ends][side]
                step = min(LANE_HEIGHT, box.width / len(links)) * (1 if side else -1)
                x = box.centre.x + (rank - (len(links) - 1) / 2) * step
                feet[ends][side] = Box(x, box.top, x, box.bottom)
    return feet


class Router:
    """Routes links one after another, each keeping clear of the labels and the earlier links."""

    def __init__(self, labels: Iterable[Box]) -> None:
        self._labels = list(labels)
        self._lane = 0.0
        self._costs = {
            (column, row): _LABEL_COST
            for box in self._labels
            for column in range(int(box.left // _CELL), int(box.right // _CELL) + 1)
            for row in range(int(box.top // _CELL), int(box.bottom // _CELL) + 1)
        }

    def over(self, source: Box, target: Box) -> Route:
        """The cheapest of a few arcs, on a grid that records what each cell costs to cross."""
        steps = max(4, min(_MOST_STEPS, int((target.left - source.right) / _CELL)))
        costs = self._costs
        # All the arcs pass the same columns, and differ only in how far they sag at each.
        straight_on, bowed = (arc(source, target, bow).curves[0].points(steps) for bow in (0, 1))
        # The cells at the ends hold the link's own labels, which it need not flee.
        way = [
            (int(x // _CELL), y, lower - y)
            for (x, y), (_, lower) in zip(straight_on, bowed, strict=True)
            if source.right + _CELL < x < target.left - _CELL
        ]
        choices: list[tuple[float, int, list[tuple[int, int]]]] = []
        for bow in _BOWS:
            if choices and _BOW_COST * abs(bow) >= min(choices)[0]:
                break
            cells = [(column, int((y + bow * sag) // _CELL)) for column, y, sag in way]
            cost = _BOW_COST * abs(bow) + sum([costs.get(cell, 0) for cell in cells])
            choices.append((cost, bow, cells))
        _, bow, cells = min(choices, key=lambda choice: choice[0])
        for column, row in cells:
            for cell in ((column, row - 1), (column, row), (column, row + 1)):
                costs[cell] = costs.get(cell, 0) + _LINK_COST
        return arc(source, target, bow)

    def under(self, source: Box, target: Box) -> Route:
        """Down from `source`, along the next free lane, and up to `target`."""
        left, right = source.centre.x, target.centre.x
        passed = (box for box in self._labels if box.right >= left and box.left <= right)
        floor = max(box.bottom for box in (source, target, *passed))
        lane = self._lane = max(floor + _LANE_CLEARANCE, self._lane + LANE_HEIGHT)
        down, up = Point(left, lane - _BEND), Point(right, lane - _BEND)
        first, last = Point(left + _BEND, lane), Point(right - _BEND, lane)
        pull = _BEND / 2
        return Route(
            (
                straight(Point(left, source.bottom), down),
                Curve(down, Point(left, lane - pull), Point(left + pull, lane), first),
                straight(first, last),
                Curve(last, Point(right - pull, lane), Point(right, lane - pull), up),
                straight(up, Point(right, target.bottom)),
            )
        )
