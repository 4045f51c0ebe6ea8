"""A word that takes in another, as Dutch *belt … op* becomes *opbelt*. This needs no language.

The two forms are given as patterns, in which a star stands for what they share: ``*`` and ``op*``.
"""

from collections.abc import Container

_SHORTEST_STEM = 2


def fusion_between(form: str, new_form: str, loose: Container[str]) -> tuple[str, str] | None:
    """The patterns of two forms, if one is the other joined to one of the `loose` words.

    >>> fusion_between("opbelt", "belt", {"op"})
    ('op*', '*')
    """
    short, long = sorted((form, new_form), key=len)
    before, found, after = long.rpartition(short) if long.endswith(short) else long.partition(short)
    if not found or (before and after) or before + after not in loose:
        return None
    return ("*", f"{before}*{after}") if form == short else (f"{before}*{after}", "*")


def fused(form: str, pattern: str, new_pattern: str) -> str | None:
    """`form` in `new_pattern`, or None if it does not have `pattern`."""
    before, _, after = pattern.partition("*")
    stem = form[len(before) : len(form) - len(after)]
    if before + stem + after != form or len(stem) < _SHORTEST_STEM:
        return None
    return new_pattern.replace("*", stem, 1)
