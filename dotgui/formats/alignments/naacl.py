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
from dotgui.formats.sentences.lines import TAGS
from dotgui.formats.text.files import TextFile, remark

_LINE = re.compile(
    r"([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]+([0-9]{1,9})"
    r"(?:[ \t]+([SP]))?(?:[ \t]+((?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e-?[0-9]+)?))?",
    re.IGNORECASE | re.ASCII,
)
_PAIR_NUMBER = re.compile(r"([0-9]{1,9})(?=\s)")
NULL_LINK = "null link"


def recognises(text: str) -> bool:
    lines = [line.strip() for line in text[: 2**12].split("\n") if line.strip()][:20]
    return bool(lines) and 2 * sum(bool(_LINE.fullmatch(line)) for line in lines) >= len(lines)


def read_links(
    file: TextFile, pairs: Sequence[Pair | None], base: int | None = None
) -> list[Pair | Damage]:
    """Raises FormatError for the lines that belong to no pair."""
    texts = [line.strip() for line in file.text.split("\n")]
    links = [(int(m[1]), int(m[2]), int(m[3])) for m in map(_LINE.fullmatch, texts) if m]
    places = _places({number for number, _, _ in links}, pairs)
    if base == 0 or (base is None and _counts_from_zero(links, places, pairs)):
        remark(file.path, "the words were counted from 0, so 0 is not “no partner”")
        texts = [_from_one(text) for text in texts]
    lines: defaultdict[int, list[tuple[int, str]]] = defaultdict(list)
    strays = []
    for number, line in enumerate(texts, 1):
        found = _PAIR_NUMBER.match(line)
        if found and int(found[1]) in places:
            # Mended by itself, the pair is the first of its file.
            lines[places[int(found[1])]].append((number, f"1{line[found.end() :]}"))
        elif found:
            span = f"from {min(places, default=1)} to {max(places, default=0)}"
            cause = f"there is no pair {int(found[1])}: the pairs count {span}"
            strays.append(Damage(file.path, number, cause, line))
        elif line:
            strays.append(Damage(file.path, number, "the line does not name a pair", line))
    read = [_linked(pair, lines[number], file) for number, pair in enumerate(pairs)]
    if strays:
        faulty = (one for one, pair in zip(read, pairs, strict=True) if pair is not None)
        raise error_listing([*strays, *(one for one in faulty if isinstance(one, Damage))])
    return read


def write_links(pairs: Sequence[Pair]) -> str:
    numbers = _tag_numbers(pairs) or range(1, len(pairs) + 1)
    numbered = zip(numbers, pairs, strict=True)
    return "".join(f"{number:04} {line}\n" for number, pair in numbered for line in _lines(pair))


def _tag_numbers(pairs: Sequence[Pair | None]) -> list[int]:
    """The numbers in the source sentences' tags, as in ``<s snum=0101>``, if each has its own."""
    trees = [pair.source for pair in pairs if pair and TAGS in dict(pair.source.attributes)]
    numbers = [int(tree.id) for tree in trees if re.fullmatch("[0-9]{1,9}", tree.id)]
    return numbers if len(set(numbers)) == len(pairs) else []


def _places(named: set[int], pairs: Sequence[Pair | None]) -> dict[int, int]:
    """The index of the pair that each number stands for."""
    numbers = _tag_numbers(pairs)
    if not (numbers and named <= set(numbers)):
        first = 0 if 0 in named and max(named) < len(pairs) else 1
        numbers = list(range(first, len(pairs) + first))
    return {number: place for place, number in enumerate(numbers)}


def _counts_from_zero(
    links: Sequence[tuple[int, int, int]], places: dict[int, int], pairs: Sequence[Pair | None]
) -> bool:
    """Counted from 1, “0 0” would say nothing, and some link would reach a sentence's end."""
    if not any(i == j == 0 for _, i, j in links):
        return False
    placed = ((pairs[places[number]], i, j) for number, i, j in links if number in places)
    return not any(p and _reaches_end(p, i, j) for p, i, j in placed)


def _reaches_end(pair: Pair, i: int, j: int) -> bool:
    return i == len(pair.source.pronounced) or j == len(pair.target.pronounced)


def _from_one(line: str) -> str:
    found = _LINE.fullmatch(line)
    if found is None:
        return line
    return f"{found[1]} {int(found[2]) + 1} {int(found[3]) + 1}{line[found.end(3) :]}"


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
