"""The secondary edges of a phrase-structure tree, as labelled curves from parent to child."""

import math
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Tree
from dotgui.drawing.geometry import Box, Curve, Point, Route, arrowhead
from dotgui.drawing.labels import Label, Lettering
from dotgui.drawing.tree_layout import SecondaryArc, TreeLayout

_BOWS = (24, -24, 48, -48, 80, -80, 120, -120)
_STEPS = 20
_LABEL_STEPS = (10, 12, 8, 14, 6, 16, 4)
"""Where along a curve its label may stand, the best first."""
_COVERED_LABEL_COST = 100


def with_secondary_edges(tree: Tree, layout: TreeLayout, lettering: Lettering) -> TreeLayout:
    """Each curve bows so as to miss what labels it can."""
    if not (tree.secondary_edges and lettering.details.secondary_edges):
        return layout
    taken = [label.box for label in layout.all_labels] + list(layout.badges.values())
    arcs, arrowheads = [], []
    for edge in tree.secondary_edges:
        if edge.parent in layout.labels and edge.child in layout.labels:
            parent, child = layout.labels[edge.parent].box, layout.labels[edge.child].box
            curves = (_bowed(parent, child, bow) for bow in _BOWS)
            label = lettering.edge(edge.label or "_")
            _, curve, label = min((_judged(c, label, taken) for c in curves), key=lambda c: c[0])
            taken.append(label.box)
            arcs.append(SecondaryArc(Route((curve,)), label))
            arrowheads.append(arrowhead(curve.second_control, curve.end))
    return replace(layout, secondary=tuple(arcs), arrowheads=(*layout.arrowheads, *arrowheads))


def _bowed(parent: Box, child: Box, bow: float) -> Curve:
    (x0, y0), (x1, y1) = parent.centre, child.centre
    dx, dy = x1 - x0, y1 - y0
    aside = bow / (math.hypot(dx, dy) or 1)
    first, second = (
        Point(x0 + dx * share - dy * aside, y0 + dy * share + dx * aside) for share in (0.25, 0.75)
    )
    return Curve(parent.rim(first), first, second, child.rim(second))


def _judged(curve: Curve, label: Label, taken: Sequence[Box]) -> tuple[int, Curve, Label]:
    """What the curve costs, with its label at the best place."""
    points = [Point(*point) for point in curve.points(_STEPS)]
    cost = sum(box.contains(point) for point in points[1:-1] for box in taken)
    for step in _LABEL_STEPS:
        placed = label.at(points[step])
        if not any(placed.box.overlaps(box) for box in taken):
            return cost, curve, placed
    return cost + _COVERED_LABEL_COST, curve, label.at(points[_STEPS // 2])
