"""The words that one sentence of a pair has and the other lacks."""

from collections import Counter

from dotgui.corpus import Pair, Side

_LEAST_SHARED = 0.5


def differing_words(pair: Pair, side: Side) -> set[int]:
    """The ids of the words on `side` that have no copy on the other, letter case aside.

    Sentences with little in common, such as translations, have none: all would be marked.
    """
    own, other = (
        {word.id: word.form.casefold() for word in tree.pronounced}
        for tree in (
            (pair.source, pair.target) if side is Side.SOURCE else (pair.target, pair.source)
        )
    )
    spare = Counter(own.values()) & Counter(other.values())
    # Punctuation and figures are the same in any language, and so tell nothing.
    shared, *totals = (
        sum(form[:1].isalpha() for form in forms)
        for forms in (spare.elements(), own.values(), other.values())
    )
    if shared < _LEAST_SHARED * min(totals):
        return set()
    ends = (link.ends if side is Side.SOURCE else link.ends[::-1] for link in pair.links)
    copied = {near for near, far in ends if near in own and own[near] == other.get(far)}
    differing = set()
    for word_id in sorted(own, key=lambda word_id: word_id not in copied):
        spare[own[word_id]] -= 1
        if spare[own[word_id]] < 0:
            differing.add(word_id)
    return differing
