"""Pharaoh word links: a line a pair, ``i-j`` for a sure link and ``i?j`` for a possible one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import POSSIBLE, SURE, Link, Origin, Pair, Side
from dotgui.formats.alignments.positions import (
    counting_base,
    is_possible,
    past_the_end,
    placed_links,
    pronounced_ids,
)
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.text.files import TextFile, remark

_LINK = re.compile(
    r"([0-9]{1,9})([-?pPsS:])([0-9]{1,9})(?:[-/:](?:([SPsp])|([01](?:\.[0-9]+)?|0?\.[0-9]+)))?"
)
"""Aligners may add a type or a confidence, as in ``0-1-P`` and ``0-1:0.9``."""
_ID = re.compile(r"\s*+([^\s|]+?)[:.]?(?:\s*\|\|\||\s|\Z)")


def recognises(text: str) -> bool:
    lines = [line for line in text[: 2**12].split("\n")[:20] if line.strip()]
    linked = sum(are_links(line) or are_links(_parted(line)[1]) for line in lines)
    ids_alone = sum(len(line.split()) == 1 and not are_links(line) for line in lines)
    return not lines or 2 * linked >= max(1, len(lines) - ids_alone)


def are_links(line: str) -> bool:
    written = _written(line)
    return bool(written) and all(map(_LINK.fullmatch, written))


def read_links(
    file: TextFile, pairs: Sequence[Pair | None], base: int | None = None
) -> list[Pair | Damage]:
    """Raises FormatError unless there is a line for each pair: any might be the wrong one's."""
    lines = list(enumerate(file.text.removesuffix("\n").split("\n") if file.text else [], 1))
    lines = _by_ids(lines, pairs, file)
    while len(lines) > len(pairs) and not lines[-1][1].strip():
        lines.pop()
    read = read_lines(file, lines, pairs, base)
    if len(lines) != len(pairs):
        cause = (
            f"there are {len(lines)} lines of links for {len(pairs)} pairs; "
            "each pair needs one line, which is empty if it has no links"
        )
        misfits = (one for one, pair in zip(read, pairs, strict=False) if pair is not None)
        if misfit := next((one for one in misfits if isinstance(one, Damage)), None):
            cause += f". The first line that does not fit its pair is line {misfit.line}"
        raise FormatError(file.path, min(len(lines), len(pairs) + 1), cause)
    return read


def read_lines(
    file: TextFile, lines: Sequence[tuple[int, str]], pairs: Sequence[Pair | None], base: int | None
) -> list[Pair | Damage]:
    """Each pair with the links of its numbered line. Without a `base`, the links decide it."""
    both = list(zip(pairs, lines, strict=False))
    found = [
        (int(link[1]), int(link[3]), pair)
        for pair, (_, line) in both
        if pair is not None
        for link in map(_LINK.fullmatch, _written(line))
        if link
    ]
    chosen = base
    base, note = counting_base(found, chosen)
    if note:
        remark(file.path, note, doubtful=chosen is None and not base)
    return [_linked(pair, line, file, number, base) for pair, (number, line) in both]


def write_links(pairs: Sequence[Pair], base: int = 0) -> str:
    return "".join(f"{line_of(pair, base)}\n" for pair in pairs)


def line_of(pair: Pair, base: int = 0) -> str:
    links = (
        f"{i + base}{'?' if is_possible(link) else '-'}{j + base}"
        for i, j, link in placed_links(pair)
    )
    return " ".join(dict.fromkeys(links))


@dataclass(frozen=True, slots=True)
class FromOne:
    """Writes links that count from 1. On reading, the links themselves show that."""

    def recognises(self, text: str) -> bool:
        return False

    def read_links(
        self, file: TextFile, pairs: Sequence[Pair | None], base: int | None = None
    ) -> list[Pair | Damage]:
        return read_links(file, pairs, 1)

    def write_links(self, pairs: Sequence[Pair]) -> str:
        return write_links(pairs, 1)


def _written(line: str) -> list[str]:
    return line.replace(",", " ").replace(";", " ").split()


def _parted(line: str) -> tuple[str, str]:
    """The id that stands in front, or "", and the links."""
    found = _ID.match(line)
    if found is None or are_links(found[1]):
        return "", line
    return found[1], line[found.end() :]


def _by_ids(
    lines: list[tuple[int, str]], pairs: Sequence[Pair | None], file: TextFile
) -> list[tuple[int, str]]:
    """The lines without their ids, in the order of the pairs that those name."""
    filled = [(number, *_parted(line)) for number, line in lines if line.strip()]
    if not filled or not all(name for _, name, _ in filled):
        return lines
    named = {name.lstrip("0") or "0": (number, links) for number, name, links in filled}
    own = [pair.source.id.lstrip("0") if pair else "" for pair in pairs]
    places = [[str(n + first) for n in range(len(pairs))] for first in (1, 0)]
    for names in (own, *places):
        if len(named) == len(filled) and named.keys() <= set(names):
            remark(file.path, "the id in front of each line chose its pair")
            return [named.get(name, (0, "")) for name in names]
    remark(file.path, "the ids in front name no pairs, so the lines were taken in order")
    return [(number, links) for number, _, links in filled]


def _linked(pair: Pair | None, line: str, file: TextFile, number: int, base: int) -> Pair | Damage:
    if pair is None:
        return Damage(file.path, number, "the pair's trees are damaged", _from_zero(line, base))
    source, target = pronounced_ids(pair.source), pronounced_ids(pair.target)
    links = {link.ends: link for link in pair.links}
    faults = []
    for written in _written(line):
        found = _LINK.fullmatch(written)
        if found is None:
            faults.append(f"“{written[:40]}” is not a link such as 0-1 or 0?1")
        elif (i := int(found[1]) - base) >= len(source):
            faults.append(past_the_end(written, Side.SOURCE, len(source), base))
        elif (j := int(found[3]) - base) >= len(target):
            faults.append(past_the_end(written, Side.TARGET, len(target), base))
        elif i >= 0 and j >= 0:
            ends, sure = (source[i], target[j]), (found[4] or found[2]) not in "?pP"
            # Some gold standards list each sure link among the possible ones too.
            if sure or ends not in links:
                confidence = min(1.0, float(found[5] or 1))
                links[ends] = Link(*ends, SURE if sure else POSSIBLE, Origin.IMPORTED, confidence)
    if faults:
        return Damage(file.path, number, "; ".join(faults), _from_zero(line, base))
    return replace(pair, links=tuple(links.values()))


def _from_zero(line: str, base: int) -> str:
    """Read by itself for repair, one line could not show what it counts from."""

    def shifted(link: re.Match[str]) -> str:
        i, j = int(link[1]) - base, int(link[3]) - base
        return f"{i}{link[2]}{j}{link.string[link.end(3) : link.end()]}" * (min(i, j) >= 0)

    return (_LINK.sub(shifted, line) if base else line) + "\n"
