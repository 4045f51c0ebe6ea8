"""The words that one sentence of a pair has and the other lacks."""

from collections import Counter
from collections.abc import Sequence

from dotgui.corpus import Ends, Pair, Side

_LEAST_SHARED = 0.5


def are_translations(pairs: Sequence[Pair]) -> bool:
    """Whether the sentences of most pairs have little in common, as in two languages."""
    return 2 * sum(map(_shares_little, pairs)) > len(pairs)


def _shares_little(pair: Pair) -> bool:
    # Punctuation and figures are the same in any language, and so tell nothing.
    source, target = (
        Counter(w.form.casefold() for w in tree.pronounced if w.form[:1].isalpha())
        for tree in (pair.source, pair.target)
    )
    return (source & target).total() < _LEAST_SHARED * min(source.total(), target.total())


def copies(pair: Pair) -> set[Ends]:
    """The links of each word that is linked to two or more copies of itself, letter case aside."""
    source, target = ({w.id: w.form.casefold() for w in pair.tree(side).words} for side in Side)
    claims = (link.ends for link in pair.links if link.confidence)
    alike = {(s, t) for s, t in claims if s in source and source[s] == target.get(t)}
    sources, targets = Counter(s for s, _ in alike), Counter(t for _, t in alike)
    repeated = {(s, t) for s, t in alike if sources[s] > 1 or targets[t] > 1}
    return repeated if repeated and not _shares_little(pair) else set()


def differing_words(pair: Pair, side: Side) -> set[int]:
    """The ids of the words on `side` that have no copy on the other, letter case aside.

    Sentences with little in common, such as translations, have none: all would be marked.
    """
    if _shares_little(pair):
        return set()
    own, other = (
        {word.id: word.form.casefold() for word in tree.pronounced}
        for tree in (
            (pair.source, pair.target) if side is Side.SOURCE else (pair.target, pair.source)
        )
    )
    spare = Counter(own.values()) & Counter(other.values())
    ends = (link.ends if side is Side.SOURCE else link.ends[::-1] for link in pair.links)
    copied = {near for near, far in ends if near in own and own[near] == other.get(far)}
    differing = set()
    for word_id in sorted(own, key=lambda word_id: word_id not in copied):
        spare[own[word_id]] -= 1
        if spare[own[word_id]] < 0:
            differing.add(word_id)
    return differing
