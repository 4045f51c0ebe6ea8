"""Whether induced trees serve some pairs better than parsed ones, on pairs that are held out."""

import math
from collections.abc import Callable, Sequence

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.grammar.options import Options
from dotgui.induction.runs import Words
from dotgui.linking.implicit import link_unlinked
from dotgui.model.model import Model
from dotgui.progress import Progress

Trees = Sequence[tuple[Tree, Tree]]

_FEWEST, _MOST = 30, 120
_HELD_OUT = 4
"""One pair in this many."""
_LONGEST = 25
_TREES_ALONE = Options(without=("surface-rules", "exemplars", "ranker"))


def induced_serve_better(
    sentences: Sequence[tuple[Words, Words]],
    parsed: Trees,
    induce: Callable[[Sequence[tuple[Words, Words]]], Trees],
    progress: Progress,
) -> bool:
    """Real categories are worth having, so induced trees must win by a sign test (z > 1.64)."""
    short = [n for n, (source, _) in enumerate(sentences) if len(source) <= _LONGEST]
    size = min(len(short), _MOST)
    if size < _FEWEST:
        return False
    chosen = [short[place * len(short) // size] for place in range(size)]
    kept = [n for place, n in enumerate(chosen) if place % _HELD_OUT]
    held_out = [sentences[n] for n in chosen[::_HELD_OUT]]

    def report(_activity: str, done: int, total: int) -> None:
        progress("Comparing parsed and induced trees", done, total)

    right = _right([parsed[n] for n in kept], held_out, report)
    if not _significant(len(held_out) - len(right), 0):
        return False
    rival = _right(induce([sentences[n] for n in kept]), held_out, report)
    return _significant(len(rival - right), len(right - rival))


def _significant(wins: int, losses: int) -> bool:
    return wins - losses > 1.64 * math.sqrt(wins + losses)


def _right(trees: Trees, held_out: Sequence[tuple[Words, Words]], progress: Progress) -> set[int]:
    corpus = Corpus(tuple(Pair(str(n), *both) for n, both in enumerate(trees)))
    model = Model(link_unlinked(corpus, progress), _TREES_ALONE)
    return {
        number
        for number, (source, target) in enumerate(held_out)
        for best in model.transform(" ".join(source), n=1, quick=True, progress=progress)
        if best.sentence.replace(" ", "").lower() == "".join(target).lower()
    }
