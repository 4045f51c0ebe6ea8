"""Finds which sentences belong in one pair, from the links between their nodes."""

from collections import Counter
from collections.abc import Iterable, Sequence

MAX_SENTENCES = 12
"""The most sentences that links may draw into one pair, both sides counted."""

Sentence = tuple[int, int]
"""A side, 0 or 1, and a place in that side's treebank."""


def sentence_groups(
    stated: Iterable[Sequence[Sentence]], linked: Iterable[tuple[Sentence, Sentence]]
) -> dict[Sentence, list[Sentence]]:
    """The sorted group of each sentence that has a partner.

    A few stray links can chain a whole treebank together. So sentences that share more links are
    joined first, and no link makes a group larger than `MAX_SENTENCES`.
    """
    groups: dict[Sentence, list[Sentence]] = {}

    def join(one: Sentence, other: Sentence, limit: float) -> None:
        first, second = groups.get(one, [one]), groups.get(other, [other])
        if first is not second and len(first) + len(second) <= limit:
            groups.update(dict.fromkeys(both := sorted({*first, *second}), both))

    for sentences in stated:
        if not any(sentence in groups for sentence in sentences):
            groups.update(dict.fromkeys(sentences, sorted(set(sentences))))
    shared = Counter(linked)
    for one, other in sorted(shared, key=lambda two: (-shared[two], two)):
        join(one, other, MAX_SENTENCES)
    return groups
