"""Points, boxes and curves. The y axis points down."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import NamedTuple

ARROW = 6.0


class Point(NamedTuple):
    x: float
    y: float


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return Point((self.left + self.right) / 2, (self.top + self.bottom) / 2)

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def contains(self, point: Point) -> bool:
        return self.left <= point.x <= self.right and self.top <= point.y <= self.bottom

    def overlaps(self, other: Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def rim(self, towards: Point) -> Point:
        """Where the line from the centre to a point outside leaves the box."""
        x, y = self.centre
        dx, dy = towards.x - x, towards.y - y
        scale = max(1, 2 * abs(dx) / self.width, 2 * abs(dy) / self.height)
        return Point(x + dx / scale, y + dy / scale)


def around(centre: Point, width: float, height: float) -> Box:
    x, y = centre
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def enclosing(boxes: Iterable[Box]) -> Box:
    """The smallest box around `boxes`, of which there is at least one."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class Curve(NamedTuple):
    """A cubic Bézier curve."""

    start: Point
    first_control: Point
    second_control: Point
    end: Point

    def points(self, steps: int) -> list[tuple[float, float]]:
        """The `steps` + 1 points that cut the curve into pieces, both ends included."""
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = self
        points = []
        for step in range(steps + 1):
            t = step / steps
            u = 1 - t
            a, b, c, d = u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t
            points.append((a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3))
        return points

    @property
    def bounds(self) -> Box:
        xs, ys = zip(*self.points(12), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def hull(self) -> Box:
        """A box around the curve that is quicker to find than `bounds`, but may be larger."""
        xs, ys = zip(*self, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def distance(self, point: Point) -> float:
        """How far `point` is from the nearest part of the curve."""
        nearest = math.inf
        for (x0, y0), (x1, y1) in pairwise(self.points(24)):
            dx, dy = x1 - x0, y1 - y0
            along = ((point.x - x0) * dx + (point.y - y0) * dy) / (dx * dx + dy * dy or 1)
            along = min(1, max(0, along))
            nearest = min(nearest, math.hypot(x0 + along * dx - point.x, y0 + along * dy - point.y))
        return nearest


def straight(start: Point, end: Point) -> Curve:
    return Curve(start, start, end, end)


class Route(NamedTuple):
    """Curves that follow on from one another."""

    curves: tuple[Curve, ...]

    @property
    def start(self) -> Point:
        return self.curves[0].start

    @property
    def end(self) -> Point:
        return self.curves[-1].end

    @property
    def middle(self) -> Point:
        return Point(*self.curves[len(self.curves) // 2].points(2)[1])

    @property
    def bounds(self) -> Box:
        return enclosing(curve.bounds for curve in self.curves)

    def distance(self, point: Point, reach: float) -> float:
        """How far `point` is from the route. Beyond `reach`, the answer may be infinity."""
        near = (curve for curve in self.curves if curve.hull.grown(reach).contains(point))
        return min((curve.distance(point) for curve in near), default=math.inf)


def polyline(*points: Point) -> Route:
    return Route(tuple(straight(start, end) for start, end in pairwise(points)))


def arrowhead(origin: Point, tip: Point) -> Route:
    """A triangle for the end of a line that comes from the direction of `origin`."""
    base = _step(tip, origin, ARROW)
    dx, dy = (tip.y - base.y) * 0.45, (base.x - tip.x) * 0.45
    return polyline(tip, Point(base.x + dx, base.y + dy), Point(base.x - dx, base.y - dy), tip)


def rounded(points: Iterable[Point], radius: float) -> Route:
    """A line through `points` with its corners rounded off. At least two of them differ."""
    first, *corners, last = (point for point, _ in groupby(points))
    curves, here = [], first
    for corner, after in pairwise([*corners, last]):
        reach = min(radius, math.dist(here, corner), math.dist(corner, after) / 2)
        start, end = _step(corner, here, reach), _step(corner, after, reach)
        controls = _step(corner, start, reach * 0.45), _step(corner, end, reach * 0.45)
        curves += [straight(here, start), Curve(start, *controls, end)]
        here = end
    return Route((*curves, straight(here, last)))


def _step(start: Point, goal: Point, length: float) -> Point:
    share = length / (math.dist(start, goal) or 1)
    return Point(start.x + (goal.x - start.x) * share, start.y + (goal.y - start.y) * share)
