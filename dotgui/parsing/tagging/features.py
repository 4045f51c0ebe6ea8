"""What the tagger sees of a word and its neighbours, as 64-bit hashes."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, groupby

import numpy as np
from numpy.typing import NDArray

from dotgui.hashing import code
from dotgui.kernel import Ints, kernel
from dotgui.morphology import first_word
from dotgui.morphology.base import Morphology

Hashes = NDArray[np.uint64]

FORM, SHAPE, LISTED, ENDING, CASE = range(5)
"""The first columns of `attributes`. The word's other endings, prefixes and tags follow."""
_LISTED_TAGS = 5
_WIDTH = 12 + _LISTED_TAGS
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
    return code(text) + 1


@kernel
def mixed(table: Hashes) -> Hashes:
    """Each entry hashed together with the number of its column. The high bits are the good ones."""
    found = np.empty(table.shape, np.uint64)
    for row in range(len(table)):
        for column in range(table.shape[1]):
            found[row, column] = _joined(np.uint64(column + 1) * _MIXER, table[row, column])
    return found


def attributes(sentences: Sequence[Sequence[str]], morphology: Morphology) -> Hashes:
    """A row for each word. Capitals count only in a sentence that has both cases."""
    numbers: dict[tuple[str, bool, bool], int] = {}
    rows: list[int] = []
    for forms in sentences:
        text, start = "".join(forms), first_word(forms)
        cased = text != text.lower() and text != text.upper()
        rows += [
            numbers.setdefault((form, cased, place == start), len(numbers))
            for place, form in enumerate(forms if cased else map(str.lower, forms))
        ]
    table = b"".join([_attributes(*word, morphology) for word in numbers])
    return np.frombuffer(table, np.uint64).reshape(-1, _WIDTH)[rows]


def features(sentences: Sequence[Sequence[str]], morphology: Morphology) -> Hashes:
    """A row for each word of all the sentences, and a column for each template."""
    first = np.array([0, *accumulate(map(len, sentences))])
    return _hashes(attributes(sentences, morphology), first, _PARTS, np.uint64(hashed("")))


@kernel
def _joined(total: np.uint64, value: np.uint64) -> np.uint64:
    return ((total >> np.uint64(29)) ^ total ^ value) * _MIXER


@kernel
def _hashes(table: Hashes, first: Ints, parts: Ints, margin: np.uint64) -> Hashes:
    """`margin` is every attribute of a place beyond the sentence."""
    found = np.empty((len(table), parts[-1, 0] + 1), np.uint64)
    for sentence in range(len(first) - 1):
        start, end = first[sentence], first[sentence + 1]
        for row in range(start, end):
            for number in range(found.shape[1]):
                found[row, number] = np.uint64(number + 1) * _MIXER
            for part in range(len(parts)):
                number, other = parts[part, 0], row + parts[part, 1]
                value = table[other, parts[part, 2]] if start <= other < end else margin
                found[row, number] = _joined(found[row, number], value)
            for column in range(_WIDTH):
                if table[row, column] == ABSENT:
                    found[row, column + 1] = ABSENT
    return found


@lru_cache(maxsize=1 << 16)
def _attributes(form: str, cased: bool, initial: bool, morphology: Morphology) -> bytes:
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
    return array("Q", [ABSENT if text is None else hashed(text) for text in named]).tobytes()
