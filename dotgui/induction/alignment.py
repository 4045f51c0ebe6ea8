"""Alignment learning: the parts in which two sentences differ may be constituents of one type.

van Zaanen, "Alignment-Based Learning versus Data-Oriented Parsing", §20.2.2 and §20.2.4.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.induction.partners import sentence_pairs
from dotgui.kernel import Floats, Ints, kernel
from dotgui.progress import Progress, silent

ALIGNMENTS = ("default", "biased", "all")
_BIASED, _ALL = 1, 2
_PAIRS_A_STEP = 10_000


class Spans(NamedTuple):
    """The unequal parts that are not empty, by sentence and then in the order of their finding."""

    sentence: Ints
    start: Ints
    end: Ints
    alignments: Ints
    """How many alignments gave the span."""
    type: Ints
    """The same for spans that were substituted for each other, directly or through others."""


class _Table(NamedTuple):
    """A cell for each span of each sentence, from `first[sentence]` on, row by row."""

    first: Ints
    alignments: Ints
    found_at: Ints
    merged_into: Ints
    clock: Ints


def check_alignment(alignment: str) -> None:
    if alignment not in ALIGNMENTS:
        raise ValueError(f"alignment must be one of {', '.join(ALIGNMENTS)}, not {alignment!r}")


def align_corpus(
    sentences: Sequence[Sequence[str]], alignment: str = "default", progress: Progress = silent
) -> Spans:
    """Align each sentence with the others (Figure 20.1), or in a large corpus with the nearest."""
    check_alignment(alignment)
    numbers: dict[str, int] = {}
    words = np.array([numbers.setdefault(w, len(numbers)) for s in sentences for w in s], np.int64)
    lengths = np.array([len(sentence) for sentence in sentences], np.int64)
    first_word = np.r_[0, np.cumsum(lengths)]
    first = np.r_[0, np.cumsum(lengths**2)]
    size = int(first[-1])
    counts, times = np.zeros(size, np.int32), np.zeros(size, np.int32)
    table = _Table(first, counts, times, np.arange(size, dtype=np.int32), np.zeros(1, np.int64))
    pairs = sentence_pairs(words, first_word, progress)
    method = ALIGNMENTS.index(alignment)
    for done in range(0, len(pairs), _PAIRS_A_STEP):
        progress("Aligning sentences", done, len(pairs))
        _align_pairs(words, first_word, pairs[done : done + _PAIRS_A_STEP], method, table)

    cells = np.flatnonzero(counts)
    sentence = np.searchsorted(first, cells, side="right") - 1
    cells = cells[np.lexsort((times[cells], sentence))]
    start, last = np.divmod(cells - first[sentence], lengths[sentence])
    types = np.unique(_types(table.merged_into, cells), return_inverse=True)[1]
    return Spans(sentence, start, last + 1, counts[cells], types)


@kernel
def _align_pairs(words: Ints, first_word: Ints, pairs: Ints, method: int, table: _Table) -> None:
    longest = np.max(first_word[1:] - first_word[:-1])
    saving = np.zeros((longest + 1, longest + 1))
    for pair in pairs:
        one, other = divmod(pair, len(first_word) - 1)
        a = words[first_word[one] : first_word[one + 1]]
        b = words[first_word[other] : first_word[other + 1]]
        gaps = _all_gaps(a, b) if method == _ALL else _best_gaps(a, b, method == _BIASED, saving)
        for start, end, other_start, other_end in gaps:
            if end - start == len(a):
                continue  # nothing was linked
            cell = table.first[one] + start * len(a) + end - 1
            other_cell = table.first[other] + other_start * len(b) + other_end - 1
            if start < end:
                _store(table, cell)
            if other_start < other_end:
                _store(table, other_cell)
            if start < end and other_start < other_end:
                merged = table.merged_into
                merged[_type(merged, cell)] = _type(merged, other_cell)


@kernel
def _best_gaps(a: Ints, b: Ints, biased: bool, saving: Floats) -> list[tuple[int, int, int, int]]:
    """The stretches of `a` and `b` between the links of the cheapest edit (Wagner and Fischer).

    Inserting or deleting costs 1, so a link saves 2. A biased link of words i and j costs
    |i/|a| − j/|b|| · (|a| + |b|)/2, which grows with the difference of their relative offsets.
    `saving[i, j]` is the most that can be saved on a[:i] and b[:j].
    """
    n, m = len(a), len(b)
    bias = (n + m) / (2 * n * m) if biased else 0.0
    for i in range(n):
        for j in range(m):
            best = max(saving[i, j + 1], saving[i + 1, j])
            if a[i] == b[j]:
                best = max(best, saving[i, j] + 2 - bias * abs(i * m - j * n))
            saving[i + 1, j + 1] = best
    gaps = []
    i, j, end, other_end = n, m, n, m
    while i and j:
        if saving[i, j] == saving[i - 1, j]:
            i -= 1
        elif saving[i, j] == saving[i, j - 1]:
            j -= 1
        else:
            gaps.append((i, end, j, other_end))
            i, j = i - 1, j - 1
            end, other_end = i, j
    gaps.append((0, end, 0, other_end))
    return gaps


@kernel
def _all_gaps(a: Ints, b: Ints) -> list[tuple[int, int, int, int]]:
    """The stretches between the links of every alignment to which no link can be added.

    Two links are neighbours in such an alignment just if no third fits between them.
    """
    n, m = len(a), len(b)
    links = [(-1, -1)]
    for i in range(n):
        for j in range(m):
            if a[i] == b[j]:
                links.append((i, j))
    links.append((n, m))
    gaps = []
    for place, (i, j) in enumerate(links):
        row, bound, next_bound = i, m, m
        for later in range(place + 1, len(links)):
            end, other_end = links[later]
            if end > row:
                row, bound = end, next_bound
            if end > i and j < other_end <= bound:
                gaps.append((i + 1, end, j + 1, other_end))
                next_bound = min(next_bound, other_end)
    return gaps


@kernel
def _store(table: _Table, cell: int) -> None:
    if not table.alignments[cell]:
        table.found_at[cell] = table.clock[0]
        table.clock[0] += 1
    table.alignments[cell] += 1


@kernel
def _type(merged_into: Ints, cell: int) -> int:
    while merged_into[cell] != cell:
        merged_into[cell] = merged_into[merged_into[cell]]
        cell = merged_into[cell]
    return cell


@kernel
def _types(merged_into: Ints, cells: Ints) -> Ints:
    types = np.empty_like(cells)
    for place, cell in enumerate(cells):
        types[place] = _type(merged_into, cell)
    return types
