"""The properties of words that features are made of, and templates that join them."""

from array import array
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from dotgui.corpus import Word
from dotgui.hashing import code
from dotgui.kernel import Ints, kernel

PROPERTIES = ("form", "lemma", "prefix", "suffix", "shape", "coarse", "tag", "fine")
_OFFSETS = {"": 0, "<": -1, ">": 1, "<<": -2, ">>": 2}
_STEPS = tuple(_OFFSETS.values())
COLUMNS = tuple(name + mark for mark in _OFFSETS for name in PROPERTIES)
"""``tag<`` is the tag of the word before, and ``tag>>`` that of the second word after."""


def details(word: Word) -> tuple[tuple[str, str], ...]:
    """What a treebank says of a word's class beyond its tag."""
    return tuple([entry for entry in word.attributes if entry[0] in ("xpos", "feats")])


def columns_of(words: Sequence[Word]) -> Ints:
    """[word, column], with the root as word 0 and a last row that stands for no word."""
    described = b"".join([_described(w.form, w.lemma, w.label, details(w)) for w in words])
    return _with_neighbours(np.frombuffer(described, np.uint32).reshape(-1, len(PROPERTIES)))


@kernel
def _with_neighbours(words: NDArray[np.uint32]) -> Ints:
    size, width = words.shape
    columns = np.full((size + 2, len(_STEPS) * width), 2)
    for row in range(size + 1):
        for block, step in enumerate(_STEPS):
            for column in range(width if 0 <= row + step <= size else 0):
                own = words[row + step - 1, column] if row + step else 1
                columns[row, block * width + column] = own
    return columns


@lru_cache(maxsize=1 << 15)
def _described(form: str, lemma: str, tag: str, further: tuple[tuple[str, str], ...]) -> bytes:
    lower = form.lower()
    kinds = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else "." for c in form
    )
    shape = "".join(kind for kind, _ in groupby(kinds))[:4]
    # A tag set of one's own stands in XPOS, with nothing beside it.
    tag = dict(further).get("xpos", tag) if tag in ("", "X") else tag
    fine = "|".join(value for _, value in further if value != tag)
    # A tag set with no finer level, such as Penn's, has its word classes in the first letters.
    coarse = tag if fine else tag[:2]
    texts = lower, lemma.lower() or lower[:5], lower[:3], lower[-3:], shape, coarse, tag, tag + fine
    return array("I", map(code, texts)).tobytes()


class Templates:
    """Conjunctions such as ``h.tag+d.form``, written with spaces between them.

    A feature's key is the sum of one key for each role (here h and d), so the work for a word is
    done once, however many arcs it has.
    """

    def __init__(self, text: str, roles: Mapping[str, Sequence[str]]) -> None:
        """`roles` has the names of each role's columns."""
        templates = text.split()
        self._roles, self._size = list(roles), len(templates)
        terms = []
        for place, template in enumerate(templates):
            for part in template.split("+"):
                role, name = part.split(".")
                # Codes are linear in their text, so related ones must be mixed further.
                factor = pow(code(f"{part} {template} {len(roles)}") | 1, 5, 1 << 31)
                terms.append((self._roles.index(role), roles[role].index(name), place, factor))
        self._terms = np.array(terms, np.int64)
        self._own = {
            r: self._terms[self._terms[:, 0] == n] * (0, 1, 1, 1) for n, r in enumerate(roles)
        }

    def keys(self, role: str, columns: Ints) -> Ints:
        """[..., template], for items with these columns in this role."""
        rows = np.ascontiguousarray(columns, np.int64).reshape(-1, columns.shape[-1])
        return _keys(rows, self._own[role], 1, self._size).reshape(*columns.shape[:-1], self._size)

    def keys_by_role(self, columns: Ints) -> Ints:
        """[item, role, template], where all roles have the same columns."""
        return _keys(columns, self._terms, len(self._roles), self._size)


@kernel
def _keys(columns: Ints, terms: Ints, roles: int, templates: int) -> Ints:
    keys = np.zeros((len(columns), roles, templates), np.int32)
    for item in range(len(columns)):
        for term in range(len(terms)):
            role, column, template = terms[term, 0], terms[term, 1], terms[term, 2]
            keys[item, role, template] += columns[item, column] * terms[term, 3]
    return keys
