"""The word links of a pair that are worth scoring, and what the translation model says of them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dotgui.corpus import Ends, Pair
from dotgui.kernel import Flags, Floats, Ints
from dotgui.linking.learned.words.tokens import Tokens

_LIKELY = 0.002
_ANCHOR = 0.15
_STEPS = "BbonNh"
_SMALL = 100
"""In a pair with no more word pairs than this, all are candidates."""


@dataclass(frozen=True, slots=True)
class Candidates:
    """Link *k* joins the source word at `rows[k]` to the target word at `columns[k]`."""

    source: Tokens
    target: Tokens
    rows: Ints
    columns: Ints

    @classmethod
    def of(cls, pair: Pair, posteriors: Floats, associated: Flags) -> Candidates:
        """The likely or `associated` links, and those next to a good one in sentence or tree."""
        source, target = Tokens.of(pair.source), Tokens.of(pair.target)
        anchors = (posteriors > _ANCHOR).astype(np.float32)
        near = _adjacent(source, 2) @ anchors + anchors @ _adjacent(target, 2)
        near += _adjacent(source, 1, tree=False) @ anchors @ _adjacent(target, 1, tree=False)
        kept = (posteriors > _LIKELY) | associated | (near > 0) | (posteriors.size <= _SMALL)
        return cls(source, target, *np.nonzero(kept))

    def __len__(self) -> int:
        return len(self.rows)

    def marked(self, links: Iterable[Ends]) -> Flags:
        """A matrix of all word pairs, true for those among `links`."""
        rows = {word.id: place for place, word in enumerate(self.source.words)}
        columns = {word.id: place for place, word in enumerate(self.target.words)}
        matrix = np.zeros((len(rows), len(columns)), np.bool_)
        for source, target in links:
            if source in rows and target in columns:
                matrix[rows[source], columns[target]] = True
        return matrix

    def at(self, matrix: NDArray[Any]) -> NDArray[Any]:
        """Each candidate's value in a matrix of all word pairs."""
        return np.asarray(matrix[self.rows, self.columns])

    def around(self, matrix: NDArray[Any]) -> dict[str, NDArray[Any]]:
        """A matrix's values near each candidate, keyed by the step on each side.

        The steps are ``o`` none, ``b`` back, ``n`` next, ``B`` and ``N`` twice that, ``h`` head.
        """
        padded = np.zeros((matrix.shape[0] + 2, matrix.shape[1] + 2), matrix.dtype)
        padded[:-2, :-2] = matrix
        rows, columns = _steps(self.source, self.rows), _steps(self.target, self.columns)
        values = padded[rows[:, None], columns]
        return {s + t: values[i, j] for i, s in enumerate(_STEPS) for j, t in enumerate(_STEPS)}

    def properties(self, names: Iterable[str]) -> dict[str, Ints]:
        """Those of `names` that are a property of the source word, ``s.tag``, or the target."""
        sides = {"s.": (self.source, self.rows), "t.": (self.target, self.columns)}
        return {
            name: sides[name[:2]][0].properties[name[2:]][sides[name[:2]][1]]
            for name in names
            if name[:2] in sides
        }


def _steps(tokens: Tokens, places: Ints) -> Ints:
    return np.vstack((places + np.arange(-2, 3)[:, None], tokens.heads[places]))


def _adjacent(tokens: Tokens, distance: int, tree: bool = True) -> Floats:
    places = np.arange(len(tokens))
    adjacent = np.abs(places[:, None] - places) <= distance
    if tree:
        governs = tokens.heads[:, None] == places
        adjacent |= governs | governs.T
    return np.asarray(adjacent, np.float32)
