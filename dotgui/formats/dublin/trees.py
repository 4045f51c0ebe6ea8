"""The bracket notation of the Dublin aligner, in which each label ends in its node's number.

A word that is one bracket stands bare, as in ``(-LRB--3 ()``. Elsewhere a backslash protects
brackets and spaces.
"""

import re
from collections.abc import Mapping

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE
from dotgui.formats.penn.brackets import TRACE_LABEL, writable_form

_CHARACTER = r"\\[() \t\f\v\\]|[^\s()]"
_OPEN = rf"\(((?:\$\(|{_CHARACTER})*+)\s++"
_TOKEN = re.compile(
    rf"\s*+(?:{_OPEN}(?:((?:{_CHARACTER}|\([^\s()\\]++\))++|[()])\s*+\))?|(\))|(\S+))", re.ASCII
)
_NUMBERED = re.compile(r"(.*)-([0-9]{1,9})", re.DOTALL)
_SPECIAL = re.compile(r"[() \t\f\v]|\\(?=[() \t\f\v\\]|\Z)")
_ESCAPED = re.compile(r"\\([() \t\f\v\\])")


def parse_numbered(text: str, line: int) -> Tree:
    """The tree whose node ids are the numbers in `text`. Faults are laid at `line`."""
    above: list[tuple[int, str, list[Node]]] = []
    sisters: list[Node] = []
    ids: set[int] = set()
    for token in _TOKEN.finditer(text.rstrip(" \t\n\f\v")):
        name, form, closing, stray = token.groups()
        if stray:
            raise FormatError(None, line, f"“{stray[:40]}” is neither a node nor its word")
        if closing:
            if not above:
                raise FormatError(None, line, "there is a closing bracket too many")
            number, label, elders = above.pop()
            if not sisters:
                raise FormatError(None, line, f"node {number} holds no word")
            sisters = [*elders, Phrase(number, label, tuple(sisters))]
            continue
        numbered = _NUMBERED.fullmatch(name)
        if numbered is None:
            raise FormatError(None, line, f"the label “{name[:40]}” does not end in a number")
        label, number = _ESCAPED.sub(r"\1", numbered[1]), int(numbered[2])
        if number in ids:
            raise FormatError(None, line, f"two nodes have the number {number}")
        ids.add(number)
        if len(above) >= MAX_DEPTH or len(ids) > MAX_NODES:
            raise FormatError(None, line, TOO_LARGE if len(ids) > MAX_NODES else TOO_DEEP)
        if form is None:
            above.append((number, label, sisters))
            sisters = []
        else:
            sisters.append(
                Word(number, label, _ESCAPED.sub(r"\1", form), empty=label == TRACE_LABEL)
            )
    if above:
        raise FormatError(None, line, "the tree has a bracket that is never closed")
    if len(sisters) != 1:
        raise FormatError(None, line, "the tree closes before its line ends")
    return Tree(sisters[0])


def node_numbers(tree: Tree) -> dict[int, int]:
    """The ids where they can serve as numbers, and else a count from 1, parents first."""
    own = all(0 < node_id < 10**9 for node_id in tree.nodes)
    return {node_id: node_id if own else n for n, node_id in enumerate(tree.nodes, 1)}


def format_numbered(node: Node, numbers: Mapping[int, int]) -> str:
    label = _escaped(node.label and writable_form(node.label))
    if isinstance(node, Phrase):
        content = "".join([format_numbered(child, numbers) for child in node.children])
    else:
        content = node.form if node.form in ("(", ")") else _escaped(writable_form(node.form))
    return f"({label}-{numbers[node.id]} {content})"


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)
