"""Pharaoh word links: a line a pair, ``i-j`` for a sure link and ``i?j`` for a possible one."""

import re
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import POSSIBLE, SURE, Link, Origin, Pair, Side
from dotgui.formats.alignments.positions import (
    is_possible,
    past_the_end,
    placed_links,
    pronounced_ids,
)
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.text.files import TextFile

_LINK = re.compile(r"([0-9]{1,9})([-?pP])([0-9]{1,9})")
_START = re.compile(r"\s*+(?:[0-9]+[-?pP][0-9]+(?!\S|\t[^\t\n]*\t_)|\Z)")


def recognises(text: str) -> bool:
    return bool(_START.match(text))


def read_links(file: TextFile, pairs: Sequence[Pair | None]) -> list[Pair | Damage]:
    """Raises FormatError unless there is a line for each pair: any might be the wrong one's."""
    lines = file.text.removesuffix("\n").split("\n") if file.text else []
    while len(lines) > len(pairs) and not lines[-1].strip():
        lines.pop()
    read = [
        _linked(pair, line, file, number)
        for number, (pair, line) in enumerate(zip(pairs, lines, strict=False), 1)
    ]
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


def write_links(pairs: Sequence[Pair]) -> str:
    def line(pair: Pair) -> str:
        links = (f"{i}{'?' if is_possible(link) else '-'}{j}" for i, j, link in placed_links(pair))
        return " ".join(dict.fromkeys(links)) + "\n"

    return "".join(map(line, pairs))


def _linked(pair: Pair | None, line: str, file: TextFile, number: int) -> Pair | Damage:
    if pair is None:
        return Damage(file.path, number, "the pair's trees are damaged", f"{line}\n")
    source, target = pronounced_ids(pair.source), pronounced_ids(pair.target)
    links = {link.ends: link for link in pair.links}
    faults = []
    for written in line.split():
        found = _LINK.fullmatch(written)
        if found is None:
            faults.append(f"“{written[:40]}” is not a link such as 0-1 or 0?1")
        elif int(found[1]) >= len(source):
            faults.append(past_the_end(written, Side.SOURCE, len(source), 0))
        elif int(found[3]) >= len(target):
            faults.append(past_the_end(written, Side.TARGET, len(target), 0))
        else:
            ends = source[int(found[1])], target[int(found[3])]
            # Some gold standards list each sure link among the possible ones too.
            if found[2] == "-" or ends not in links:
                links[ends] = Link(*ends, SURE if found[2] == "-" else POSSIBLE, Origin.IMPORTED)
    if faults:
        return Damage(file.path, number, "; ".join(faults), f"{line}\n")
    return replace(pair, links=tuple(links.values()))
