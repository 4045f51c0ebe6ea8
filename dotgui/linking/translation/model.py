"""Word translation probabilities, learned from sentence pairs without links.

IBM Model 1 and then the HMM are trained in both directions by agreement (Liang, Taskar and Klein
2006): a link counts with the product of its two posteriors. A word's counts are smoothed with
those of its first letters, from the shortest prefix up,

    P(t | s) = (c(s, t) + α · P(t' | s') · c(t) / c(t')) / (c(s) + α)

where s' and t' are the next shorter prefixes. A share of the probability goes by spelling. An
encoder's affinities multiply it.

A sentence pair's own links mostly do not count as evidence for themselves (leaving one out). Two
rare words that meet once would otherwise come to look like sure translations.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from dotgui.encoders import Encoder
from dotgui.kernel import Floats, Ints, kernel
from dotgui.linking.linker import ParallelText
from dotgui.linking.translation.cognates import likeness
from dotgui.linking.translation.cooccurrence import Cells, Cooccurrence
from dotgui.linking.translation.hmm import forward_backward, initial_jumps, model_one
from dotgui.linking.translation.similarity import affinities, cosines
from dotgui.progress import Progress, silent

_PREFIXES = (3, 5, None)
_MODEL_ONE_ROUNDS = 3
_HMM_ROUNDS = 4
_SMOOTHING = 3.0
"""α: how many observations the shorter prefix is worth."""
_SPELLING = 0.1
_ENTRY = 2.0
"""How many observations a dictionary entry, or a pair of single words, is worth."""
_LEFT_OUT = 0.9
"""The share of a pair's own links that does not count for it."""
_FEW_PAIRS = 10
"""With this many pairs it is half that, since there is little else to go by."""
_STAGE = "Learning word translations"


_Key = tuple[tuple[str, ...], tuple[str, ...]]


class Estimates(NamedTuple):
    """What the model says of each two words of a sentence pair, by [source, target]."""

    forward: Floats
    """P(t | s). It is positive, for unknown words too."""
    backward: Floats
    """P(s | t)."""
    forward_links: Floats
    """The probability that the two are linked, where the source emits the target."""
    backward_links: Floats
    cosines: Floats | None = None
    """Of the words' vectors, if there is an encoder."""

    @property
    def posteriors(self) -> Floats:
        return (self.forward_links + self.backward_links) / 2

    @property
    def confidences(self) -> Floats:
        """The chance that a link is right, which is far below its posterior where little is known.

        Word order alone can make a posterior nearly 1. So it is weighed with the evidence that the
        two words are translations at all, in a logistic curve.
        """
        order = 0.4 * np.log((self.posteriors + 0.01) / (1.01 - self.posteriors))
        if self.cosines is None:
            evidence = 2.5 + 0.4 * np.log(self.forward * self.backward)
        else:
            evidence = 6.0 * self.cosines - 2.5
        return np.asarray(expit(order + evidence))


@dataclass(frozen=True, slots=True)
class _Grid:
    """A sentence pair, looked up once."""

    levels: tuple[Cells, ...]
    alike: Floats
    cosines: Floats | None

    @classmethod
    def of(
        cls,
        tables: Sequence[Cooccurrence],
        source: Sequence[str],
        target: Sequence[str],
        encoder: Encoder | None,
    ) -> _Grid:
        # Two letters in five are shared by chance, and say nothing.
        alike = np.maximum((likeness(source, target)[0] - 0.4) / 0.6, 0) ** 2
        levels = tuple(table.cells(source, target) for table in tables)
        similar = cosines(*encoder.encode([source, target])) if encoder else None
        return cls(levels, alike.astype(np.float32), similar)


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
    _encoder: Encoder | None = None
    _own: Mapping[_Key, Floats] = field(default_factory=dict)
    """What is left out of the counts for each sentence pair."""

    @classmethod
    def train(
        cls,
        sentences: ParallelText,
        dictionary: Iterable[tuple[str, str]] = (),
        progress: Progress = silent,
        encoder: Encoder | None = None,
    ) -> TranslationModel:
        """Learn from pairs of word sequences, and from pairs of words known to be translations."""
        entries = [(source.split(), target.split()) for source, target in dictionary]
        text = [(source, target) for source, target in sentences if source and target]
        known = len(text)
        if encoder:
            encoder.encode([sentence for both in text for sentence in both], progress)
        text += [(source, target) for source, target in entries if source and target]
        rounds = _MODEL_ONE_ROUNDS + _HMM_ROUNDS
        total = (rounds + 1) * len(text)
        progress(_STAGE, 0, total)
        tables = tuple(Cooccurrence.of(text, letters) for letters in _PREFIXES)
        grids = []
        for done, (source, target) in enumerate(text):
            progress(_STAGE, done, total)
            grids.append(_Grid.of(tables, source, target, encoder if done < known else None))
        tokens = sum(len(source) for source, _ in text), sum(len(target) for _, target in text)
        counts = tuple(_Counts.of(table, np.zeros(len(table.keys))) for table in tables)
        model = cls(tables, counts, (initial_jumps(), initial_jumps()), tokens)
        own: list[Floats | None] = [None] * len(grids)
        left_out = _LEFT_OUT * known / (known + _FEW_PAIRS)
        for round_ in range(rounds):
            links = [np.zeros(len(table.keys)) for table in tables]
            jumps = initial_jumps(), initial_jumps()
            for done, grid in enumerate(grids):
                progress(_STAGE, (round_ + 1) * len(text) + done, total)
                if done >= known or grid.alike.size == 1:
                    agreed = np.full(grid.alike.shape, _ENTRY / grid.alike.size)
                elif round_ < _MODEL_ONE_ROUNDS:
                    agreed = model._unordered(grid, own[done])
                else:
                    agreed = np.multiply(
                        *model._ordered(grid, model._emissions(grid, own[done]), jumps)
                    )
                own[done] = (left_out * agreed).astype(np.float32)
                for found, cells in zip(links, grid.levels, strict=True):
                    np.add.at(found, cells.pairs.ravel(), agreed.ravel())
            model = cls(tables, tuple(map(_Counts.of, tables, links)), jumps, tokens)
        progress(_STAGE, total, total)
        keys = ((tuple(source), tuple(target)) for source, target in text[:known])
        given = {key: links for key, links in zip(keys, own, strict=False) if links is not None}
        return replace(model, _encoder=encoder, _own=given)

    def posteriors(self, source: Sequence[str], target: Sequence[str]) -> Floats:
        """The probability that each two words are linked: the mean of the two directions."""
        return self.estimates(source, target).posteriors

    def estimates(self, source: Sequence[str], target: Sequence[str]) -> Estimates:
        if not (source and target):
            return Estimates(*np.zeros((4, len(source), len(target))))
        grid = _Grid.of(self.tables, source, target, self._encoder)
        emissions = self._emissions(grid, self._own.get((tuple(source), tuple(target))))
        links = self._ordered(grid, emissions, (initial_jumps(), initial_jumps()))
        return Estimates(*emissions, *links, grid.cosines)

    def _shares(self, grid: _Grid, level: int) -> tuple[Floats, Floats]:
        """How frequent each source word and each target word is."""
        table, cells = self.tables[level], grid.levels[level]
        return (
            table.source_sentences[cells.sources] / (self._tokens[0] + 1),
            table.target_sentences[cells.targets] / (self._tokens[1] + 1),
        )

    def _emissions(self, grid: _Grid, own: Floats | None) -> tuple[Floats, Floats]:
        # Each is kept as P(t | s) / P(t), which carries over from one prefix to the next.
        forward = backward = np.ones(grid.alike.shape)
        for level, (counts, cells) in enumerate(zip(self._counts, grid.levels, strict=True)):
            sources, targets = self._shares(grid, level)
            links = counts.pairs[cells.pairs]
            by_source, by_target = counts.sources[cells.sources], counts.targets[cells.targets]
            if own is not None:
                _leave_out(own, cells.sources, cells.targets, links, by_source, by_target)
            forward = links / targets + _SMOOTHING * forward
            forward /= by_source[:, None] + _SMOOTHING
            backward = links / sources[:, None] + _SMOOTHING * backward
            backward /= by_target + _SMOOTHING
        spelt = _SPELLING * grid.alike.astype(float)
        return (
            (1 - _SPELLING) * np.minimum(forward * targets, 1) + spelt,
            (1 - _SPELLING) * np.minimum(backward * sources[:, None], 1) + spelt,
        )

    def _unordered(self, grid: _Grid, own: Floats | None) -> Floats:
        forward, backward = _with_encoder(grid, self._emissions(grid, own))
        sources, targets = self._shares(grid, -1)
        return model_one(forward, targets) * model_one(backward.T, sources).T

    def _ordered(
        self, grid: _Grid, emissions: tuple[Floats, Floats], jumps: tuple[Floats, Floats]
    ) -> tuple[Floats, Floats]:
        forward, backward = _with_encoder(grid, emissions)
        sources, targets = self._shares(grid, -1)
        return (
            forward_backward(forward, targets, self._jumps[0], jumps[0]),
            forward_backward(backward.T.copy(), sources, self._jumps[1], jumps[1]).T,
        )


def _with_encoder(grid: _Grid, emissions: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
    factor = 1.0 if grid.cosines is None else affinities(grid.cosines)
    return emissions[0] * factor, emissions[1] * factor


@kernel
def _leave_out(
    own: Floats, sources: Ints, targets: Ints, links: Floats, by_source: Floats, by_target: Floats
) -> None:
    """Take a sentence pair's `own` links out of the counts of its words."""
    rows = np.array([np.argmax(sources == source) for source in sources])
    columns = np.array([np.argmax(targets == target) for target in targets])
    by_type = np.zeros(own.shape)
    for i, row in enumerate(rows):
        for j, column in enumerate(columns):
            by_type[row, column] += own[i, j]
    for i, row in enumerate(rows):
        by_source[i] -= by_type[row].sum()
        for j, column in enumerate(columns):
            links[i, j] = max(links[i, j] - by_type[row, column], 0.0)
    for j, column in enumerate(columns):
        by_target[j] -= by_type[:, column].sum()
