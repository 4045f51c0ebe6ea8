"""What two spellings of a word teach: an edit of its prefix, its stem and its suffix."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from rapidfuzz.distance import LCSseq

Swap = tuple[str, str]
"""Some letters, and what they become."""
SAME: Swap = ("", "")
_VOWELS = frozenset("aeiouyæøıаеёиоуыэюяαεηιουω")
ALIKE = 0.5
"""Two spellings with a smaller share of their letters in common are different words."""
MOVED = "\0"
"""In a new suffix, the old prefix: *aufstehen* → *stehe auf*."""


class Edit(NamedTuple):
    """A change of spelling that can apply to other words too."""

    prefix: Swap = SAME
    stem: Swap = SAME
    """Made at the last place where it fits between the prefix and the suffix."""
    suffix: Swap = SAME

    def apply(self, form: str) -> str | None:
        """The changed form, or None if `form` lacks the letters that the edit takes away.

        >>> edit_between("Baum", "Bäume").apply("Traum")
        'Träume'
        """
        start, end = len(self.prefix[0]), len(form) - len(self.suffix[0])
        if start >= end or not (form.startswith(self.prefix[0]) and form.endswith(self.suffix[0])):
            return None
        stem = form[start:end]
        if self.stem != SAME:
            before, found, after = stem.rpartition(self.stem[0])
            if not found:
                return None
            stem = before + self.stem[1] + after
        return self.prefix[1] + stem + self.suffix[1].replace(MOVED, self.prefix[0])

    @property
    def patterns(self) -> tuple[str, str]:
        """Such as ``*t`` and ``ge*t``, in which a star is what stays."""
        old, new = (
            f"{self.prefix[side]}*{self.stem[side] + '*' if self.stem != SAME else ''}"
            + self.suffix[side].replace(MOVED, self.prefix[0])
            for side in (0, 1)
        )
        return old, new

    def __str__(self) -> str:
        return " → ".join(self.patterns)


@lru_cache(maxsize=1 << 16)
def edit_between(form: str, new_form: str) -> Edit | None:
    """The edit that keeps most of `form`. None if the two have no stem in common.

    >>> print(edit_between("nervten", "genervt"))
    *en → ge*
    """
    stem, space, last = new_form.rpartition(" ")
    if space and form.startswith(last) and (rest := edit_between(form[len(last) :], stem)):
        moved = Edit(
            (last, rest.prefix[1]), rest.stem, (rest.suffix[0], f"{rest.suffix[1]} {MOVED}")
        )
        if moved.apply(form) == new_form:
            return moved
    fitting = (entry for entry in _analyses(form, new_form) if entry[1].apply(form) == new_form)
    best = max(fitting, key=lambda entry: entry[0] - 0.5 * (entry[1].prefix != SAME), default=None)
    return best and best[1]


def learned_edit(form: str, new_form: str) -> Edit | None:
    """The edit between two forms that differ, if they are enough alike to be one word."""
    alike = form != new_form and likeness(form, new_form) >= ALIKE
    return edit_between(form, new_form) if alike else None


def doublings(form: str) -> list[Swap]:
    """The swaps that write one of the letters of `form` twice, or a doubled one once."""
    letters = dict.fromkeys(form)
    return [(x * 2, x) if x * 2 in form else (x, x * 2) for x in letters]


def _analyses(form: str, new_form: str) -> Iterator[tuple[float, Edit]]:
    """Edits that may lead from one form to the other, each with about how many letters it keeps."""
    blocks = _shared_stretches(form, new_form)
    for number, (i, j, size) in enumerate(blocks):
        prefix = form[:i], new_form[:j]
        yield size, Edit(prefix, SAME, (form[i + size :], new_form[j + size :]))
        for k, m, more in blocks[number + 1 :]:
            if 0 <= k - i - size <= 2 and 0 <= m - j - size <= 2:
                # An insertion needs a letter to hold on to.
                end = k + (k == i + size)
                swap = form[i + size : end], new_form[j + size : m + end - k]
                suffix = form[k + more :], new_form[m + more :]
                # Stems mostly change their vowels. Other changes are better told as a suffix.
                if all(map(is_vowel, form[i + size : k] + new_form[j + size : m])):
                    yield size + more - 1.1, Edit(prefix, swap, suffix)
    for swap in doublings(form):
        double = max(swap, key=len)
        if (double in form) == (double in new_form):
            continue
        for place in (place for place in range(len(form)) if form.startswith(swap[0], place)):
            spelled = form[:place] + swap[1] + form[place + len(swap[0]) :]
            for i, j, size in _shared_stretches(spelled, new_form):
                suffix = spelled[i + size :], new_form[j + size :]
                if not (is_vowel(swap[0][0]) and i + size == place + len(swap[1])):
                    yield size + 0.1, Edit((spelled[:i], new_form[:j]), swap, suffix)


def is_vowel(letter: str) -> bool:
    """In the Latin, Greek and Cyrillic scripts, whatever its accents."""
    return normalize("NFD", letter.lower())[0] in _VOWELS


def last_vowel(form: str) -> str:
    return next(filter(is_vowel, reversed(form)), "")


def likeness(form: str, other: str) -> float:
    """The share of their letters that two spellings have in common, in order."""
    return 2 * LCSseq.similarity(form, other) / (len(form) + len(other))


def _shared_stretches(form: str, other: str) -> list[tuple[int, int, int]]:
    """Each longest stretch of letters that both have: where it starts in each, and its length."""
    found = []
    for i, letter in enumerate(form):
        for j, partner in enumerate(other):
            if letter == partner and not (i and j and form[i - 1] == other[j - 1]):
                size = 1
                while form[i + size : i + size + 1] == other[j + size : j + size + 1] != "":
                    size += 1
                found.append((i, j, size))
    return found
