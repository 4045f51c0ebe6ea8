"""Phrases as square brackets over a baseline, where branches can cross and stay readable.

Each phrase stands beyond all that lies between its outer children, so no two labels meet. A branch
turns a rounded corner where it joins its phrase, and goes straight on where it only crosses one.
"""

from collections.abc import Mapping

from dotgui.corpus import Phrase, Tree
from dotgui.drawing.baseline import BADGE, Baseline, Skyline
from dotgui.drawing.geometry import rounded
from dotgui.drawing.labels import Label, Lettering
from dotgui.drawing.tree_layout import TRIANGLE_HEIGHT, Fold, TreeLayout, shown_depths

_STEM = 5.0
_CLEARANCE = 9.0
_CORNER = 6.0
_EDGE_GAP = 3.0


def layout_brackets(
    tree: Tree,
    lettering: Lettering,
    baseline: Baseline,
    leaves: Mapping[int, Label],
    leaf_alongs: Mapping[int, float],
) -> TreeLayout:
    skyline, alongs = Skyline(baseline, leaves, leaf_alongs), dict(leaf_alongs)
    labels = {i: baseline.put(leaf, alongs[i], 0) for i, leaf in leaves.items()}
    outs = {i: baseline.size(leaf)[1] for i, leaf in leaves.items()}
    branches, folds, badges, edges = {}, {}, {}, {}
    edge_labels = lettering.edges(tree)
    # A number stands beyond its label down the page, and beside it across the page.
    room = BADGE if baseline.numbered else 0.0
    beyond, beside = (room, 0.0) if baseline.outward else (0.0, room)

    def label_edge(node_id: int, out: float) -> float:
        """Put the label of the edge above a node at `out`, and say how far out that reaches."""
        if node_id not in edge_labels:
            return out
        along, (length, depth) = alongs[node_id], baseline.size(edge_labels[node_id])
        edges[node_id] = baseline.put(edge_labels[node_id], along, out + _EDGE_GAP)
        skyline.take(along - length / 2, along + length / 2, out + _EDGE_GAP + depth)
        return out + _EDGE_GAP + depth

    for leaf in leaves:
        if not isinstance(tree.nodes[leaf], Phrase):
            label_edge(leaf, outs[leaf])
    for phrase in _narrowest_first(tree, leaves):
        label = lettering.node(phrase)
        length, depth = baseline.size(label)
        length = max(length, baseline.size(edge_labels.get(phrase.id, label))[0])
        if phrase.id in leaves:
            along, base = alongs[phrase.id], outs[phrase.id] + 2
            half, inner = baseline.size(leaves[phrase.id])[0] / 2 - 2, base + TRIANGLE_HEIGHT
            start, end = along - length / 2, along + length / 2 + beside
            corners = baseline.point(along - half, base), baseline.point(along + half, base)
            folds[phrase.id] = Fold((baseline.point(along, inner), *corners), labels[phrase.id])
        else:
            below = [alongs[child.id] for child in phrase.children]
            along = _stem(below, tree.covers[phrase.id])
            start, end = min(*below, along - length / 2), max(*below, along + length / 2 + beside)
            bar = skyline.over(start - 3, end + 3) + _CLEARANCE
            inner = bar + _STEM
            for child, at in zip(phrase.children, below, strict=True):
                way = (along, inner), (along, bar), (at, bar), (at, outs[child.id])
                branches[phrase.id, child.id] = rounded((baseline.point(*p) for p in way), _CORNER)
        alongs[phrase.id], outs[phrase.id] = along, inner + depth
        labels[phrase.id] = baseline.put(label, along, inner)
        skyline.take(start, end, label_edge(phrase.id, inner + depth + beyond))
        if baseline.numbered:
            badges[phrase.id] = baseline.badge(labels[phrase.id])
    return TreeLayout(labels, branches, folds, edges, badges=badges)


def _narrowest_first(tree: Tree, leaves: Mapping[int, Label]) -> list[Phrase]:
    """The phrases that are drawn, each after its children and after what fills its gaps."""
    nodes = (tree.nodes[node_id] for node_id in reversed(shown_depths(tree, leaves.keys())))
    phrases = [node for node in nodes if isinstance(node, Phrase)]
    return sorted(phrases, key=lambda phrase: _span(tree.covers[phrase.id]))


def _span(cover: int) -> int:
    return cover.bit_length() - (cover & -cover).bit_length() + 1


def _stem(children: list[float], cover: int) -> float:
    """Midway between the children, but never in a gap, which other branches pass through."""
    middle = (min(children) + max(children)) / 2
    nearest = min(children, key=lambda along: abs(along - middle))
    gapless = _span(cover) == cover.bit_count()
    return middle if gapless and abs(nearest - middle) > 2 * _CORNER else nearest
