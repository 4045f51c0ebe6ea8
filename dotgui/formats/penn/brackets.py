r"""The bracket notation of one tree or one linked pair.

``@n`` after a label links the two nodes that share *n*. A backslash protects a bracket or a space,
and in a label an ``@``. Backslashes anywhere else are ordinary, so Penn's ``3\/4`` stays as it is.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from dotgui.corpus import Link, Node, Origin, Pair, Phrase, Tree, Word
from dotgui.corpus.surface import continuous
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE

TRACE_LABEL = "-NONE-"

# Only ASCII white space parts tokens, so a no-break space stays inside its word.
_NAME = r"(?:[^\s()\\]++|\\[^\n\r]?+)++"
# A tagged word is one match, which halves the turns of the reader's loop.
_TOKEN = re.compile(
    rf"\s*+(?:\(\s*+({_NAME})\s++({_NAME})\s*+\)|(\))|\(\s++({_NAME})\s*+\)"
    rf"|\(\s*+({_NAME}|)|({_NAME}))",
    re.ASCII,
)
_TAGGED_WORD, _CLOSE, _UNTAGGED_WORD, _OPEN, _BARE_WORD = range(2, 7)
_INDICES = re.compile(r"(?<!\\)((?:\\\\)*)((?:@[0-9]+)+)\Z")
_SPECIAL_IN_WORD = re.compile(r"(?<!\\)(\\*+)([()\s]|\Z)", re.ASCII)
_SPECIAL_IN_LABEL = re.compile(r"(?<!\\)(\\*+)([()\s]|@(?=[0-9])|\Z)", re.ASCII)
_LINE_BREAK = re.compile(r"[\n\r]")


@dataclass(frozen=True, slots=True)
class IndexedTree:
    """A tree as it was read, with its link indices and its place in the file."""

    tree: Tree
    indices: Mapping[str, tuple[int, int | None]]
    """For each link index, the id of the node that bears it, and that node's line."""
    file: Path | None
    line: int | None


def parse_tree(text: str) -> Tree:
    """The one tree in `text`, without any link indices. Node ids count from 0, parents first.

    >>> parse_tree("(S (NP Mary) (VP sleeps))").sentence
    'Mary sleeps'
    """
    return _only_tree(text).tree


def parse_pair(source_text: str, target_text: str, pair_id: str = "1") -> Pair:
    """The pair of two trees in linked brackets."""
    return linked_pair(_only_tree(source_text), _only_tree(target_text), pair_id)


def linked_pair(source: IndexedTree, target: IndexedTree, pair_id: str) -> Pair:
    """The pair in which the nodes that share an index are linked."""
    for here, there, side in ((source, target, "target"), (target, source, "source")):
        for index, (_, line) in here.indices.items():
            if index not in there.indices:
                start = f", line {there.line}" if there.line else ""
                place = f" ({there.file}{start})" if there.file else ""
                cause = f"the link index @{index} has no partner in the {side} tree{place}"
                raise FormatError(here.file, line, cause)
    ends = dict.fromkeys((node, target.indices[n][0]) for n, (node, _) in source.indices.items())
    links = tuple(Link(*pair_of_ends, origin=Origin.IMPORTED) for pair_of_ends in ends)
    return Pair(pair_id, source.tree, target.tree, links)


def read_trees(text: str, file: Path | None = None, line: int = 1) -> Iterator[IndexedTree]:
    """Yield each tree in `text`, whatever lines it runs over. The text starts at `line`."""
    counted = 0

    def line_of(token: re.Match[str]) -> int | None:
        """Tokens are asked for in order, so all the counting together is one pass."""
        nonlocal counted, line
        if file is None and "\n" not in text:
            return None
        position = token.end() - len(token[0].lstrip(" \t\n\r\f\v"))
        line += text.count("\n", counted, position)
        counted = position
        return line

    def plain_label(label: str, token: re.Match[str]) -> str:
        """Note the label's link indices, and give what is left of it."""
        if suffix := _INDICES.search(label):
            label = label[: suffix.start(2)]
            for index in suffix[2].split("@")[1:]:
                if index in indices:
                    cause = f"the link index @{index} is used twice in one tree"
                    raise FormatError(file, line_of(token), cause)
                indices[index] = (node_id, line_of(token))
        return _unescape(label, _SPECIAL_IN_LABEL)

    open_phrases: list[tuple[int, str, list[Node]]] = []
    sisters: list[Node] = []
    indices: dict[str, tuple[int, int | None]] = {}
    node_id = 0
    first_line = None
    # Trailing space would be scanned again from each of its positions.
    for token in _TOKEN.finditer(text, 0, min(len(text), len(text.rstrip(" \t\n\r\f\v")) + 1)):
        kind = token.lastindex
        if not open_phrases:
            first_line = line_of(token)
            if kind == _CLOSE:
                raise FormatError(file, first_line, "there is a closing bracket too many")
            if kind == _BARE_WORD:
                cause = f"“{token[_BARE_WORD][:40]}” stands outside the brackets of any tree"
                raise FormatError(file, first_line, cause)
        if kind == _CLOSE:
            phrase_id, label, elder_sisters = open_phrases.pop()
            if not sisters:
                cause = f"the brackets “({label[:40]})” hold no word"
                raise FormatError(file, line_of(token), cause)
            elder_sisters.append(Phrase(phrase_id, label, tuple(sisters)))
            sisters = elder_sisters
        elif kind == _OPEN:
            label = token[_OPEN]
            if "@" in label or "\\" in label:
                label = plain_label(label, token)
            open_phrases.append((node_id, label, sisters))
            if len(open_phrases) >= MAX_DEPTH:
                raise FormatError(file, first_line, f"{TOO_DEEP}, or its brackets are not closed")
            sisters = []
            node_id += 1
        else:
            if kind == _TAGGED_WORD:
                label, form = token.group(1, 2)
                if "@" in label or "\\" in label:
                    label = plain_label(label, token)
            else:
                label, form = "", token[_UNTAGGED_WORD] or token[_BARE_WORD]
            if "\\" in form:
                form = _unescape(form, _SPECIAL_IN_WORD)
            empty = "-" in label and label.upper() == TRACE_LABEL
            sisters.append(Word(node_id, label, form, "", "", None, empty))
            node_id += 1
            if node_id > MAX_NODES:
                raise FormatError(file, first_line, TOO_LARGE)
        if not open_phrases:
            yield IndexedTree(Tree(sisters.pop()), indices, file, first_line)
            indices, node_id = {}, 0
    if open_phrases:
        raise FormatError(file, first_line, "the tree has a bracket that is never closed")


def format_tree(tree: Tree) -> str:
    """The tree as one line of Penn brackets. Crossing branches are untangled first."""
    return format_indexed(tree, {})


def format_pair(pair: Pair) -> tuple[str, str]:
    """The source and the target tree in linked brackets. A node bears one index for each link."""
    source, target = link_indices(pair)
    return format_indexed(pair.source, source), format_indexed(pair.target, target)


def link_indices(pair: Pair) -> tuple[Mapping[int, list[int]], Mapping[int, list[int]]]:
    """For each side, the indices that each linked node bears."""
    source: defaultdict[int, list[int]] = defaultdict(list)
    target: defaultdict[int, list[int]] = defaultdict(list)
    places = {node_id: place for place, node_id in enumerate(pair.source.nodes)}
    ends = sorted({link.ends for link in pair.links}, key=lambda ends: (places[ends[0]], ends[1]))
    for index, (source_id, target_id) in enumerate(ends, 1):
        source[source_id].append(index)
        target[target_id].append(index)
    return source, target


def writable_form(form: str) -> str:
    """The nearest to `form` that brackets can hold: they have no empty word and no line break."""
    return _LINE_BREAK.sub(" ", form) or "_"


def _only_tree(text: str) -> IndexedTree:
    trees = list(read_trees(text))
    if len(trees) != 1:
        raise FormatError(None, None, f"expected one bracketed tree, but found {len(trees)}")
    return trees[0]


def format_indexed(tree: Tree, indices: Mapping[int, Sequence[int | str]]) -> str:
    """The tree on one line, with link indices on the nodes whose ids `indices` has."""

    def write(node: Node, may_be_bare: bool) -> str:
        label = _escape(_LINE_BREAK.sub(" ", node.label), _SPECIAL_IN_LABEL)
        label += "".join(f"@{index}" for index in indices.get(node.id, ()))
        if isinstance(node, Word):
            form = _escape(writable_form(node.form), _SPECIAL_IN_WORD)
            return form if may_be_bare and not label else f"({label} {form})"
        # A bare word would be read as the phrase's label, or as its only word.
        first = write(node.children[0], bool(label) and len(node.children) > 1)
        rest = "".join([f" {write(child, True)}" for child in node.children[1:]])
        return f"({label} {first}{rest})"

    return write(continuous(tree).root, False)


def _escape(name: str, special: re.Pattern[str]) -> str:
    if name.isalnum():
        return name
    return special.sub(lambda run: run[1] * 2 + (run[2] and "\\" + run[2]), name)


def _unescape(name: str, special: re.Pattern[str]) -> str:
    if "\\" not in name:
        return name
    return special.sub(lambda run: run[1][: (len(run[1]) + (not run[2])) // 2] + run[2], name)
