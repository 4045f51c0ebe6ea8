"""A dependency tree as labelled arcs over a baseline, each pointing from head to dependent.

A word's relation stands for the phrase that the word projects, so links to that phrase end there.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Phrase, Tree
from dotgui.drawing.baseline import BADGE, BADGE_HEIGHT, Baseline, Skyline
from dotgui.drawing.geometry import ARROW, Point, Route, around, arrowhead, rounded
from dotgui.drawing.labels import Label, Lettering
from dotgui.drawing.tree_layout import SecondaryArc, TreeLayout

_CORNER = 9.0
_PORT_GAP = 5.0
_LABEL_MARGIN = 22.0


class _Arc(NamedTuple):
    head: int | None
    dependent: int
    label: Label
    numbered: bool = False
    """True if the label stands for a phrase, and so keeps room for the number of a link."""
    secondary: bool = False


def has_arcs(tree: Tree) -> bool:
    """Whether arcs can show all of `tree`: each phrase but the root is some word's projection."""
    if not tree.dependency:
        return False
    words = {word.id for word in tree.words}
    return (
        isinstance(tree.root, Phrase)
        and all(i in words or -i in words or i == tree.root.id for i in tree.nodes)
        and all(word.head is None or word.head in words for word in tree.words)
    )


def arc_lengths(tree: Tree, lettering: Lettering) -> dict[frozenset[int], float]:
    """How far apart each head and dependent must be, across the page, for the label to fit."""
    arcs = sorted(_arcs(tree, lettering), key=lambda arc: arc.label.box.width)
    return {
        frozenset((arc.dependent, arc.head)): arc.label.box.width
        + BADGE * arc.numbered
        + _LABEL_MARGIN
        for arc in arcs
        if arc.head is not None
    }


def layout_arcs(
    tree: Tree,
    lettering: Lettering,
    baseline: Baseline,
    leaves: Mapping[int, Label],
    alongs: Mapping[int, float],
) -> TreeLayout:
    ranks = {word_id: rank for rank, word_id in enumerate(leaves)}

    def height(arc: _Arc) -> int:
        if arc.head is None:
            return 0 if arc.secondary else len(ranks)
        return abs(ranks[arc.dependent] - ranks[arc.head])

    arcs = sorted(_arcs(tree, lettering), key=height)
    skyline, ports = Skyline(baseline, leaves, alongs), _ports(arcs, baseline, leaves, alongs)
    labels = {i: baseline.put(leaf, alongs[i], 0) for i, leaf in leaves.items()}
    outs = {i: baseline.size(leaf)[1] + 1 for i, leaf in leaves.items()}
    relations: dict[int, Label] = {}
    branches, badges, arrowheads, secondary, roots = {}, {}, [], [], []

    turning = bool(baseline.outward) and lettering.details.turned_relations

    def route(*way: tuple[float, float]) -> Route:
        return rounded((baseline.point(*point) for point in way), _CORNER)

    for number, arc in enumerate(arcs):
        word, head = arc.dependent, arc.dependent if arc.head is None else arc.head
        tip, tail, room = ports[word, number], ports[head, number], BADGE * arc.numbered
        turned = turning and abs(tip - tail) > arc.label.box.width + room + _CORNER
        label = arc.label.turned() if turned else arc.label
        # A number stands beside a label that is written along its arc, and else beyond it.
        beyond, beside = (room, 0.0) if baseline.outward and not turned else (0.0, room)
        length, depth = baseline.size(label)
        along = tip if arc.head is None else (tip + tail - beside) / 2
        start = min(tip, tail, along - length / 2)
        end = max(tip, tail, along + length / 2 + beside)
        inner = max(skyline.over(start, end), max(outs[word], outs[head]) + 8) + 4
        skyline.take(start, end, inner + depth + beyond)
        label, bar = baseline.put(label, along, inner), inner + depth / 2
        arrowheads.append(arrowhead(baseline.point(tip, bar), baseline.point(tip, outs[word])))
        rise = [] if arc.head is None else [(tail, outs[head]), (tail, bar)]
        way = route(*rise, (tip, bar), (tip, outs[word] + ARROW))
        if arc.secondary:
            secondary.append(SecondaryArc(way, label))
            continue
        top = -word if arc.numbered else word
        (labels if arc.numbered else relations)[top] = label
        if arc.numbered:
            under = around(
                Point(label.box.centre.x, label.box.bottom + BADGE / 2), BADGE, BADGE_HEIGHT
            )
            badges[top] = under if turned else baseline.badge(label)
        if arc.head is None:
            roots.append((top, tip, outs[word]))
        else:
            branches[-head, top] = way

    root, label, tips = tree.root.id, _top_label(tree, lettering), [tip for _, tip, _ in roots]
    along, half = (min(tips) + max(tips)) / 2, baseline.size(label)[0] / 2
    bar = skyline.over(min(*tips, along - half), max(*tips, along + half + BADGE)) + 5
    labels[root] = baseline.put(label, along, bar + 5)
    badges[root] = baseline.badge(labels[root])
    for top, tip, out in roots:
        branches[root, top] = route((along, bar + 5), (along, bar), (tip, bar), (tip, out + ARROW))
    return TreeLayout(labels, branches, {}, relations, tuple(arrowheads), badges, tuple(secondary))


def _arcs(tree: Tree, lettering: Lettering) -> list[_Arc]:
    arcs = [_Arc(w.head, w.id, lettering.relation(w), -w.id in tree.nodes) for w in tree.words]
    for edge in tree.secondary_edges if lettering.details.secondary_edges else ():
        head, word = abs(edge.parent), abs(edge.child)
        if word:
            label = lettering.edge(edge.label or "_")
            arcs.append(_Arc(None if head in (0, word) else head, word, label, secondary=True))
    return arcs


def _top_label(tree: Tree, lettering: Lettering) -> Label:
    """The node above the roots can be linked, so it stays. It is a dot if they say its name."""
    relations = {word.edge.casefold() for word in tree.words if word.head is None}
    repeated = tree.root.label.casefold() in relations
    return lettering.node(replace(tree.root, label="•") if repeated else tree.root)


def _ports(
    arcs: Sequence[_Arc],
    baseline: Baseline,
    leaves: Mapping[int, Label],
    alongs: Mapping[int, float],
) -> dict[tuple[int, int], float]:
    """Where an arc meets a word, by the word and the arc's number. Nested arcs never cross."""
    meeting: defaultdict[int, list[tuple[float, int]]] = defaultdict(list)
    for number, arc in enumerate(arcs):
        way = 0.0 if arc.head is None else 1 / (alongs[arc.head] - alongs[arc.dependent])
        meeting[arc.dependent].append((way, number))
        if arc.head is not None:
            meeting[arc.head].append((-way, number))
    ports = {}
    for word_id, met in meeting.items():
        room = min(24, baseline.size(leaves[word_id])[0] - 4)
        gap = min(_PORT_GAP, room / max(1, len(met) - 1))
        for rank, (_, number) in enumerate(sorted(met)):
            ports[word_id, number] = alongs[word_id] + (rank - (len(met) - 1) / 2) * gap
    return ports
