"""Writes trees and links as LaTeX that can be edited: tikz-dependency for arcs, else forest."""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from dotgui.corpus import Link, Node, Pair, Phrase, Side, Tree, Word
from dotgui.corpus.label_edits import field_value
from dotgui.corpus.link_edits import POSSIBLE_TYPES, SURE_TYPES, joins_words
from dotgui.corpus.surface import continuous
from dotgui.drawing.arc_layout import has_arcs
from dotgui.drawing.details import Details
from dotgui.drawing.figures.design import MILLIMETRE, Design
from dotgui.drawing.figures.notation import number
from dotgui.drawing.figures.tikz import FONTS, latex_text
from dotgui.drawing.labels import NO_VALUES
from dotgui.drawing.pair_layout import Arrangement
from dotgui.drawing.tree_layout import shown_depths

_HEAD = r"""% pdflatex sets the Latin script. Any other script needs xelatex,
% and \setmainfont with a font that has it.
% To use the figure in a paper, load the packages below and copy the body.
\documentclass{standalone}
\usepackage{iftex,adjustbox}
\usepackagePACKAGE
"""
_PREFIXES = {Side.SOURCE: "s", Side.TARGET: "t"}
_EDGE_LABEL = r"node[pos=.8, fill=white, inner sep=1pt, font=\tiny]"
_LEVEL_CM = 1.3
_ROW_CM = 0.45
_GUTTER_CM = 2.0


def format_source(pair: Pair, design: Design) -> str:
    """Two dependency trees are always stacked, and others unless they are to be side by side."""
    trees = {side: pair.tree(side) for side in Side if design.side in (None, side)}
    arcs = all(map(has_arcs, trees.values()))
    colour = "black" if design.monochrome else "blue!60!black"
    body = [
        f"\\tikzset{{sure/.style={{draw={colour}}}, other/.style={{sure, dash dot}},",
        "  possible/.style={sure, densely dotted, thick}, secondary/.style={dashed, ->}}%",
        *(_dependency if arcs else _forest)(pair, trees, design),
    ]
    if design.width:
        opening = f"\\begin{{adjustbox}}{{max width={number(design.width / MILLIMETRE)}mm}}%"
        body = [opening, *body, "\\end{adjustbox}"]
    head = (
        _HEAD.replace("PACKAGE", "{tikz-dependency}" if arcs else "[edges]{forest}")
        + FONTS
        + "\\fi"
    )
    return "\n".join([head, "\\begin{document}", *body, "\\end{document}\n"])


def _style(link: Link) -> str:
    return (
        "sure"
        if link.type in SURE_TYPES
        else "possible"
        if link.type in POSSIBLE_TYPES
        else "other"
    )


def _name(side: Side, node_id: int) -> str:
    return f"{_PREFIXES[side]}{'p' * (node_id < 0)}{abs(node_id)}"


def _text(text: str) -> str:
    """The braces keep commas, brackets and equals signs from both packages' parsers."""
    # tikz-dependency parts its columns with the usual way to write an ampersand.
    escaped = latex_text(text).replace("\\&", "\\symbol{38}")
    # Only a doubled hyphen or comma is a ligature, so a single one can stay readable.
    return (
        "{"
        + (escaped if re.search("--|,,|[<>]", text) else escaped.replace("\\kern0pt{}", ""))
        + "}"
    )


def _attributes(word: Word, details: Details) -> list[str]:
    values = (field_value(word, name) for name in details.attributes)
    return ["" if value in NO_VALUES else f"\\scriptsize{_text(value)}" for value in values]


def _dependency(pair: Pair, trees: Mapping[Side, Tree], design: Design) -> Iterator[str]:
    """Two linked phrases carry the same number after the relations of their heads."""
    links = pair.links if len(trees) == 2 else ()
    indices: dict[tuple[Side, int], list[str]] = {}
    phrasal = (k for k in links if not joins_words(pair, k.ends) and k.ends != (0, 0))
    for index, link in enumerate(phrasal, 1):
        for side, node_id in zip(Side, link.ends, strict=True):
            mark = str(index) + {"sure": "", "possible": "?", "other": "*"}[_style(link)]
            indices.setdefault((side, abs(node_id)), []).append(mark)
    yield "\\begin{dependency}[label style={font=\\large}]"
    for rank, (side, tree) in enumerate(trees.items()):
        own = {node: ",".join(marks) for (where, node), marks in indices.items() if where is side}
        yield from _arcs(side, tree, own, design.details, below=rank == 1)
    for link in links:
        if joins_words(pair, link.ends):
            ends = map(_name, Side, link.ends)
            yield f"  \\draw[{_style(link)}] ({') -- ('.join(ends)});"
    yield "\\end{dependency}%"


def _arcs(
    side: Side, tree: Tree, indices: Mapping[int, str], details: Details, below: bool
) -> Iterator[str]:
    cells = [[_text(w.label), _text(w.form), *_attributes(w, details)] for w in tree.words]
    for column in cells:
        column[0] = f"\\scriptsize{column[0]}"
        if below:
            column[:2] = column[1::-1]
    rows = list(zip(*cells, strict=True))
    place = f", yshift=-{number(_GUTTER_CM + _ROW_CM * len(rows))}cm" if below else ""
    yield f"  \\begin{{deptext}}[column sep=1em{place}]"
    yield from ("    " + " \\& ".join(row) + " \\\\" for row in rows)
    yield "  \\end{deptext}"
    columns = {word.id: column for column, word in enumerate(tree.words, 1)}
    edge = "edge below, " if below else ""
    levels = _arc_levels(tree, columns)
    for word in tree.words:
        label = _text(word.edge) + (f"$^{{{indices[word.id]}}}$" if word.id in indices else "")
        if word.head is None:
            height = f"edge unit distance={number(0.75 * max(levels.values(), default=0) + 1)}ex"
            yield f"  \\deproot[{edge}{height}]{{{columns[word.id]}}}{{{label}}}"
        else:
            ends = f"{{{columns[word.head]}}}{{{columns[word.id]}}}"
            yield f"  \\depedge[{edge}edge height={3 * levels[word.id]}ex]{ends}{{{label}}}"
    for extra in tree.secondary_edges if details.secondary_edges else ():
        head, dependent = columns.get(abs(extra.parent)), columns.get(abs(extra.child))
        if head and dependent and head != dependent:
            spanned = (
                w for w, c in columns.items() if min(head, dependent) <= c <= max(head, dependent)
            )
            height = f"edge height={3 * max(levels.get(w, 0) for w in spanned) + 3}ex"
            ends = f"{{{head}}}{{{dependent}}}"
            yield f"  \\depedge[{edge}{height}, edge style=dashed]{ends}{{{_text(extra.label)}}}"
    row, anchor = (1, "north") if below else (len(rows), "south")
    pairs = ", ".join(f"{_name(side, word)}/{column}" for word, column in columns.items())
    yield f"  \\foreach \\name/\\column in {{{pairs}}}"
    yield f"    \\coordinate (\\name) at (\\wordref{{{row}}}{{\\column}}.{anchor});"


def _arc_levels(tree: Tree, columns: Mapping[int, int]) -> dict[int, int]:
    """Each word's arc is one higher than the highest that it spans."""
    spans = {w.id: sorted((columns[w.id], columns[w.head])) for w in tree.words if w.head}
    levels: dict[int, int] = {}
    for word, (start, end) in sorted(spans.items(), key=lambda item: item[1][1] - item[1][0]):
        under = (
            n for other, n in levels.items() if spans[other][0] < end and start < spans[other][1]
        )
        levels[word] = 1 + max(under, default=0)
    return levels


def _forest(pair: Pair, trees: Mapping[Side, Tree], design: Design) -> Iterator[str]:
    details, two = design.details, len(trees) == 2
    stacked = two and design.arrangement is not Arrangement.SIDE_BY_SIDE
    level = _LEVEL_CM + _ROW_CM * len(details.attributes) * stacked
    fork = ", forked edge, fork sep=4pt" * stacked
    yield "\\begin{forest}"
    yield "  for tree={align=center, parent anchor=children, child anchor=parent, inner sep=2pt,"
    yield f"    l={number(level)}cm, l sep=0, s sep=4pt{fork}}},"
    yield "  function/.style={edge label={" + _EDGE_LABEL + "{#1}}}"
    yield from ["  [, phantom, s sep=1cm"] * two
    depths = {side: shown_depths(tree, set()) for side, tree in trees.items()}
    lowest = {side: max(own.values()) for side, own in depths.items()}
    for side, tree in trees.items():
        options, upward = "", stacked and side is Side.TARGET
        if stacked:
            depths[side] |= dict.fromkeys((word.id for word in tree.words), lowest[side])
            gutter = _GUTTER_CM + _ROW_CM * (len(details.attributes) + 1)
            drop = number(level * sum(lowest.values()) + gutter) if upward else 0
            options = (
                ", for tree={grow'=90}" * upward + f", before computing xy={{l={drop}cm, s=0}}"
            )
        brackets = _Brackets(side, tree, details, depths[side], level, upward)
        yield from brackets.lines(continuous(tree).root, 1 + two, options)
    yield from ["  ]"] * two
    for side, tree in trees.items():
        yield from _further_edges(side, tree, details)
    for link in pair.links if two else ():
        source, target = map(_name, Side, link.ends)
        if not joins_words(pair, link.ends):
            way = f"({source}) to[bend left=15] ({target})"
        elif stacked:
            way = f"({source}.south) -- ({target}.north)"
        else:
            way = f"({source}) to[out=-60, in=-120, looseness=.6] ({target})"
        yield f"  \\draw[{_style(link)}] {way};"
    yield "\\end{forest}%"


@dataclass(frozen=True)
class _Brackets:
    """Writes a tree without its crossing branches, but with each node at its true depth."""

    side: Side
    tree: Tree
    details: Details
    depths: Mapping[int, int]
    level: float
    upward: bool

    @cached_property
    def _raised(self) -> Container[int]:
        return _raised(self.tree)

    def lines(self, node: Node, indent: int, options: str) -> Iterator[str]:
        margin, options = "  " * indent, f", name={_name(self.side, node.id)}{options}"
        if node.id in self._raised:
            options += ", no edge"
        elif self.details.edge_labels and node.edge not in NO_VALUES:
            options += f", function={_text(node.edge)}"
        if isinstance(node, Word):
            rows = [f"\\textit{_text(node.form)}", *filter(None, _attributes(node, self.details))]
            if node.label:
                rows.insert(self.upward, _text(node.label))
            yield margin + "[{" + "\\\\".join(rows) + "}" + options + "]"
            return
        yield f"{margin}[{_text(node.label)}{options}"
        for child in node.children:
            drop = self.depths[child.id] - self.depths[node.id]
            distance = f", l={number(drop * self.level)}cm" if drop > 1 else ""
            yield from self.lines(child, indent + 1, distance)
        yield f"{margin}]"


def _raised(tree: Tree) -> dict[int, Phrase]:
    """The nodes that brackets must put elsewhere than under their parents, with those parents."""
    shown = continuous(tree).parents if tree.order else {}
    return {i: tree.parents[i] for i, parent in shown.items() if parent.id != tree.parents[i].id}


def _further_edges(side: Side, tree: Tree, details: Details) -> Iterator[str]:
    """Crossing branches and secondary edges, which brackets cannot hold."""
    label = f" {_EDGE_LABEL}"
    for child, parent in _raised(tree).items():
        edge = tree.nodes[child].edge if details.edge_labels else ""
        text = "" if edge in NO_VALUES else label + _text(edge)
        yield f"  \\draw ({_name(side, parent.id)}) --{text} ({_name(side, child)});"
    for extra in tree.secondary_edges if details.secondary_edges else ():
        start, end = _name(side, extra.parent), _name(side, extra.child)
        yield f"  \\draw[secondary] ({start}) to[bend right=20]{label}{_text(extra.label)} ({end});"
