"""A pair as bracket text to correct: laying it out, placing its errors, and reading it back."""

from collections.abc import Iterator
from typing import NamedTuple

from dotgui.corpus import Pair, Side, Tree
from dotgui.corpus.link_edits import add_link
from dotgui.corpus.revising import revise
from dotgui.formats.errors import FormatError
from dotgui.formats.penn.brackets import format_tree, parse_pair, read_trees
from dotgui.formats.penn.splitting import BRACKET

_WIDTH = 56


class Fault(NamedTuple):
    cause: str
    start: int
    end: int


def is_bracketed(text: str) -> bool:
    """Whether `text` is meant as a tree, unlike a sentence that opens with an aside."""
    text = text.strip()
    return text.startswith("(") and (text.endswith(")") or text.count("(") > text.count(")"))


def editable_text(tree: Tree) -> str:
    """The tree's brackets, with each child of a long phrase on a line of its own."""
    text = format_tree(tree)
    ends = _bracket_ends(text)[0]
    pieces, done = [], 0
    above: list[int] = []
    for start in sorted(ends):
        above = [outer for outer in above if ends[outer] > start]
        if above and ends[above[-1]] - above[-1] + 2 * len(above) > _WIDTH:
            pieces += [text[done : start - 1], "\n", "  " * len(above)]
            done = start
        above.append(start)
    return "".join(pieces) + text[done:]


def fault_in(text: str) -> Fault | None:
    """Why `text` is not one tree, with the stretch of it to mark."""
    try:
        count = len(list(read_trees(text)))
    except FormatError as error:
        ends, unmatched = _bracket_ends(text)
        if unmatched:
            start = unmatched[0]
            cause = "is never closed" if text[start] == "(" else "closes nothing"
            return Fault(f"The marked bracket {cause}.", start, start + 1)
        lines = text.split("\n")
        row = (error.line or 1) - 1
        start = sum(len(line) + 1 for line in lines[:row])
        return Fault(f"{error.cause[0].upper()}{error.cause[1:]}.", start, start + len(lines[row]))
    if count == 0:
        return Fault("There is no tree.", 0, 0)
    if count > 1:
        ends = _bracket_ends(text)[0]
        return Fault("The tree ends before the marked text.", ends[min(ends)] + 1, len(text))
    return None


def revised_pair(pair: Pair, source_text: str, target_text: str) -> Pair:
    """The pair as retyped. Nodes that share an ``@n`` gain a link. Raises FormatError."""
    typed = parse_pair(source_text, target_text)
    ids = {}
    for side in Side:
        revised, ids[side] = revise(pair, side, typed.tree(side))
        if format_tree(typed.tree(side)) != format_tree(pair.tree(side)):
            pair = revised
    for link in typed.links:
        pair = add_link(pair, ids[Side.SOURCE][link.source], ids[Side.TARGET][link.target])
    return pair


def structure_lost(before: Pair, after: Pair) -> Iterator[str]:
    """Name what a retyped pair has lost because brackets cannot show it."""
    for side in Side:
        old, new = before.tree(side), after.tree(side)
        if old.dependency and not new.dependency:
            yield f"the {side} tree's heads (it becomes a phrase tree)"
        elif old.order and not new.order:
            yield f"the {side} tree's crossing branches"
        for name, were, are in (
            ("secondary edges", old.secondary_edges, new.secondary_edges),
            ("multiword tokens", old.multiwords, new.multiwords),
        ):
            if len(are) < len(were):
                yield f"{len(were) - len(are)} of the {side} tree's {name}"


def _bracket_ends(text: str) -> tuple[dict[int, int], list[int]]:
    """Where each opening bracket is closed, and the places of the brackets without a partner."""
    ends: dict[int, int] = {}
    opened: list[int] = []
    surplus = []
    for bracket in BRACKET.finditer(text):
        if bracket[0] == "(":
            opened.append(bracket.start())
        elif bracket[0] == ")" and opened:
            ends[opened.pop()] = bracket.start()
        elif bracket[0] == ")":
            surplus.append(bracket.start())
    return ends, surplus + opened[::-1]
