"""Reads NEGRA export, versions 3 and 4 (Brants 1997). Version 4 adds a column of lemmas."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import Attributes, Node, Phrase, SecondaryEdge, Tree, Word
from dotgui.corpus.headers import LAYOUT, NEGRA_HEADER
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.formats.text.blocks import Line, read_records
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

ROOT_LABEL = "VROOT"
BOS_FIELDS = ("editor", "date", "origin")
OLD_ID = f"{LAYOUT}numbered"
"""Marks a tree whose id stood in the comment of its #BOS line, which itself had a number."""
RESERVED = re.compile(r"\\*(?:#[0-9]{3,}(?!\S)|#(?:[BE]O[ST]|FORMAT)(?!\S)|%%)", re.IGNORECASE)
"""A cell that starts so would be read as markup, and is written after a backslash."""
FORMAT_LINE = re.compile(r"^#FORMAT[ \t]+([0-9]+).*", re.IGNORECASE | re.MULTILINE)
VOICE = {False: "[pronounced]", True: "[unpronounced]"}
"""Ends the comment of a word whose tag misleads. Word links count on which words are empty."""

_KEYWORD = re.compile(r"\s*#([BE]O[ST]|FORMAT)(?!\S)", re.IGNORECASE | re.ASCII)
_PHRASE = re.compile(r"#([0-9]{3,9})")
_NUMBER = re.compile(r"[0-9]{1,9}")


@dataclass(frozen=True, slots=True)
class _Row:
    line: int
    cells: Sequence[str]
    comment: str


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    version: int | None = None

    def read(lines: Sequence[Line]) -> Tree:
        nonlocal version
        for number, text in lines:
            if declared := FORMAT_LINE.match(text):
                if declared[1] not in ("3", "4"):
                    cause = f"this is export format {declared[1][:9]}; only 3 and 4 are known"
                    raise FormatError(None, number, cause)
                version = int(declared[1])
        return _sentence(lines, version)

    return read_records(file, _records(file.text), read, progress)


def _keyword(text: str) -> str:
    found = _KEYWORD.match(text)
    return found[1].upper() if found else ""


def _is_comment(text: str) -> bool:
    return text.lstrip(" \t").startswith("%%")


def _records(text: str) -> Iterator[list[Line]]:
    """Each sentence with what stands before it. The last also has the comments after it."""
    done: list[Line] = []
    lines: list[Line] = []
    begun = False
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        keyword = _keyword(line)
        if keyword == "BOS" and begun:
            yield from filter(None, [done])
            done, lines = lines, []
        lines.append((number, line))
        begun = begun or keyword == "BOS"
        if keyword == "EOS":
            yield from filter(None, [done])
            done, lines, begun = lines, [], False
    if all(_is_comment(line) for _, line in lines):
        done, lines = done + lines, []
    yield from filter(None, [done, lines])


def _sentence(lines: Sequence[Line], version: int | None) -> Tree:
    keywords = [_keyword(text) for _, text in lines]
    if "BOS" not in keywords:
        raise FormatError(None, lines[0][0], "the sentence does not begin with #BOS")
    start = keywords.index("BOS")
    number, opening = lines[start]
    if "EOS" not in keywords:
        raise FormatError(None, number, "the sentence does not end with #EOS")
    opening, _, comment = opening.partition("%%")
    name, *fields = opening.split(None, 4)[1:] or [""]
    end, closing = lines[keywords.index("EOS")]
    if closing.partition("%%")[0].split()[1:2] not in ([], [name]):
        raise FormatError(None, end, f"this #EOS does not close sentence {name[:40]}")
    head = max((n + 1 for n in range(start) if keywords[n] in ("FORMAT", "EOT")), default=0)
    body = [n for n in range(head, len(lines)) if keywords[n] not in ("BOS", "EOS")]
    comments = tuple(lines[n][1].strip()[2:].strip() for n in body if _is_comment(lines[n][1]))
    rows = [_row(*lines[n]) for n in body if not _is_comment(lines[n][1])]
    if rows and rows[0].line < number:
        raise FormatError(None, rows[0].line, "this line stands outside any sentence or table")
    attributes = [*zip(BOS_FIELDS, map(str.strip, fields), strict=False)]
    if old := re.match(r"\s*sent_id = (\S+)\s*(?:%%|\Z)", comment):
        name, comment = old[1], comment[old.end() :]
        attributes.append((OLD_ID, ""))
    attributes += [("comment", comment.strip())] * bool(comment.strip())
    header = "\n".join(text.rstrip() for _, text in lines[:head])
    attributes += [(NEGRA_HEADER, header)] * (head > 1)
    # Secondary edges add two columns each, so the parity of the count tells the versions apart.
    version = version or (3 if 2 * sum(len(row.cells) % 2 for row in rows) > len(rows) else 4)
    tree = _tree(rows, version, number)
    return replace(tree, id=name, comments=comments, attributes=tuple(attributes))


def _row(number: int, text: str) -> _Row:
    """Tabs alone part the cells if that gives a sound row, so that a word may hold spaces."""
    cells: list[str] = []
    for space in ("\t", " \t"):
        content, *comment = re.split(f"[{space}]%%", text, maxsplit=1)
        cells = [cell for part in re.split(f"[{space}]", content) if (cell := part.strip(" "))]
        if len(cells) >= 5 and _NUMBER.fullmatch(cells[-1]) and " " not in cells[-2]:
            break
    return _Row(number, cells, "".join(comment).strip())


def _value(cell: str) -> str:
    if cell == "--":
        return ""
    return _unescaped(cell)


def _unescaped(cell: str) -> str:
    return cell[1:] if cell[0] == "\\" and RESERVED.match(cell) else cell


def _tree(rows: Sequence[_Row], version: int, line: int) -> Tree:
    if len(rows) >= MAX_NODES:
        raise FormatError(None, line, TOO_LARGE)
    width = version + 2
    for row in rows:
        if len(row.cells) < width or (len(row.cells) - width) % 2:
            cause = f"format {version} needs {width} columns, and two more for a secondary edge"
            raise FormatError(None, row.line, f"{cause}, but this line has {len(row.cells)}")
    named = [_PHRASE.fullmatch(row.cells[0]) for row in rows]
    # Phrases are numbered from 500, so a word such as #100 is no phrase.
    numbers = [int(found[1]) if found and int(found[1]) >= 500 else 0 for found in named]
    words = numbers.count(0)
    if not words:
        raise FormatError(None, line, "the sentence has no words")
    phrases = {0: 0} | {number: number + words * (words >= 500) for number in numbers if number}

    def parent(row: _Row, cell: str) -> int:
        if not _NUMBER.fullmatch(cell) or int(cell) not in phrases:
            cause = f"the parent “{cell[:40]}” is not a phrase of this sentence"
            raise FormatError(None, row.line, cause)
        return phrases[int(cell)]

    children: defaultdict[int, list[Node]] = defaultdict(list)
    places: dict[int, int] = {}
    order: list[int] = []
    edges = []
    for row, number in zip(rows, numbers, strict=True):
        lemma = _value(row.cells[1]) if version == 4 else ""
        label, morph, edge = map(_value, row.cells[width - 4 : width - 1])
        empty, comment = label == TRACE_LABEL, row.comment
        if not number and comment.endswith(VOICE[not empty]):
            empty, comment = not empty, comment.removesuffix(VOICE[not empty]).rstrip()
        extras = (("lemma", lemma if number else ""), ("morph", morph), ("comment", comment))
        attributes: Attributes = tuple(extra for extra in extras if extra[1])
        node: Node
        if number:
            node = Phrase(phrases[number], label, (), edge, attributes)
        else:
            order.append(len(order) + 1)
            form = _unescaped(row.cells[0])
            lemma = "--" if version == 4 and form == row.cells[1] == "--" else lemma
            node = Word(order[-1], label, form, lemma, edge, None, empty, attributes)
        if places.setdefault(node.id, row.line) != row.line:
            raise FormatError(None, row.line, f"two phrases have the number {number}")
        children[parent(row, row.cells[width - 1])].append(node)
        for name, above in zip(row.cells[width::2], row.cells[width + 1 :: 2], strict=True):
            edges.append(SecondaryEdge(parent(row, above), node.id, _value(name)))

    def filled(node: Node, depth: int) -> Node:
        place = places.pop(node.id, line)
        if depth > MAX_DEPTH:
            raise FormatError(None, line, TOO_DEEP)
        if isinstance(node, Word):
            return node
        if not children[node.id]:
            cause = f"the phrase “{node.label[:40]}” has no children"
            raise FormatError(None, place, cause if node.id else "no node has the parent 0")
        return replace(node, children=tuple(filled(n, depth + 1) for n in children[node.id]))

    root = filled(Phrase(0, ROOT_LABEL, ()), 1)
    if places:
        raise FormatError(None, min(places.values()), "the parents of this node form a cycle")
    return replace(ordered_tree(root, order), secondary_edges=tuple(edges))
