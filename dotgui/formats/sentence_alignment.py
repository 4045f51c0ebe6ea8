"""Judges from sentence lengths and shared words which trees belong together."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import log, sqrt
from statistics import fmean, pstdev

from dotgui.corpus import Tree, leaves

Sentence = tuple[str, ...]

_ALIKE = 0.55
"""The mean `likeness` above which sentences share too many words to be unrelated."""
_OFFSETS = (1, -1, 2, -2)
_WINDOW = 60
_MOST_CHECKED = 20_000


def sentence_of(tree: Tree | None) -> Sentence:
    """The lower-cased words; none for a tree that could not be read."""
    return tuple(w.form.lower() for w in leaves(tree.root) if not w.empty) if tree else ()


def likeness(one: Sentence, other: Sentence) -> float:
    """From 0 to 1: half for equal length and half for the same words."""
    return _likeness(_outline(one), _outline(other))


def _outline(sentence: Sentence) -> tuple[int, set[str]]:
    return sum(map(len, sentence)) + 1, set(sentence)


def _likeness(one: tuple[int, set[str]], other: tuple[int, set[str]]) -> float:
    (length, words), (other_length, other_words) = one, other
    if not words or not other_words:
        return 0.3
    shared = len(words & other_words)
    ratio = length / other_length if length < other_length else other_length / length
    return (ratio + shared / (len(words) + len(other_words) - shared)) / 2


def drift_warning(
    sources: Sequence[Sentence], targets: Sequence[Sentence], *, one_file: bool = False
) -> str:
    """For the user, where sides of equal length seem to be out of step; "" if nowhere."""
    left, right = (list(map(_outline, side[:_MOST_CHECKED])) for side in (sources, targets))
    in_step = list(map(_likeness, left, right))
    # What chance gives to a run of better matches grows with its length, and with the corpus's.
    best, found = 0.1 + 0.12 * log(len(left) + 1), ""
    for offset in _OFFSETS:
        shifted = list(map(_likeness, left[max(0, -offset) :], right[max(0, offset) :]))
        run, start = 0.0, 0
        for index, (before, after) in enumerate(zip(in_step, shifted, strict=False)):
            run += after - (before + in_step[index + abs(offset)]) / 2
            if run <= 0:
                run, start = 0.0, index + 1
            elif (margin := run - 0.45 * sqrt(index + 1 - start)) > best:
                best, way = margin, "after" if offset > 0 else "before"
                found = (
                    f"the sides seem to have drifted apart from about pair {start + 1} to pair "
                    f"{index + 1 + abs(offset)}: by length and shared words, a source sentence "
                    f"there fits the target {abs(offset)} {way} its own"
                )
    # The rows of a table may be shifted by a cell, but hardly belong to different texts.
    if found or one_file:
        return found
    neighbours = list(map(_likeness, left, right[2:]))
    for start in range(0, len(neighbours) - _WINDOW + 1, _WINDOW // 2):
        own, others = (fmean(values[start : start + _WINDOW]) for values in (in_step, neighbours))
        if own < min(_ALIKE, others + 0.015) and pstdev(in_step[start : start + _WINDOW]) > 0.08:
            return (
                f"the sides seem to have drifted apart from about pair {start + 1}: by length and "
                "shared words, partners there are no more alike than other sentences"
            )
    return ""


def drift_point(longer: Sequence[Sentence], shorter: Sequence[Sentence]) -> int:
    """The index in `longer` of the first tree that seems to have no partner.

    Up to there the trees match in step. From there on they match best at some later offset.
    """
    surplus = len(longer) - len(shorter)
    in_step = list(map(likeness, longer, shorter))
    best = (0.0, len(shorter))
    # With one gap the offset is the whole surplus. With several it starts small.
    for offset in {*range(1, min(surplus, 3) + 1), surplus}:
        shifted = map(likeness, longer[offset:], shorter)
        gains = [after - before for before, after in zip(in_step, shifted, strict=True)]
        run = 0.0
        for index in reversed(range(len(gains))):
            run = gains[index] + (run if offset == surplus else max(run, 0.0))
            if run > 0 and run > best[0] / 2 and (run > best[0] or index < best[1] - 20):
                best = (run, index)
    return best[1]


def odd_one_out(sentences: Sequence[Sentence]) -> int:
    """Of an odd number of alternating trees, the index of the one that seems to be alone."""
    near = [likeness(*two) for two in pairwise(sentences)]
    gains = [0.0, *accumulate(a - b for a, b in zip(near[::2], near[1::2], strict=True))]
    return 2 * max(range(len(gains)), key=lambda index: (gains[index], index))


def seem_unrelated(sentences: Sequence[Sentence]) -> bool:
    """Whether the trees of a file are evidently not in pairs.

    In pairs, a tree is more like its partner than like its other neighbour, or very like both.
    """
    if len(sentences) % 2:
        alone = odd_one_out(sentences)
        sentences = [*sentences[:alone], *sentences[alone + 1 :]]
    elif len(sentences) < 20:
        return len(sentences) > 2 and _few_seem_unrelated(sentences)
    near = [likeness(*two) for two in pairwise(sentences[:2000])]
    if not near:
        return True
    if fmean(near[::2]) > _ALIKE:
        return False
    if len(near) < 19:
        return True
    # A missing tree swaps the roles of the neighbours, so each stretch is judged by itself.
    contrasts = [a - b for a, b in zip(near[::2], near[1::2], strict=False)]
    error = pstdev(contrasts) / len(contrasts) ** 0.5
    half = len(contrasts) // 2
    stretches = (contrasts, contrasts[:half], contrasts[half:])
    return fmean(contrasts) <= 2 * error and all(abs(fmean(s)) <= 4 * error for s in stretches)


def _few_seem_unrelated(sentences: Sequence[Sentence]) -> bool:
    """A rewording shares its words. A translation has its length, and the words of its own side."""
    words = [{word for word in sentence if word.isalpha()} for sentence in sentences]
    sources, targets = words[::2], words[1::2]
    both = list(zip(sources, targets, strict=True))
    if fmean(len(a & b) / (min(len(a), len(b)) or 1) for a, b in both) > 0.34:
        return False
    lengths = [(sum(map(len, a)) + 1, sum(map(len, b)) + 1) for a, b in both]
    ratios = [log(a / b) for a, b in lengths]
    # One script may be much terser than another, but then it always is.
    uneven = fmean(map(abs, ratios)) > 0.45 and pstdev(ratios) > 0.35
    crossing = set().union(*sources) & set().union(*targets)
    strays = crossing - set().union(*(a & b for a, b in both))
    repeated = sum(sum(map(len, side)) - len(set().union(*side)) for side in (sources, targets))
    return uneven or 2 * len(strays) > repeated
