"""The plain model's grammar for one direction, kept up to date pair by pair."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dotgui.corpus import Pair
from dotgui.grammar.addresses import AddressBook
from dotgui.grammar.minimal import cut_pair
from dotgui.grammar.reduction import Exemplar, Reduction
from dotgui.progress import Progress


class Reducer:
    """Reduces successive versions of a corpus, cutting only the pairs that it has not seen."""

    def __init__(self, reverse: bool) -> None:
        self._reverse = reverse
        self._book = AddressBook()
        # By id(pair). Holding the pair keeps its id from being reused.
        self._seen: dict[int, tuple[Pair, Exemplar]] = {}

    def reduce(self, pairs: Sequence[Pair], progress: Progress) -> Reduction:
        for done, pair in enumerate(pairs):
            if id(pair) not in self._seen:
                progress("Learning", done, len(pairs))
                addresses = self._book.enter(cut_pair(pair.swapped() if self._reverse else pair))
                self._seen[id(pair)] = pair, Exemplar(pair.id, pair.weight, np.array(addresses))
        self._seen = {id(pair): self._seen[id(pair)] for pair in pairs}
        return Reduction(self._book, [self._seen[id(pair)][1] for pair in pairs])
