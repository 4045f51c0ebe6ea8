"""NAACL word links: ``pair source target [S|P] [confidence]`` on each line, counted from 1.

Position 0 says that the other word has no partner. The pair keeps that as an attribute.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dotgui.corpus import POSSIBLE, SURE, Link, Origin, Pair, Side
from dotgui.formats.alignments.positions import (
    is_possible,
    past_the_end,
    placed_links,
    pronounced_ids,
)
from dotgui.formats.damage import Damage, error_listing
from dotgui.formats.text.files import TextFile

_LINE = re.compile(
    r"([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]+([0-9]{1,9})"
    r"(?:[ \t]+([SP]))?(?:[ \t]+((?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e-?[0-9]+)?))?",
    re.IGNORECASE | re.ASCII,
)
_START = re.compile(r"\s*+(.*)")
_PAIR_NUMBER = re.compile(r"([0-9]{1,9})(?=\s)")
NULL_LINK = "null link"


def recognises(text: str) -> bool:
    first = _START.match(text)
    return bool(first and _LINE.fullmatch(first[1].strip()))


def read_links(file: TextFile, pairs: Sequence[Pair | None]) -> list[Pair | Damage]:
    """Raises FormatError for the lines that belong to no pair."""
    lines: defaultdict[int, list[tuple[int, str]]] = defaultdict(list)
    strays = []
    for number, line in enumerate(map(str.strip, file.text.split("\n")), 1):
        found = _PAIR_NUMBER.match(line)
        if found and 1 <= int(found[1]) <= len(pairs):
            # Mended by itself, the pair is the first of its file.
            lines[int(found[1])].append((number, f"1{line[found.end() :]}"))
        elif found:
            cause = f"there is no pair {int(found[1])}: the pairs count from 1 to {len(pairs)}"
            strays.append(Damage(file.path, number, cause, line))
        elif line:
            strays.append(Damage(file.path, number, "the line does not name a pair", line))
    read = [_linked(pair, lines[number], file) for number, pair in enumerate(pairs, 1)]
    if strays:
        faulty = (one for one, pair in zip(read, pairs, strict=True) if pair is not None)
        raise error_listing([*strays, *(one for one in faulty if isinstance(one, Damage))])
    return read


def write_links(pairs: Sequence[Pair]) -> str:
    return "".join(
        f"{number:04} {line}\n" for number, pair in enumerate(pairs, 1) for line in _lines(pair)
    )


def _lines(pair: Pair) -> Iterator[str]:
    for i, j, link in placed_links(pair):
        confidence = f" {link.confidence!r}" if link.confidence != 1 else ""
        yield f"{i + 1} {j + 1} {'P' if is_possible(link) else 'S'}{confidence}"
    for name, value in pair.attributes:
        if name == NULL_LINK and (found := re.fullmatch(r"(\S+) (\S+) (.+)", value)):
            source, target = (
                {"-": 0}
                | {str(word): n for n, word in enumerate(pronounced_ids(pair.tree(side)), 1)}
                for side in Side
            )
            if found[1] in source and found[2] in target:
                yield f"{source[found[1]]} {target[found[2]]} {found[3]}"


def _linked(pair: Pair | None, lines: Sequence[tuple[int, str]], file: TextFile) -> Pair | Damage:
    text = "".join(f"{line}\n" for _, line in lines)
    if pair is None:
        return Damage(file.path, None, "the pair's trees are damaged", text)
    source, target = pronounced_ids(pair.source), pronounced_ids(pair.target)
    links = {link.ends: link for link in pair.links}
    attributes = list(pair.attributes)
    faults = []
    for number, line in lines:
        found = _LINE.fullmatch(line)
        if found is None:
            faults.append((number, "a link is three numbers, then perhaps S or P and a confidence"))
            continue
        i, j, mark = int(found[2]), int(found[3]), (found[4] or "S").upper()
        confidence = float(found[5] or 1)
        if i > len(source):
            faults.append((number, past_the_end(f"{i} {j}", Side.SOURCE, len(source), 1)))
        elif j > len(target):
            faults.append((number, past_the_end(f"{i} {j}", Side.TARGET, len(target), 1)))
        elif confidence > 1:
            faults.append((number, "the confidence must lie between 0 and 1"))
        elif not i or not j:
            value = f"{source[i - 1] if i else '-'} {target[j - 1] if j else '-'} {mark}"
            attributes.append((NULL_LINK, f"{value} {found[5] or ''}".rstrip()))
        else:
            ends = source[i - 1], target[j - 1]
            if mark == "S" or ends not in links:
                kind = SURE if mark == "S" else POSSIBLE
                links[ends] = Link(*ends, kind, Origin.IMPORTED, confidence)
    if faults:
        causes = [faults[0][1], *(f"line {number}: {cause}" for number, cause in faults[1:])]
        return Damage(file.path, faults[0][0], "; ".join(causes), text)
    return replace(pair, links=tuple(links.values()), attributes=tuple(attributes))
