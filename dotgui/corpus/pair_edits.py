"""Adding, copying, deleting and weighting the pairs of a corpus."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from dotgui.corpus.pair import Corpus, Pair, Status


def append_pair(corpus: Corpus, pair: Pair) -> Corpus:
    """The corpus with `pair` at its end, under an id that no other pair has."""
    return _inserted(corpus, len(corpus), pair)


def append_pairs(corpus: Corpus, pairs: Iterable[Pair]) -> Corpus:
    """Like `append_pair` for each of `pairs`."""
    taken = {other.id for other in corpus}
    free = (name for name in map(str, count(len(corpus) + 1)) if name not in taken)
    return replace(corpus, pairs=(*corpus.pairs, *(replace(p, id=next(free)) for p in pairs)))


def duplicate_pair(corpus: Corpus, index: int) -> Corpus:
    """Put an unreviewed copy of a pair right after it. Its trees give up their sentence ids."""
    pair = corpus[index]
    source, target = replace(pair.source, id=""), replace(pair.target, id="")
    copy = replace(pair, source=source, target=target, status=Status.UNREVIEWED)
    return _inserted(corpus, index + 1, copy)


def delete_pair(corpus: Corpus, index: int) -> Corpus:
    pairs = list(corpus.pairs)
    del pairs[index]
    return replace(corpus, pairs=tuple(pairs))


def weighted(pair: Pair, weight: float) -> Pair:
    """The pair, counted `weight` times by the grammar."""
    if not 0 <= weight < math.inf:
        raise ValueError("The weight must be a finite number, zero or more.")
    return replace(pair, weight=weight)


def toggle_excluded(pair: Pair) -> Pair:
    """Keep a pair from the grammar, or let it back in as unreviewed."""
    excluded = pair.status is Status.EXCLUDED
    return replace(pair, status=Status.UNREVIEWED if excluded else Status.EXCLUDED)


def _inserted(corpus: Corpus, index: int, pair: Pair) -> Corpus:
    taken = {other.id for other in corpus}
    pair_id = next(name for name in map(str, count(len(corpus) + 1)) if name not in taken)
    pairs = (*corpus.pairs[:index], replace(pair, id=pair_id), *corpus.pairs[index:])
    return replace(corpus, pairs=pairs)
