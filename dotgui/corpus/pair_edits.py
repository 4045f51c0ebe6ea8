"""Adding, copying, deleting and weighting the pairs of a corpus."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from dotgui.corpus.headers import only_pairs, without_header
from dotgui.corpus.pair import Corpus, Pair, Side, Status


def append_pair(corpus: Corpus, pair: Pair) -> Corpus:
    """The corpus with `pair` at its end, under an id that no other pair has."""
    return append_pairs(corpus, [pair])


def append_pairs(corpus: Corpus, pairs: Iterable[Pair]) -> Corpus:
    """Like `append_pair` for each of `pairs`."""
    free = _free_ids(corpus)
    return replace(corpus, pairs=(*corpus.pairs, *(replace(p, id=next(free)) for p in pairs)))


def duplicate_pair(corpus: Corpus, index: int) -> Corpus:
    """Put an unreviewed copy of a pair right after it. Its trees give up their sentence ids."""
    pair = corpus[index]
    source, target = (without_header(replace(pair.tree(side), id="")) for side in Side)
    pair_id = next(_free_ids(corpus))
    copy = replace(pair, id=pair_id, source=source, target=target, status=Status.UNREVIEWED)
    return replace(corpus, pairs=(*corpus.pairs[: index + 1], copy, *corpus.pairs[index + 1 :]))


def delete_pair(corpus: Corpus, index: int) -> Corpus:
    gone = range(len(corpus))[index]
    return only_pairs(corpus, lambda other: other != gone)


def weighted(pair: Pair, weight: float) -> Pair:
    """The pair, counted `weight` times by the grammar."""
    if not 0 <= weight < math.inf:
        raise ValueError("The weight must be a finite number, zero or more.")
    return replace(pair, weight=weight)


def toggle_excluded(pair: Pair) -> Pair:
    """Keep a pair from the grammar, or let it back in as unreviewed."""
    excluded = pair.status is Status.EXCLUDED
    return replace(pair, status=Status.UNREVIEWED if excluded else Status.EXCLUDED)


def _free_ids(corpus: Corpus) -> Iterator[str]:
    taken = {pair.id for pair in corpus}
    return (name for name in map(str, count(len(corpus) + 1)) if name not in taken)
