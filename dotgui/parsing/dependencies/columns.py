"""The properties of words that features are made of, and templates that join them."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from zlib import crc32

import numpy as np

from dotgui.corpus import Word
from dotgui.kernel import Ints

PROPERTIES = ("form", "lemma", "prefix", "suffix", "shape", "coarse", "tag", "fine")
_OFFSETS = {"": 0, "<": -1, ">": 1, "<<": -2, ">>": 2}
COLUMNS = tuple(name + mark for mark in _OFFSETS for name in PROPERTIES)
"""``tag<`` is the tag of the word before, and ``tag>>`` that of the second word after."""


def code(text: str) -> int:
    """A number for a string that, unlike `hash`, is the same in every run."""
    return crc32(text.encode(errors="replace"))


def details(word: Word) -> tuple[tuple[str, str], ...]:
    """What a treebank says of a word's class beyond its tag."""
    return tuple(entry for entry in word.attributes if entry[0] in ("xpos", "feats"))


def columns_of(words: Sequence[Word]) -> Ints:
    """[word, column], with the root as word 0 and a last row that stands for no word."""
    described = [_described(w.form, w.lemma, w.label, details(w)) for w in words]
    root, nothing = [(mark,) * len(PROPERTIES) for mark in (1, 2)]
    table = np.array([nothing, nothing, root, *described, nothing, nothing, nothing], np.int64)
    size = len(words) + 2
    columns = np.hstack([table[2 + offset :][:size] for offset in _OFFSETS.values()])
    columns[-1] = 2
    return columns


@lru_cache(maxsize=1 << 15)
def _described(
    form: str, lemma: str, tag: str, further: tuple[tuple[str, str], ...]
) -> tuple[int, ...]:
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
    return tuple(map(code, texts))


class Templates:
    """Conjunctions such as ``h.tag+d.form``, written with spaces between them.

    A feature's key is the sum of one key for each role (here h and d), so the work for a word is
    done once, however many arcs it has.
    """

    def __init__(self, text: str, roles: Mapping[str, Sequence[str]]) -> None:
        """`roles` has the names of each role's columns."""
        templates = text.split()
        self._factors = {
            role: np.zeros((len(names), len(templates)), np.int64) for role, names in roles.items()
        }
        for place, template in enumerate(templates):
            for part in template.split("+"):
                role, name = part.split(".")
                # Codes are linear in their text, so related ones must be mixed further.
                factor = pow(code(f"{part} {template} {len(roles)}") | 1, 5, 1 << 31)
                self._factors[role][roles[role].index(name), place] = factor

    def keys(self, role: str, columns: Ints) -> Ints:
        """[item, template], for items with these columns in this role."""
        return (columns @ self._factors[role]).astype(np.int32)
