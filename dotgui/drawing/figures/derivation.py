"""The figure of a derivation: the whole pair, and under it each fragment by itself."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from dotgui.corpus import Node, Pair, Phrase, Side, Tree, Word
from dotgui.corpus.tree import leaves
from dotgui.drawing.figures.design import Design, fitted
from dotgui.drawing.figures.figure import Figure, pair_figure, shifted
from dotgui.drawing.geometry import Box
from dotgui.drawing.marks import NO_NODES, NodeSet
from dotgui.drawing.pair_layout import MARGIN, Arrangement, Framing
from dotgui.drawing.palette import Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, Stroke, TextMark
from dotgui.drawing.text import Face, Measure

_GAP = 10.0
_CAPTION_HEIGHT = 22.0
_NARROWEST_PAGE = 760.0


def derivation_figure(
    pair: Pair,
    fragments: Sequence[NodeSet],
    captions: Sequence[str],
    measure: Measure,
    design: Design | None = None,
) -> Figure:
    """A fragment has the same tint in the whole pair as in its own panel."""
    design = design or Design()
    # A matrix has no trees to cut into fragments.
    chosen = None if design.arrangement is Arrangement.MATRIX else design.arrangement
    framing = Framing(arrangement=chosen or Arrangement.SIDE_BY_SIDE, details=design.details)
    whole = pair_figure(pair, measure, framing, fragments, design.palette)
    panels = []
    for index, caption in enumerate(captions):
        groups = [*[NO_NODES] * index, fragments[index]]
        piece = pair_figure(
            fragment_pair(pair, fragments, index), measure, framing, groups, design.palette
        )
        panels.append(_panel(piece, caption, index, measure, design.palette))
    rows = [[whole], *_rows(panels, max(whole.width, _NARROWEST_PAGE))]
    width = max(map(_width, rows))
    marks: list[Mark] = []
    top = 0.0
    for row in rows:
        left = (width - _width(row)) / 2 + _GAP
        for panel in row:
            marks += shifted(panel.marks, left, top)
            left += panel.width + _GAP
        top += max(panel.height for panel in row) + _GAP
    return fitted(Figure(tuple(marks), width, top), design.width)


def fragment_pair(pair: Pair, fragments: Sequence[NodeSet], index: int) -> Pair:
    """One fragment as a pair. A slot is a word such as [2], after the fragment that fills it."""
    trees = []
    for position, side in enumerate(Side):
        numbers = {node: n for n, nodes in enumerate(fragments, 1) for node in nodes[position]}
        trees.append(_cut(pair.tree(side), fragments[index][position], numbers))
    source, target = trees
    links = (x for x in pair.links if x.source in source.nodes and x.target in target.nodes)
    return Pair(pair.id, source, target, tuple(links))


def _cut(tree: Tree, kept: Collection[int], numbers: Mapping[int, int]) -> Tree:
    if len(kept) == len(tree.nodes):
        return tree

    def cut(node: Node) -> Node:
        if node.id not in kept:
            return Word(node.id, node.label, f"[{numbers.get(node.id, '…')}]")
        if isinstance(node, Word):
            return replace(node, head=None)
        return replace(node, children=tuple(map(cut, node.children)))

    # A fragment that starts at a node of the grammar's own making has several tops, or none.
    below = {node for node, parent in tree.parents.items() if parent.id in kept}
    tops = tuple(
        cut(node) for node in tree.nodes.values() if node.id in kept and node.id not in below
    )
    spare_id = max(tree.nodes) + 1
    if not tops:
        return Tree(Word(spare_id, "", "…"))
    root = tops[0] if len(tops) == 1 else Phrase(spare_id, "…", tops)
    # The lowest bit of a node's cover stands for its first word.
    order = sorted((w.id for w in leaves(root)), key=lambda w: tree.covers[w] & -tree.covers[w])
    return Tree(root, tuple(order) if tree.order else ())


def _panel(piece: Figure, caption: str, hue: int, measure: Measure, palette: Palette) -> Figure:
    width = max(piece.width, measure(caption, Face.TAG) + 2 * MARGIN)
    frame, title = (
        Box(0, 0, width, piece.height + _CAPTION_HEIGHT),
        Box(0, 0, width, _CAPTION_HEIGHT),
    )
    edge = Stroke(palette.paper.towards(palette.link(hue), 0.5), 0.8)
    marks = (
        BoxMark(title, 4, Layer.BAND, fill=palette.paper.towards(palette.link(hue), 0.32)),
        BoxMark(frame, 4, Layer.BAND, edge),
        TextMark(caption, Face.TAG, title.centre, palette.ink),
        *shifted(piece.marks, (width - piece.width) / 2, _CAPTION_HEIGHT),
    )
    return Figure(marks, width, frame.height)


def _rows(panels: Sequence[Figure], width: float) -> Iterator[list[Figure]]:
    row: list[Figure] = []
    for panel in panels:
        if row and _width([*row, panel]) > width:
            yield row
            row = []
        row.append(panel)
    yield row


def _width(row: Sequence[Figure]) -> float:
    return sum(panel.width + _GAP for panel in row) + _GAP
