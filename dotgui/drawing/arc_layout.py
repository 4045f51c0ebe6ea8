"""A dependency tree as labelled arcs over a baseline, each pointing from head to dependent.

A word's relation stands for the phrase that the word projects, so links to that phrase end there.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from dotgui.corpus import Phrase, Tree
from dotgui.drawing.baseline import BADGE, Baseline, Skyline
from dotgui.drawing.geometry import Route, polyline, rounded
from dotgui.drawing.labels import Label, node_label, relation_label
from dotgui.drawing.text import Measure
from dotgui.drawing.tree_layout import TreeLayout

_CORNER = 9.0
_PORT_GAP = 5.0
_ARROW = 6.0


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


def arc_lengths(tree: Tree, measure: Measure) -> dict[frozenset[int], float]:
    """How far apart each head and dependent must be, across the page, for the label to fit."""
    return {
        frozenset((word.id, word.head)): relation_label(word, measure).box.width + BADGE + 30
        for word in tree.words
        if word.head is not None
    }


def layout_arcs(
    tree: Tree,
    measure: Measure,
    baseline: Baseline,
    leaves: Mapping[int, Label],
    alongs: Mapping[int, float],
) -> TreeLayout:
    skyline, ports = Skyline(baseline, leaves, alongs), _ports(tree, baseline, leaves, alongs)
    labels = {i: baseline.put(leaf, alongs[i], 0) for i, leaf in leaves.items()}
    outs = {i: baseline.size(leaf)[1] + 1 for i, leaf in leaves.items()}
    ranks = {word_id: rank for rank, word_id in enumerate(leaves)}
    relations: dict[int, Label] = {}
    branches, badges, arrowheads = {}, {}, []
    root = tree.root.id
    # A number stands beyond its label down the page, and beside it across the page.
    beyond, beside = (BADGE, 0.0) if baseline.outward else (0.0, BADGE)

    def length_of(word_id: int, head: int | None) -> int:
        return len(ranks) if head is None else abs(ranks[word_id] - ranks[head])

    roots = []
    for word in sorted(tree.words, key=lambda word: length_of(word.id, word.head)):
        label, tip = relation_label(word, measure), ports[word.id, word.id]
        length, depth = baseline.size(label)
        tail = tip if word.head is None else ports[word.head, word.id]
        along = tip if word.head is None else (tip + tail - beside) / 2
        start = min(tip, tail, along - length / 2)
        end = max(tip, tail, along + length / 2 + beside)
        inner = (
            max(
                skyline.over(start, end),
                max(outs[word.id], outs[word.id if word.head is None else word.head]) + 8,
            )
            + 4
        )
        skyline.take(start, end, inner + depth + beyond)
        label = baseline.put(label, along, inner)
        top = -word.id if -word.id in tree.nodes else word.id
        (relations if top == word.id else labels)[top] = label
        badges[top] = baseline.badge(label)
        arrowheads.append(_arrowhead(baseline, tip, outs[word.id]))
        if word.head is None:
            roots.append((top, tip, outs[word.id]))
        else:
            bar = inner + depth / 2
            way = (tail, outs[word.head]), (tail, bar), (tip, bar), (tip, outs[word.id] + _ARROW)
            branches[-word.head, top] = rounded((baseline.point(*p) for p in way), _CORNER)

    label, tips = _top_label(tree, measure), [tip for _, tip, _ in roots]
    along, half = (min(tips) + max(tips)) / 2, baseline.size(label)[0] / 2
    bar = skyline.over(min(*tips, along - half), max(*tips, along + half + beside)) + 5
    labels[root] = baseline.put(label, along, bar + 5)
    badges[root] = baseline.badge(labels[root])
    for top, tip, out in roots:
        way = (along, bar + 5), (along, bar), (tip, bar), (tip, out + _ARROW)
        branches[root, top] = rounded((baseline.point(*p) for p in way), _CORNER)
    return TreeLayout(labels, branches, {}, relations, tuple(arrowheads), badges)


def _top_label(tree: Tree, measure: Measure) -> Label:
    """The node above the roots can be linked, so it stays. It is a dot if they say its name."""
    relations = {word.edge.casefold() for word in tree.words if word.head is None}
    repeated = tree.root.label.casefold() in relations
    return node_label(replace(tree.root, label="•") if repeated else tree.root, measure)


def _ports(
    tree: Tree, baseline: Baseline, leaves: Mapping[int, Label], alongs: Mapping[int, float]
) -> dict[tuple[int, int], float]:
    """Where an arc meets a word, by the word and the arc's dependent. Nested arcs never cross."""
    meeting: defaultdict[int, list[tuple[float, int]]] = defaultdict(list)
    for word in tree.words:
        way = 0.0 if word.head is None else 1 / (alongs[word.head] - alongs[word.id])
        meeting[word.id].append((way, word.id))
        if word.head is not None:
            meeting[word.head].append((-way, word.id))
    ports = {}
    for word_id, arcs in meeting.items():
        room = min(24, baseline.size(leaves[word_id])[0] - 4)
        gap = min(_PORT_GAP, room / max(1, len(arcs) - 1))
        for rank, (_, dependent) in enumerate(sorted(arcs)):
            ports[word_id, dependent] = alongs[word_id] + (rank - (len(arcs) - 1) / 2) * gap
    return ports


def _arrowhead(baseline: Baseline, along: float, out: float) -> Route:
    corners = (along, out), (along - 2.7, out + _ARROW), (along + 2.7, out + _ARROW), (along, out)
    return polyline(*(baseline.point(*corner) for corner in corners))
