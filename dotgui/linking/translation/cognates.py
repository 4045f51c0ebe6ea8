"""How alike words are spelt, which finds names, numbers and cognates without any training."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from dotgui.kernel import Floats, Ints, kernel

_LONGEST = 40
"""Letters compared, so that an endless token costs no more than a long word."""


def likeness(sources: Sequence[str], targets: Sequence[str]) -> tuple[Floats, Floats]:
    """The longest common subsequence and substring of each two words, over the longer's length.

    Letter case and accents are ignored. The first is the LCSR of Melamed (1999).

    >>> [float(shares[0, 0]) for shares in likeness(["Café"], ["kaffe"])]
    [0.6, 0.4]
    """
    return _common(*_letters(sources), *_letters(targets))


def _letters(forms: Sequence[str]) -> tuple[Ints, Ints]:
    """The code points of all the words, and where each word starts."""
    bare = [_bare(form.lower())[:_LONGEST] for form in forms]
    codes = np.array([ord(letter) for letter in "".join(bare)], np.int64)
    return codes, np.cumsum([0, *map(len, bare)], dtype=np.int64)


def _bare(form: str) -> str:
    if form.isascii():
        return form
    return "".join(c for c in unicodedata.normalize("NFD", form) if not unicodedata.combining(c))


@kernel
def _common(a: Ints, a_starts: Ints, b: Ints, b_starts: Ints) -> tuple[Floats, Floats]:
    sequences = np.zeros((len(a_starts) - 1, len(b_starts) - 1))
    strings = np.zeros_like(sequences)
    sequence = np.zeros((_LONGEST + 1, _LONGEST + 1), np.int64)
    string = np.zeros_like(sequence)
    for i in range(len(a_starts) - 1):
        for j in range(len(b_starts) - 1):
            m, n = a_starts[i + 1] - a_starts[i], b_starts[j + 1] - b_starts[j]
            longest = 0
            for x in range(m):
                for y in range(n):
                    if a[a_starts[i] + x] == b[b_starts[j] + y]:
                        sequence[x + 1, y + 1] = sequence[x, y] + 1
                        string[x + 1, y + 1] = string[x, y] + 1
                        longest = max(longest, string[x + 1, y + 1])
                    else:
                        sequence[x + 1, y + 1] = max(sequence[x, y + 1], sequence[x + 1, y])
                        string[x + 1, y + 1] = 0
            sequences[i, j] = sequence[m, n] / max(m, n, 1)
            strings[i, j] = longest / max(m, n, 1)
    return sequences, strings
