"""What the tagger sees of a word and its neighbours, as 64-bit hashes."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from dotgui.kernel import Ints, kernel
from dotgui.morphology import first_word
from dotgui.morphology.base import Morphology

Hashes = NDArray[np.uint64]

FORM, SHAPE, LISTED, ENDING, CASE = range(5)
"""The first columns of `attributes`. The word's other endings, prefixes and tags follow."""
_LISTED_TAGS = 5
_WIDTH = 12 + _LISTED_TAGS
_REACH = 2
_TEMPLATES = (
    (),
    *(((0, column),) for column in range(_WIDTH)),
    *(((offset, FORM),) for offset in (-2, -1, 1, 2)),
    *(((offset, LISTED),) for offset in (-2, -1, 1, 2)),
    *(((offset, ENDING),) for offset in (-1, 1)),
    ((0, CASE), (0, LISTED)),
    ((0, CASE), (0, FORM)),
    ((-1, CASE), (0, CASE), (1, CASE)),
    ((-1, FORM), (0, FORM)),
    ((0, FORM), (1, FORM)),
    ((-1, FORM), (0, LISTED)),
    ((0, LISTED), (1, FORM)),
    ((0, FORM), (1, LISTED)),
    ((-1, LISTED), (0, LISTED)),
    ((0, LISTED), (1, LISTED)),
)
"""Each is some (offset of a word, column of its attributes)."""
_PARTS = np.array([(n, *part) for n, template in enumerate(_TEMPLATES) for part in template])
_MIXER = np.uint64(0x9E3779B97F4A7C15)
ABSENT = 0


def hashed(text: str) -> int:
    """The same in every run, and never `ABSENT`."""
    return crc32(text.encode(errors="replace")) + 1


def mixed(seed: int, *columns: Hashes) -> Hashes:
    """One hash of several. Its high bits are the good ones."""
    total = np.full(1, seed + 1, np.uint64) * _MIXER
    for column in columns:
        total = ((total >> np.uint64(29)) ^ total ^ column) * _MIXER
    return total


def attributes(forms: Sequence[str], morphology: Morphology) -> list[tuple[int, ...]]:
    """A row for each word. Capitals count only in a sentence that has both cases."""
    text, start = "".join(forms), first_word(forms)
    cased = text != text.lower() and text != text.upper()
    return [
        _attributes(form if cased else form.lower(), cased, place == start, morphology)
        for place, form in enumerate(forms)
    ]


def features(sentences: Sequence[Sequence[str]], morphology: Morphology) -> Hashes:
    """A row for each word of all the sentences, and a column for each template."""
    margin = [(hashed(""),) * _WIDTH] * _REACH
    rows, places = [*margin], list[int]()
    for forms in sentences:
        places += range(len(rows), len(rows) + len(forms))
        rows += attributes(forms, morphology) + margin
    return _hashes(np.array(rows, np.uint64), np.array(places, np.int64), _PARTS)


@kernel
def _hashes(table: Hashes, places: Ints, parts: Ints) -> Hashes:
    """As `mixed` does it, with the number of the template for the seed."""
    found = np.empty((len(places), parts[-1, 0] + 1), np.uint64)
    for row, place in enumerate(places):
        for number in range(found.shape[1]):
            found[row, number] = np.uint64(number + 1) * _MIXER
        for number, step, column in parts:
            total = found[row, number]
            value = table[place + step, column]
            found[row, number] = ((total >> np.uint64(29)) ^ total ^ value) * _MIXER
        for column in range(_WIDTH):
            if table[place, column] == ABSENT:
                found[row, column + 1] = ABSENT
    return found


@lru_cache(maxsize=1 << 16)
def _attributes(form: str, cased: bool, initial: bool, morphology: Morphology) -> tuple[int, ...]:
    lower, listed = form.lower(), sorted(morphology.possible_tags(form))
    kinds = (
        "9" if c.isdigit() else "X" if c.isupper() else "x" if c.isalpha() else c for c in form
    )
    shape = "".join(kind for kind, _ in groupby(kinds))[:5]
    named = (
        lower,
        shape,
        " ".join(listed) or f"?{shape[:1]}{lower[-1:]}",
        lower[-3:],
        f"{cased} {initial} {form[:1].isupper()}",
        *(lower[-size:] if len(lower) > size else None for size in (1, 2, 4)),
        *(lower[:size] if len(lower) > size + 1 else None for size in (2, 3)),
        " ".join(sorted(morphology.possible_tags(lower.rpartition("-")[2])))
        if "-" in lower
        else None,
        f"{bool(listed)} {cased} {form[:1].isupper()} {min(len(form), 6)}",
        *[*listed, *[None] * _LISTED_TAGS][:_LISTED_TAGS],
    )
    return tuple(ABSENT if text is None else hashed(text) for text in named)
