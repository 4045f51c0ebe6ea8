"""Judges from sentence lengths and shared words which trees belong together."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean, pstdev

from dotgui.corpus import Tree, leaves

Sentence = tuple[str, ...]


def sentence_of(tree: Tree | None) -> Sentence:
    """The lower-cased words; none for a tree that could not be read."""
    return tuple(w.form.lower() for w in leaves(tree.root) if not w.empty) if tree else ()


def likeness(one: Sentence, other: Sentence) -> float:
    """From 0 to 1: half for equal length and half for the same words."""
    if not one or not other:
        return 0.3
    lengths = sorted(sum(map(len, sentence)) + 1 for sentence in (one, other))
    shared = len(set(one) & set(other)) / len({*one, *other})
    return (lengths[0] / lengths[1] + shared) / 2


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
        return False
    near = [likeness(*two) for two in pairwise(sentences[:2000])]
    if not near:
        return True
    if fmean(near[::2]) > 0.55:
        return False
    if len(near) < 19:
        return True
    # A missing tree swaps the roles of the neighbours, so each stretch is judged by itself.
    contrasts = [a - b for a, b in zip(near[::2], near[1::2], strict=False)]
    error = pstdev(contrasts) / len(contrasts) ** 0.5
    half = len(contrasts) // 2
    stretches = (contrasts, contrasts[:half], contrasts[half:])
    return fmean(contrasts) <= 2 * error and all(abs(fmean(s)) <= 4 * error for s in stretches)
