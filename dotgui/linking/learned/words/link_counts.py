"""How often words like a candidate's were linked in the training pairs.

A training pair is described by the counts of all the others. With its own links counted, a rare
word pair would give the answer away, and the aligner would learn to trust that.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from dotgui.kernel import Flags, Ints
from dotgui.linking.learned.words.candidates import Candidates
from dotgui.linking.learned.words.templates import SIZE, Templates, binned

_KEYS = Templates("s.form+t.form s.lemma+t.lemma s.prefix+t.prefix s.fine+t.form s.form+t.tag")
_NAMES = ("forms", "lemmas", "prefixes", "tag-form", "form-tag")


@dataclass(frozen=True, slots=True)
class Tally:
    """What one pair adds to the counts."""

    keys: Ints
    linked: Flags

    @classmethod
    def of(cls, candidates: Candidates, linked: Flags) -> Tally:
        return cls(_KEYS.features(candidates.properties(_KEYS.names)), linked)


@dataclass(frozen=True, slots=True)
class LinkCounts:
    met: Ints
    linked: Ints

    @classmethod
    def empty(cls) -> LinkCounts:
        return cls(np.zeros(SIZE, np.int32), np.zeros(SIZE, np.int32))

    def changed(self, added: Iterable[Tally], dropped: Iterable[Tally] = ()) -> LinkCounts:
        met, linked = self.met.copy(), self.linked.copy()
        for tallies, sign in ((added, np.int32(1)), (dropped, np.int32(-1))):
            for tally in tallies:
                np.add.at(met, tally.keys.ravel(), sign)
                np.add.at(linked, tally.keys[tally.linked].ravel(), sign)
        return LinkCounts(met, linked)

    def columns(self, candidates: Candidates, own: Tally | None = None) -> dict[str, Ints]:
        """For each kind of key, the binned rate of linking and amount of evidence, less `own`."""
        keys = _KEYS.features(candidates.properties(_KEYS.names))
        met, linked = self.met[keys], self.linked[keys]
        if own is not None:
            same = np.unique(keys.ravel(), return_inverse=True)[1].reshape(keys.shape)
            met = met - np.bincount(same.ravel())[same]
            linked = linked - np.bincount(same[own.linked].ravel(), minlength=keys.size)[same]
        rate = binned(linked / np.maximum(met, 1), 0, 0.05, 0.15, 0.3, 0.5, 0.75)
        return dict(zip(_NAMES, (8 * binned(met, 0, 1, 4, 15) + rate).T, strict=True))
