"""Where the nodes and branches of a tree without crossing branches go, with the root at the top.

Each subtree has a column to itself, so a box around it holds no other node, and a branch
runs only in the gap between two rows, so it crosses no label.
"""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property

from dotgui.corpus import Node, Phrase, Tree
from dotgui.drawing.geometry import Box, Point, Route, enclosing, polyline
from dotgui.drawing.labels import PADDING_X, Label, Lettering, fold_label
from dotgui.drawing.text import runs_right_to_left

SISTER_GAP = 9.0
ROW_HEIGHT = 42.0
TRIANGLE_HEIGHT = 16.0
_EDGE_ROOM = 12.0


@dataclass(frozen=True, slots=True)
class Fold:
    """A phrase drawn as a triangle over its words."""

    triangle: tuple[Point, Point, Point]
    words: Label


@dataclass(frozen=True, slots=True)
class SecondaryArc:
    route: Route
    label: Label


@dataclass(frozen=True)
class TreeLayout:
    labels: Mapping[int, Label]
    """By node id. The nodes inside a folded phrase have none. In a dependency tree, the label
    of the phrase that a word projects is the word's relation."""
    branches: Mapping[tuple[int, int], Route]
    """By the ids of parent and child."""
    folds: Mapping[int, Fold] = field(default_factory=dict)
    relations: Mapping[int, Label] = field(default_factory=dict)
    """Edge labels, or the relations of the words that project no phrase, by the lower node."""
    arrowheads: tuple[Route, ...] = ()
    badges: Mapping[int, Box] = field(default_factory=dict)
    """The room that is kept beside a node for the number of its link."""
    secondary: tuple[SecondaryArc, ...] = ()

    @property
    def all_labels(self) -> list[Label]:
        folded = (fold.words for fold in self.folds.values())
        secondary = (arc.label for arc in self.secondary)
        return [*self.labels.values(), *self.relations.values(), *folded, *secondary]

    @cached_property
    def bounds(self) -> Box:
        curves = (arc.route.bounds for arc in self.secondary)
        return enclosing([*(k.box for k in self.all_labels), *self.badges.values(), *curves])


def layout_tree(
    tree: Tree,
    lettering: Lettering,
    folded: Set[int] = frozenset(),
    left: float = 0.0,
    row_height: float = ROW_HEIGHT,
) -> TreeLayout:
    """Lay `tree` out from `left`, drawing the phrases in `folded` as triangles."""
    depths = shown_depths(tree, folded)
    nodes = [tree.nodes[node_id] for node_id in depths]
    texts = {node.id: lettering.node(node) for node in nodes}
    blocks = {i: fold_label(tree, i, lettering.measure) for i in depths if i in folded}
    edges = {i: label for i, label in lettering.edges(tree).items() if i in depths}
    row_height += _EDGE_ROOM if edges else 0
    needs = {
        i: max(label.box.width for label in (text, blocks.get(i, text), edges.get(i, text)))
        for i, text in texts.items()
    }
    branching = [node for node in nodes if isinstance(node, Phrase) and node.id not in folded]
    centres = _column_centres(tree.root, branching, needs, left)
    if runs_right_to_left(tree.sentence):
        right = max(centre + needs[i] / 2 for i, centre in centres.items())
        centres = {i: left + right - centre for i, centre in centres.items()}
    labels = {i: _hung(texts[i], centres[i], depths[i] * row_height) for i in depths}
    edges = {
        i: _hung(e, centres[i], labels[i].box.top - e.box.height - 1) for i, e in edges.items()
    }
    branches = {
        (phrase.id, child.id): _branch(
            labels[phrase.id].box, (edges.get(child.id) or labels[child.id]).box
        )
        for phrase in branching
        for child in phrase.children
    }
    folds = {i: _fold(labels[i].box, blocks[i]) for i in blocks}
    return TreeLayout(labels, branches, folds, edges)


def shown_depths(tree: Tree, folded: Set[int]) -> dict[int, int]:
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


def _hung(label: Label, centre: float, top: float) -> Label:
    return label.at(Point(centre, top + label.box.height / 2))


def _fold(label: Box, words: Label) -> Fold:
    base = label.bottom + TRIANGLE_HEIGHT
    words = _hung(words, label.centre.x, base + 2)
    corners = Point(words.box.left + PADDING_X, base), Point(words.box.right - PADDING_X, base)
    return Fold((Point(label.centre.x, label.bottom), *corners), words)


def _branch(parent: Box, child: Box) -> Route:
    return polyline(Point(parent.centre.x, parent.bottom), Point(child.centre.x, child.top))
