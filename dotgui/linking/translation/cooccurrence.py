"""Which words of a parallel text meet in a sentence pair, as arrays that counts can be kept in."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from dotgui.kernel import Floats, Ints
from dotgui.linking.linker import ParallelText


@dataclass(frozen=True, slots=True)
class Cells:
    """Word tokens and token pairs by their numbers in a `Cooccurrence`. 0 stands for unseen."""

    sources: Ints
    targets: Ints
    pairs: Ints
    """Indexed [source, target]."""


@dataclass(frozen=True, eq=False)
class Cooccurrence:
    """Numbers the words of each side, cut to `letters`, and the pairs of them that meet."""

    letters: int | None
    sources: Mapping[str, int]
    targets: Mapping[str, int]
    keys: Ints
    """Each pair as source · width + target, in ascending order."""
    together: Ints
    """For each pair, the number of sentence pairs that hold it."""
    source_sentences: Ints
    target_sentences: Ints

    @classmethod
    def of(cls, sentences: ParallelText, letters: int | None) -> Cooccurrence:
        sources: dict[str, int] = {}
        targets: dict[str, int] = {}
        rows = [_types(source, letters, sources) for source, _ in sentences]
        columns = [_types(target, letters, targets) for _, target in sentences]
        width = len(targets) + 1
        met = [(s[:, None] * width + t).ravel() for s, t in zip(rows, columns, strict=True)]
        unseen = np.zeros(1, np.int64)
        keys, together = np.unique(np.concatenate([unseen, *met]), return_counts=True)
        together[0] = 0
        in_source, in_target = (np.bincount(np.concatenate([unseen, *s])) for s in (rows, columns))
        return cls(letters, sources, targets, keys, together, in_source, in_target)

    def cells(self, source: Sequence[str], target: Sequence[str]) -> Cells:
        cut = slice(self.letters)
        sources = np.array([self.sources.get(form.lower()[cut], 0) for form in source], np.int64)
        targets = np.array([self.targets.get(form.lower()[cut], 0) for form in target], np.int64)
        keys = sources[:, None] * (len(self.targets) + 1) + targets
        places = np.searchsorted(self.keys, keys) % len(self.keys)
        return Cells(sources, targets, (places * (self.keys[places] == keys)).astype(np.int32))

    def dice(self, cells: Cells) -> Floats:
        """2 · c(s, t) / (c(s) + c(t)), counted in sentence pairs."""
        apart = self.source_sentences[cells.sources, None] + self.target_sentences[cells.targets]
        return np.asarray(2 * self.together[cells.pairs] / apart)


def _types(forms: Sequence[str], letters: int | None, numbers: dict[str, int]) -> Ints:
    found = {numbers.setdefault(form.lower()[:letters], len(numbers) + 1) for form in forms}
    return np.array(list(found), np.int64)
