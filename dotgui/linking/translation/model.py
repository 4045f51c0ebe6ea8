"""Word translation probabilities, learned from sentence pairs without links.

IBM Model 1 and then the HMM are trained in both directions by agreement (Liang, Taskar and Klein
2006): a link counts with the product of its two posteriors. A word's counts are smoothed with
those of its first letters, from the shortest prefix up,

    P(t | s) = (c(s, t) + α · P(t' | s') · c(t) / c(t')) / (c(s) + α)

where s' and t' are the next shorter prefixes. A share of the probability goes by spelling.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats
from dotgui.linking.linker import ParallelText
from dotgui.linking.translation.cognates import likeness
from dotgui.linking.translation.cooccurrence import Cells, Cooccurrence
from dotgui.linking.translation.hmm import forward_backward, initial_jumps, model_one
from dotgui.progress import Progress, silent

_PREFIXES = (3, 5, None)
_MODEL_ONE_ROUNDS = 3
_HMM_ROUNDS = 4
_SMOOTHING = 3.0
"""α: how many observations the shorter prefix is worth."""
_SPELLING = 0.1
_ENTRY = 2.0
"""How many observations a dictionary entry is worth."""
_STAGE = "Learning word translations"


class Estimates(NamedTuple):
    """What the model says of each two words of a sentence pair, by [source, target]."""

    forward: Floats
    """P(t | s). It is positive, for unknown words too."""
    backward: Floats
    """P(s | t)."""
    forward_links: Floats
    """The probability that the two are linked, where the source emits the target."""
    backward_links: Floats

    @property
    def posteriors(self) -> Floats:
        return (self.forward_links + self.backward_links) / 2


@dataclass(frozen=True, slots=True)
class _Grid:
    """A sentence pair, looked up once."""

    levels: tuple[Cells, ...]
    alike: Floats

    @classmethod
    def of(
        cls, tables: Sequence[Cooccurrence], source: Sequence[str], target: Sequence[str]
    ) -> _Grid:
        # Two letters in five are shared by chance, and say nothing.
        alike = np.maximum((likeness(source, target)[0] - 0.4) / 0.6, 0) ** 2
        return cls(tuple(table.cells(source, target) for table in tables), alike.astype(np.float32))


@dataclass(frozen=True, slots=True)
class _Counts:
    """Expected links for one length of prefix: of each pair, and of each word with any other."""

    pairs: Floats
    sources: Floats
    targets: Floats

    @classmethod
    def of(cls, table: Cooccurrence, pairs: Floats) -> _Counts:
        sources, targets = np.divmod(table.keys, len(table.targets) + 1)
        return cls(
            pairs,
            np.bincount(sources, pairs, len(table.sources) + 1).astype(float),
            np.bincount(targets, pairs, len(table.targets) + 1).astype(float),
        )


@dataclass(frozen=True, eq=False)
class TranslationModel:
    """Translation probabilities and link posteriors. Matrices are indexed [source, target].

    >>> model = TranslationModel.train([(["le", "chat"], ["the", "cat"]), (["le"], ["the"])])
    >>> model.posteriors(["le", "chat"], ["the", "cat"]).argmax(axis=1).tolist()
    [0, 1]
    """

    tables: tuple[Cooccurrence, ...]
    """From the shortest prefix to whole words."""
    _counts: tuple[_Counts, ...]
    _jumps: tuple[Floats, Floats]
    _tokens: tuple[int, int]

    @classmethod
    def train(
        cls,
        sentences: ParallelText,
        dictionary: Iterable[tuple[str, str]] = (),
        progress: Progress = silent,
    ) -> TranslationModel:
        """Learn from pairs of word sequences, and from pairs of words known to be translations."""
        entries = [(source.split(), target.split()) for source, target in dictionary]
        text = [(source, target) for source, target in sentences if source and target]
        known = len(text)
        text += [(source, target) for source, target in entries if source and target]
        rounds = _MODEL_ONE_ROUNDS + _HMM_ROUNDS
        total = (rounds + 1) * len(text)
        progress(_STAGE, 0, total)
        tables = tuple(Cooccurrence.of(text, letters) for letters in _PREFIXES)
        grids = []
        for done, (source, target) in enumerate(text):
            progress(_STAGE, done, total)
            grids.append(_Grid.of(tables, source, target))
        tokens = sum(len(source) for source, _ in text), sum(len(target) for _, target in text)
        counts = tuple(_Counts.of(table, np.zeros(len(table.keys))) for table in tables)
        model = cls(tables, counts, (initial_jumps(), initial_jumps()), tokens)
        for round_ in range(rounds):
            links = [np.zeros(len(table.keys)) for table in tables]
            jumps = initial_jumps(), initial_jumps()
            for done, grid in enumerate(grids):
                progress(_STAGE, (round_ + 1) * len(text) + done, total)
                if done >= known:
                    agreed = np.full(grid.alike.shape, _ENTRY / grid.alike.size)
                elif round_ < _MODEL_ONE_ROUNDS:
                    agreed = model._unordered(grid)
                else:
                    agreed = np.multiply(*model._ordered(grid, jumps))
                for found, cells in zip(links, grid.levels, strict=True):
                    np.add.at(found, cells.pairs.ravel(), agreed.ravel())
            model = cls(tables, tuple(map(_Counts.of, tables, links)), jumps, tokens)
        progress(_STAGE, total, total)
        return model

    def posteriors(self, source: Sequence[str], target: Sequence[str]) -> Floats:
        """The probability that each two words are linked: the mean of the two directions."""
        return self.estimates(source, target).posteriors

    def estimates(self, source: Sequence[str], target: Sequence[str]) -> Estimates:
        if not (source and target):
            return Estimates(*np.zeros((4, len(source), len(target))))
        grid = _Grid.of(self.tables, source, target)
        links = self._ordered(grid, (initial_jumps(), initial_jumps()))
        return Estimates(*self._emissions(grid), *links)

    def _shares(self, grid: _Grid, level: int) -> tuple[Floats, Floats]:
        """How frequent each source word and each target word is."""
        table, cells = self.tables[level], grid.levels[level]
        return (
            table.source_sentences[cells.sources] / (self._tokens[0] + 1),
            table.target_sentences[cells.targets] / (self._tokens[1] + 1),
        )

    def _emissions(self, grid: _Grid) -> tuple[Floats, Floats]:
        # Each is kept as P(t | s) / P(t), which carries over from one prefix to the next.
        forward = backward = np.ones(grid.alike.shape)
        for level, (counts, cells) in enumerate(zip(self._counts, grid.levels, strict=True)):
            sources, targets = self._shares(grid, level)
            links = counts.pairs[cells.pairs]
            forward = links / targets + _SMOOTHING * forward
            forward /= counts.sources[cells.sources, None] + _SMOOTHING
            backward = links / sources[:, None] + _SMOOTHING * backward
            backward /= counts.targets[cells.targets] + _SMOOTHING
        spelt = _SPELLING * grid.alike.astype(float)
        return (
            (1 - _SPELLING) * np.minimum(forward * targets, 1) + spelt,
            (1 - _SPELLING) * np.minimum(backward * sources[:, None], 1) + spelt,
        )

    def _unordered(self, grid: _Grid) -> Floats:
        forward, backward = self._emissions(grid)
        sources, targets = self._shares(grid, -1)
        return model_one(forward, targets) * model_one(backward.T, sources).T

    def _ordered(self, grid: _Grid, jumps: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
        forward, backward = self._emissions(grid)
        sources, targets = self._shares(grid, -1)
        return (
            forward_backward(forward, targets, self._jumps[0], jumps[0]),
            forward_backward(backward.T.copy(), sources, self._jumps[1], jumps[1]).T,
        )
