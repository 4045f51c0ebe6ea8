"""Matches the two sides' file names or sentence ids, and names the sides."""

import re
from collections.abc import Sequence
from pathlib import Path

from dotgui.formats.text.packing import inner_name

_PART = re.compile(r"[0-9]+|[^\W\d_]+")


def natural_order(name: str) -> list[str | int]:
    """A key by which ``doc2`` comes before ``doc10``."""
    parts = re.split("([0-9]{1,50})", name)
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


def shared_keys(source: Sequence[str], target: Sequence[str]) -> list[list[str]] | None:
    """For each side's names, keys that are equal for partners; None if few have a partner.

    Names match as they stand, or else without regard to case, leading zeros, and the parts that
    mark a side: ``en-s01`` is the partner of ``de-s1``.
    """
    if not (source and target and all(source) and all(target)):
        return None
    choices = [[list(source), list(target)]]
    if set(source) != set(target):
        parts = [[_parts(name) for name in side] for side in (source, target)]
        constant = [set.intersection(*map(set, side)) for side in parts]
        marks = {part for part in constant[0] ^ constant[1] if not part.isdigit()}
        choices += [
            [[" ".join(p for p in name if p not in dropped) for name in side] for side in parts]
            for dropped in (set(), marks)
        ]
    unique = [keys for keys in choices if all(len(set(side)) == len(side) for side in keys)]
    best = max(unique, key=_matches, default=None)
    return best if best and 2 * _matches(best) >= min(len(source), len(target)) else None


def is_counting(names: Sequence[str]) -> bool:
    """Whether the names only number their places, and so tell no more than those do."""
    found = [re.fullmatch(r"(\D*)([0-9]{1,9})(\D*)", name) for name in names]
    steps = {m and (m[1], int(m[2]) - place, m[3]) for place, m in enumerate(found)}
    return len(steps) == 1 and any(step and step[1] in (0, 1) for step in steps)


def side_names(first: Path, second: Path) -> tuple[str, str]:
    """The files' stems or, where those are the same, the first of their other parts to differ."""
    first, second = inner_name(first), inner_name(second)
    choices = (
        (first.stem, second.stem),
        (first.suffix[1:], second.suffix[1:]),
        (first.parent.name, second.parent.name),
    )
    distinct = (names for names in choices if all(names) and names[0] != names[1])
    return next(distinct, ("source", "target"))


def _parts(name: str) -> list[str]:
    return [part.lstrip("0") or "0" for part in _PART.findall(name.casefold())]


def _matches(keys: Sequence[Sequence[str]]) -> int:
    return len(set(keys[0]) & set(keys[1]))
