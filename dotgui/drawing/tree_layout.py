"""Where the nodes and branches of one tree go, with the root at the top.

Each subtree has a column to itself, so a box around it holds no other node, and a branch
runs only in the gap between two rows, so it crosses no label. Crossing branches are the exception.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.drawing.geometry import Box, Point, enclosing
from dotgui.drawing.text import LINE_HEIGHT, Face, Line, Measure, wrap

SISTER_GAP = 9.0
ROW_HEIGHT = 42.0
_PADDING_X = 4.0
_PADDING_Y = 1.0
_TRIANGLE_HEIGHT = 16.0
_NARROWEST_FOLD = 84.0


@dataclass(frozen=True, slots=True)
class Label:
    """Text in a box: a phrase's label, a word under its tag, or the words of a folded phrase."""

    box: Box
    lines: tuple[Line, ...]


@dataclass(frozen=True, slots=True)
class Fold:
    """A phrase drawn as a triangle over its words."""

    triangle: tuple[Point, Point, Point]
    words: Label


@dataclass(frozen=True)
class TreeLayout:
    labels: Mapping[int, Label]
    """By node id. The nodes inside a folded phrase have none."""
    branches: tuple[tuple[Point, ...], ...]
    folds: Mapping[int, Fold]
    bounds: Box


_Text = list[tuple[str, Face]]


def layout_tree(
    tree: Tree,
    measure: Measure,
    folded: Set[int] = frozenset(),
    left: float = 0.0,
    row_height: float = ROW_HEIGHT,
) -> TreeLayout:
    """Lay `tree` out from `left`, drawing the phrases in `folded` as triangles."""
    depths = _depths(tree, folded)
    nodes = [tree.nodes[node_id] for node_id in depths]
    texts = {node.id: _text(node) for node in nodes}
    widths = {node_id: _width(text, measure) for node_id, text in texts.items()}
    fold_texts = {i: _fold_text(tree, i, measure) for i in depths if i in folded}
    fold_widths = {node_id: _width(text, measure) for node_id, text in fold_texts.items()}
    needs = {i: max(width, fold_widths.get(i, 0)) for i, width in widths.items()}
    branching = [node for node in nodes if isinstance(node, Phrase) and node.id not in folded]
    if tree.order:
        depths = _rows_over_a_baseline(depths, branching)
        centres = _crossing_centres(tree, branching, needs, depths, left)
    else:
        centres = _column_centres(tree.root, branching, needs, left)

    labels = {i: _label(texts[i], centres[i], depths[i] * row_height, widths[i]) for i in depths}
    folds = {i: _fold(labels[i].box, text, fold_widths[i]) for i, text in fold_texts.items()}
    branches = tuple(
        _branch(labels[phrase.id].box, labels[child.id].box, row_height)
        for phrase in branching
        for child in phrase.children
    )
    boxes = [label.box for label in labels.values()] + [fold.words.box for fold in folds.values()]
    return TreeLayout(labels, branches, folds, enclosing(boxes))


def _depths(tree: Tree, folded: Set[int]) -> dict[int, int]:
    """The depth of each node that is drawn, parents first."""
    depths = {tree.root.id: 0}
    for node in tree.nodes.values():
        if isinstance(node, Phrase) and node.id in depths and node.id not in folded:
            depths.update((child.id, depths[node.id] + 1) for child in node.children)
    return depths


def _column_centres(
    root: Node, branching: list[Phrase], needs: Mapping[int, float], left: float
) -> dict[int, float]:
    """Give each subtree a column, and centre each phrase between its outer children."""
    columns = dict(needs)
    offsets = {node_id: need / 2 for node_id, need in needs.items()}
    starts: dict[int, float] = {}
    for phrase in reversed(branching):
        span = 0.0
        for child in phrase.children:
            starts[child.id] = span
            span += columns[child.id] + SISTER_GAP
        first, last = phrase.children[0].id, phrase.children[-1].id
        middle = (offsets[first] + starts[last] + offsets[last]) / 2
        overhang = max(0.0, needs[phrase.id] / 2 - middle)
        for child in phrase.children:
            starts[child.id] += overhang
        offsets[phrase.id] = middle + overhang
        columns[phrase.id] = overhang + max(span - SISTER_GAP, middle + needs[phrase.id] / 2)
    starts[root.id] = left
    for phrase in branching:
        for child in phrase.children:
            starts[child.id] += starts[phrase.id]
    return {node_id: starts[node_id] + offsets[node_id] for node_id in needs}


def _rows_over_a_baseline(depths: Mapping[int, int], branching: list[Phrase]) -> dict[int, int]:
    """Move all words to the lowest row: where branches cross, only that shows their order."""
    rows = dict.fromkeys(depths, max(depths.values()))
    rows.update((phrase.id, depths[phrase.id]) for phrase in branching)
    return rows


def _crossing_centres(
    tree: Tree,
    branching: list[Phrase],
    needs: Mapping[int, float],
    rows: Mapping[int, int],
    left: float,
) -> dict[int, float]:
    """Set the words in surface order, then each row of phrases as near its children as it fits."""
    by_row: defaultdict[int, list[int]] = defaultdict(list)
    for node_id, row in rows.items():
        by_row[row].append(node_id)
    children = {phrase.id: phrase.children for phrase in branching}
    centres: dict[int, float] = {}

    def wish(node_id: int) -> tuple[float, int]:
        below = [centres[child.id] for child in children.get(node_id, ())]
        return (min(below) + max(below)) / 2 if below else left, tree.covers[node_id]

    for row in sorted(by_row, reverse=True):
        free = left
        for node_id in sorted(by_row[row], key=wish):
            centres[node_id] = max(wish(node_id)[0], free + needs[node_id] / 2)
            free = centres[node_id] + needs[node_id] / 2 + SISTER_GAP
    return centres


def _text(node: Node) -> _Text:
    if not isinstance(node, Word):
        return [(node.label, Face.PHRASE)]
    tag = [(node.label, Face.TAG)] if node.label else []
    return [*tag, (node.form, Face.WORD)]


def _fold_text(tree: Tree, node_id: int, measure: Measure) -> _Text:
    """A folded phrase's words, in a block somewhat wider than it is high."""
    forms = [word.form for word in tree.words_under(node_id)]
    area = measure(" ".join(forms), Face.WORD) * LINE_HEIGHT
    width = max(_NARROWEST_FOLD, math.sqrt(1.4 * area))
    return [(line, Face.WORD) for line in wrap(forms, width, measure)]


def _width(text: _Text, measure: Measure) -> float:
    return max(LINE_HEIGHT, max(measure(*line) for line in text) + 2 * _PADDING_X)


def _label(text: _Text, centre: float, top: float, width: float) -> Label:
    lines = tuple(
        Line(line, face, top + _PADDING_Y + row * LINE_HEIGHT)
        for row, (line, face) in enumerate(text)
    )
    bottom = top + len(lines) * LINE_HEIGHT + 2 * _PADDING_Y
    return Label(Box(centre - width / 2, top, centre + width / 2, bottom), lines)


def _fold(label: Box, text: _Text, width: float) -> Fold:
    base = label.bottom + _TRIANGLE_HEIGHT
    words = _label(text, label.centre.x, base + 2, width)
    corners = Point(words.box.left + _PADDING_X, base), Point(words.box.right - _PADDING_X, base)
    return Fold((Point(label.centre.x, label.bottom), *corners), words)


def _branch(parent: Box, child: Box, row_height: float) -> tuple[Point, ...]:
    """Slant to the next row, and drop from there if the child is lower."""
    start = Point(parent.centre.x, parent.bottom)
    knee = Point(child.centre.x, parent.top + row_height)
    return (start, knee) if knee.y >= child.top else (start, knee, Point(knee.x, child.top))
