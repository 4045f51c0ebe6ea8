"""The Dublin aligner's format: two numbered trees, then a line of linked node numbers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair, Link, Origin, Pair, Side
from dotgui.corpus.surface import continuous
from dotgui.formats.damage import Damage
from dotgui.formats.dublin.trees import format_numbered, node_numbers, parse_numbered
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import Detail, detail_losses, general_losses, paired_trees
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.formats.penn.format import word_losses
from dotgui.formats.text.blocks import Line, read_records
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

_START = re.compile(r"\s*+\((?:\\.|[^\s\\])*-[0-9]+\s.*", re.ASCII)
_LABEL = re.compile(r"(?<!\\)\(((?:\\.|[^\s()\\])++)\s", re.ASCII)
_NUMBER = re.compile(r"[0-9]{1,9}")
HALF_LINK = "half link"
"""The pair's attribute for a link that names one node only. The other end is left empty."""


def recognises(text: str) -> bool:
    """Penn's labels may end in a number too, but its tags do not."""
    first = _START.match(text)
    labels = _LABEL.findall(first[0][:2000]) if first else []
    numbered = sum(bool(re.search(r"-[0-9]+\Z", label)) for label in labels)
    return numbered > 0.8 * len(labels)


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    if len(files) != 1:
        cause = "a Dublin file holds a whole corpus, so it is opened by itself"
        raise FormatError(files[0].path, None, cause)
    pairs, damaged = [], []
    for place, one in enumerate(read_records(files[0], _records(files[0].text), _pair, progress)):
        if isinstance(one, Damage):
            where = str(one.file), one.line
            damaged.append(DamagedPair(place, "dublin", (one.text,), *where, one.cause))
        else:
            pairs.append(replace(one, id=str(place + 1)))
    return Corpus(tuple(pairs), damaged=tuple(damaged))


def write(corpus: Corpus, paths: Sequence[Path]) -> Mapping[Path, str]:
    return {paths[0]: "".join(map(_text, corpus))}


def losses(corpus: Corpus) -> list[str]:
    trees = paired_trees(corpus)
    keeps = Detail.LINKS
    if all(name == HALF_LINK for pair in corpus for name, _ in pair.attributes):
        keeps |= Detail.PAIR_ATTRIBUTES
    of_words = word_losses(trees, lambda word: word.label == TRACE_LABEL)
    return general_losses(corpus, keeps) + detail_losses(trees) + of_words


def _records(text: str) -> Iterator[list[Line]]:
    """A pair ends at its links or its second tree, so a missing line spoils that pair alone."""
    source = text.split("\n")
    numbered = [(number, line) for number, line in enumerate(source, 1) if line.strip()]
    lines: list[Line] = []
    trees, linked = 0, False
    for place, (number, line) in enumerate(numbered):
        if line.startswith("("):
            after_gap = bool(lines) and lines[-1][0] < number - 1
            next_line = numbered[place + 1] if place + 1 < len(numbered) else (0, "")
            opens_two = next_line[0] == number + 1 and next_line[1].startswith("(")
            if linked or trees == 2 or (after_gap and opens_two):
                yield lines
                lines, trees, linked = [], 0, False
            trees += 1
        elif _is_links(line):
            linked = True
        lines.append((number, line))
    if lines:
        yield lines


def _is_links(line: str) -> bool:
    return "(" not in line and ")" not in line


def _pair(lines: Sequence[Line]) -> Pair:
    texts: list[tuple[int, list[str]]] = []
    numbers: list[Line] = []
    for number, line in lines:
        if _is_links(line):
            numbers += [(number, written) for written in _link_fields(line)]
        elif line.startswith("(") or not texts:
            texts.append((number, [line]))
        else:
            texts[-1][1].append(line)
    if len(texts) != 2:
        raise FormatError(None, lines[0][0], f"a pair needs two trees, but this has {len(texts)}")
    trees = [parse_numbered("\n".join(parts), number) for number, parts in texts]
    if len(numbers) % 2:
        raise FormatError(None, numbers[-1][0], "the links have an odd count of node numbers")
    for place, (number, written) in enumerate(numbers):
        known = _NUMBER.fullmatch(written) and int(written) in trees[place % 2].nodes
        if written and not known:
            side = Side.TARGET if place % 2 else Side.SOURCE
            raise FormatError(None, number, f"the {side} tree has no node “{written[:40]}” to link")
    fields = [written for _, written in numbers]
    ends = dict.fromkeys(zip(fields[::2], fields[1::2], strict=True))
    links = tuple(Link(int(s), int(t), origin=Origin.IMPORTED) for s, t in ends if s and t)
    halves = tuple((HALF_LINK, f"{s} {t}") for s, t in ends if not (s and t))
    return Pair("", trees[0], trees[1], links, attributes=halves)


def _link_fields(line: str) -> list[str]:
    """The node numbers, with "" where a second space stands for a link's missing end.

    >>> _link_fields("1  2 1 3 "), _link_fields("1 1  2 2 ")
    (['1', '', '2', '1', '3', ''], ['1', '1', '2', '2'])
    """
    numbers, fields = line.split(), line.split(" ")
    if len(fields) % 2 or list(filter(None, fields)) != numbers:
        return numbers
    whole = all(s or t for s, t in zip(fields[::2], fields[1::2], strict=True))
    return fields if whole and (len(numbers) % 2 or all(fields[::2])) else numbers


def _text(pair: Pair) -> str:
    trees = continuous(pair.source), continuous(pair.target)
    source, target = numbers = [node_numbers(tree) for tree in trees]
    lines = [format_numbered(tree.root, own) for tree, own in zip(trees, numbers, strict=True)]
    links = [f"{source[link.source]} {target[link.target]}" for link in pair.links]
    for value in (value for name, value in pair.attributes if name == HALF_LINK):
        links += [f"{number} " for node, number in source.items() if value == f"{node} "]
        links += [f" {number}" for node, number in target.items() if value == f" {node}"]
    return "\n".join([*lines, " ".join(links), "", ""])
