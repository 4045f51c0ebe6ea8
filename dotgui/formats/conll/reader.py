"""Reads the sentences of the CoNLL formats, which differ only in their columns.

An enhanced dependency that repeats a word's own head is kept as the attribute ``deps``, which has
only the relation, so it follows a change of head. The others become secondary edges.
"""

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dotgui.corpus import Attributes, Multiword, SecondaryEdge, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.conll.columns import (
    ARGUMENT,
    COLUMNS,
    COLUMNS_2009,
    DECLARATION,
    DECLARED,
    declaration_of,
    declared_columns,
    is_2009,
)
from dotgui.formats.conll.ud import SENTENCE_ID
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_NODES, TOO_DEEP, TOO_LARGE
from dotgui.formats.text.blocks import Line, read_records
from dotgui.formats.text.files import TextFile, remark
from dotgui.formats.validation import fault_of_tree
from dotgui.progress import Progress

_ID = re.compile(r"sent_id\s*=\s*(.*)")

_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?(?=\s|\Z)")
_TAG = re.compile(r"""<(/?)([\w?!-]*)(?:[^<>]*?\bid=["']?([^\s"'>]+))?[^<>]*>""")
_BLANK = dict.fromkeys(COLUMNS, "_")


@dataclass(frozen=True, slots=True)
class _Row:
    line: int
    cells: Mapping[str, str]

    def value(self, column: str) -> str:
        return "" if self.cells[column] == "_" else self.cells[column]

    def attributes(self, *columns: str) -> Attributes:
        return tuple((column, self.value(column)) for column in columns if self.value(column))

    def fault(self, cause: str) -> FormatError:
        return FormatError(None, self.line, cause)


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    declared = declared_columns(file.text)
    columns = declared or (COLUMNS_2009 if is_2009(file.text) else COLUMNS)
    if not {"id", "form"} <= set(columns) or len(set(columns)) < len(columns):
        raise FormatError(file.path, 1, "the columns must include ID and FORM, and each only once")
    text = file.text
    if re.search(r"(?m)^\s*<", text):
        remark(file.path, "its lines of tags were taken for the borders of sentences")
        text = "\n".join(map(_without_tag, text.split("\n")))
    trees = read_records(file, _sentences(text), lambda lines: _tree(lines, columns), progress)
    if not declared:
        return trees
    header = declaration_of(declared)
    return [
        replace(tree, attributes=((DECLARED, header),))
        if isinstance(tree, Tree)
        else replace(tree, text=f"# global.columns = {header}\n{DECLARATION.sub('', tree.text)}")
        for tree in trees
    ]


def _without_tag(line: str) -> str:
    tag = _TAG.fullmatch(line.strip())
    if tag is None:
        return line
    return f"# sent_id = {tag[3]}" if tag[2] == "s" and tag[3] else ""


def refines(enhanced: str, relation: str) -> bool:
    """Whether an enhanced relation is the basic one, or a subtype such as ``nmod:of``."""
    return f"{enhanced}:".startswith(f"{relation}:")


def _sentences(text: str) -> Iterator[list[Line]]:
    """Word numbers part sentences too, so a stray or a missing blank line shifts nothing."""
    lines: list[Line] = []
    last: int | None = None
    gap = named = False
    for number, line in enumerate(text.split("\n"), 1):
        bare = line.strip()
        if not bare:
            gap = True
            continue
        row = _ID.match(bare)
        names = bare.startswith("#") and bool(SENTENCE_ID.match(bare[1:].lstrip()))
        if last is None:
            starts = gap and named and names
        elif row:
            following = int(row[1]) + (row[2] == ".")
            starts = following != last + 1 if gap else following == 1 and last > 1
        else:
            starts = gap or names
        if starts:
            yield lines
            lines, last, named = [], None, False
        lines.append((number, line))
        gap, named = False, named or names
        if row:
            last = int(row[1]) - (row[2] == "-")
        elif not bare.startswith("#"):
            last = (last or 0) + 1
    if lines:
        yield lines


def _tree(lines: Sequence[Line], columns: Sequence[str]) -> Tree:
    if len(lines) > MAX_NODES:
        raise FormatError(None, lines[0][0], TOO_LARGE)
    if columns is not COLUMNS:
        lines = [line for line in lines if not DECLARATION.match(line[1])] or lines
    comments = tuple(text.strip()[1:].strip() for _, text in lines if text.lstrip()[0] == "#")
    rows = [_row(number, text, columns) for number, text in lines if text.lstrip()[0] != "#"]
    ids = _word_ids(rows)
    if len(ids) == 1:
        raise FormatError(None, lines[0][0], "the sentence has no words")
    if columns is COLUMNS_2009:
        rows = _with_roles(rows)
    enhanced = any(":" in row.cells["deps"] for row in rows)
    read = [_word(row, ids, enhanced) for row in rows if "-" not in row.cells["id"]]
    try:
        tree = dependency_tree([word for word, _ in read])
    except ValueError as error:
        raise rows[0].fault(str(error)) from error
    except RecursionError:
        raise rows[0].fault(TOO_DEEP) from None
    if fault := fault_of_tree(tree):
        raise rows[0].fault(fault)
    return replace(
        tree,
        id=next((found[1] for found in map(SENTENCE_ID.match, comments) if found), ""),
        secondary_edges=tuple(edge for _, edges in read for edge in edges),
        multiwords=tuple(_multiword(row, ids) for row in rows if "-" in row.cells["id"]),
        comments=comments,
    )


def _row(number: int, text: str, columns: Sequence[str]) -> _Row:
    text = text.strip(" \t")
    cells = list(map(sys.intern, text.split("\t") if "\t" in text else re.split(" +", text)))
    if columns is COLUMNS_2009 and len(cells) >= len(columns) - 1:
        columns = (*columns, *map(str, range(len(cells) - len(columns))))
    elif columns is COLUMNS and len(cells) > len(columns) and "\t" in text:
        columns = (*columns, *(f"COLUMN:{n}" for n in range(len(columns) + 1, len(cells) + 1)))
    elif len(cells) != len(columns) and not (columns is COLUMNS and len(cells) == 8):
        cause = (
            f"a word needs {len(columns)} columns parted by tabs, but this line has {len(cells)}"
        )
        raise FormatError(None, number, cause)
    named = zip(columns, cells, strict=False)
    given = _BLANK | {name: cell if name == "form" else cell.strip(" ") for name, cell in named}
    if not _ID.fullmatch(given["id"]):
        raise FormatError(None, number, f"“{given['id'][:40]}” is not the number of a word")
    return _Row(number, given)


def _with_roles(rows: Sequence[_Row]) -> list[_Row]:
    """CoNLL-2009's numbered columns of roles, named after their predicates."""
    marked = [r for r in rows if r.value("FILLPRED") or r.cells.get("PRED", "_") != "_"]
    names = {str(n): ARGUMENT + row.cells["id"] for n, row in enumerate(marked)}
    for row in rows:
        if any(name.isdigit() and name not in names and row.value(name) for name in row.cells):
            raise row.fault(f"there are more columns of roles than the {len(marked)} predicates")
    return [_Row(r.line, {names.get(n, n): cell for n, cell in r.cells.items()}) for r in rows]


def _word_ids(rows: Sequence[_Row]) -> dict[str, int]:
    """The node id for each number of the file. Empty nodes get those after the last word's."""
    ids = {"0": 0}
    for row in rows:
        name = row.cells["id"]
        if name.isdigit():
            if name != str(len(ids)):
                raise row.fault(f"word {len(ids)} should come here, not word {name}")
            ids[name] = len(ids)
    for row in rows:
        name = row.cells["id"]
        if "." in name:
            if name in ids:
                raise row.fault(f"two empty nodes have the number {name}")
            ids[name] = len(ids)
    return ids


def _word(row: _Row, ids: Mapping[str, int], enhanced: bool) -> tuple[Word, list[SecondaryEdge]]:
    def node(name: str) -> int:
        if name not in ids:
            raise row.fault(f"the head “{name[:40]}” is not a word of this sentence")
        return ids[name]

    own, empty = ids[row.cells["id"]], "." in row.cells["id"]
    head = node(row.value("head")) if row.value("head") else None
    relation, deps = row.value("deprel"), row.value("deps")
    attributes = dict(row.attributes("xpos", "feats"))
    if head is None and not empty:
        attributes["head"] = "_"
    elif head == own:
        # Some treebanks mark an unattached word so.
        attributes["head"], head = "self", None
    edges = []
    if deps.isdigit():
        attributes["phead"] = str(node(deps))
    elif deps:
        for entry in deps.split("|"):
            parent, colon, label = entry.partition(":")
            if not colon:
                raise row.fault(f"the enhanced dependency “{entry[:40]}” is not head:relation")
            if node(parent) == head and refines(label, relation) and "deps" not in attributes:
                attributes["deps"] = label
            else:
                edges.append(SecondaryEdge(node(parent), own, label))
    elif enhanced:
        attributes["deps"] = "_"
    if row.value("misc"):
        attributes["pdeprel" if deps.isdigit() else "misc"] = row.value("misc")
    if len(row.cells) > len(COLUMNS):
        attributes |= row.attributes(*list(row.cells)[len(COLUMNS) :])
    label, form, lemma = row.value("upos"), row.cells["form"], row.value("lemma")
    further = _shared(tuple(attributes.items()))
    return Word(own, label, form, lemma, relation, head or None, empty, further), edges


@lru_cache(maxsize=1 << 12)
def _shared(attributes: Attributes) -> Attributes:
    """Words with equal attributes hold one copy of them, which saves memory."""
    return attributes


def _multiword(row: _Row, ids: Mapping[str, int]) -> Multiword:
    first, last = row.cells["id"].split("-")
    if first not in ids or last not in ids or not 0 < int(first) <= int(last):
        raise row.fault(f"the multiword token {first}-{last} is not a run of this sentence's words")
    words = tuple(range(int(first), int(last) + 1))
    return Multiword(words, row.cells["form"], row.attributes(*list(row.cells)[2:]))
