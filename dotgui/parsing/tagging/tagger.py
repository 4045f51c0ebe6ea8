"""P(tag | the sentence) for each word."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np

from dotgui.encoders import Encoder
from dotgui.kernel import Floats, Ints, kernel
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.parsing.tagging import crf
from dotgui.parsing.tagging.features import ABSENT, Hashes, features
from dotgui.progress import Progress, silent

_EPOCHS, _ADAPTING_EPOCHS = 5, 3
_SENTENCES_A_REPORT = 1000
_MOST_WEIGHTS = 1 << 23
_LEAST_PRIOR = 1e-4
_NEW_TAG_PRIOR = 0.05
"""Of a tag that the base lacks. A lower one would have to be outweighed, at the others' cost."""


class _Read(NamedTuple):
    """Some sentences as a tagger and its bases see them, with a row for each word."""

    hashes: Hashes
    vectors: Floats
    first: Ints
    """Where each sentence starts, and the last one ends."""


class Tagger:
    """Learns from `sentences` of forms and their `tags`, of which there must be at least one.

    With a `base`, it learns only where these sentences differ from what that tagger says.

    >>> tagger = Tagger([["we", "fish"], ["the", "fish"]], [["PRON", "VERB"], ["DET", "NOUN"]])
    >>> tagger.tag(["the", "fish"])
    ['DET', 'NOUN']
    """

    def __init__(
        self,
        sentences: Sequence[Sequence[str]],
        tags: Sequence[Sequence[str]],
        morphology: Morphology = NO_MORPHOLOGY,
        encoder: Encoder | None = None,
        base: Tagger | None = None,
        progress: Progress = silent,
    ) -> None:
        self._morphology, self._encoder, self._base = morphology, encoder, base
        inherited = base.tags if base else ()
        self.tags: tuple[str, ...] = (*inherited, *sorted(set(chain(*tags)) - set(inherited)))
        """The columns of `posteriors`."""
        length = sum(map(len, tags))
        self._bits = min(8 * length + 4096, _MOST_WEIGHTS // len(self.tags)).bit_length() - 1
        self.first_guesses: Ints = np.full(length, -1)
        """For each training word, the column of the tag that it got before it was learned from.

        They err as the tags of new text do, so a later model can learn how far to trust tags.
        """
        self._train(sentences, tags, progress)

    def posteriors(
        self, sentences: Sequence[Sequence[str]], progress: Progress = silent
    ) -> list[Floats]:
        """For each sentence, a row for each word and a column for each of `tags`."""
        if not any(sentences):
            return [np.zeros((0, len(self.tags))) for _ in sentences]
        read = self._read(sentences, progress)
        found = self._posteriors(read).astype(float)
        return [found[start:end] for start, end in pairwise(read.first.tolist())]

    def tag(self, forms: Sequence[str]) -> list[str]:
        """The likeliest tag of each word."""
        return [self.tags[best] for best in self.posteriors([forms])[0].argmax(axis=1)]

    def _train(
        self, sentences: Sequence[Sequence[str]], tags: Sequence[Sequence[str]], progress: Progress
    ) -> None:
        numbers = {tag: number for number, tag in enumerate(self.tags)}
        gold = np.array([numbers[tag] for tag in chain(*tags)])
        read = self._read(sentences, progress)
        words, first = self._words(read), read.first
        heights = 1 << self._bits, words.vectors.shape[1], len(numbers)
        weights, squares = (
            crf.Weights(*(np.zeros((height, len(numbers)), np.float32) for height in heights))
            for _ in range(2)
        )
        random, filled = np.random.default_rng(0), np.flatnonzero(np.diff(first))
        epochs = _ADAPTING_EPOCHS if self._base else _EPOCHS
        order = np.concatenate([random.permutation(filled) for _ in range(epochs)])
        for done in range(0, len(order), _SENTENCES_A_REPORT):
            progress("Training the tagger", done, len(order))
            some = order[done : done + _SENTENCES_A_REPORT]
            crf.train(weights, squares, words, gold, self.first_guesses, first, some, done)
        self.weights = crf.packed(weights)

    def _read(self, sentences: Sequence[Sequence[str]], progress: Progress) -> _Read:
        hashes = features(sentences, self._morphology)
        vectors: Floats = np.zeros((len(hashes), 0), np.float32)
        if self._encoder:
            vectors = standardised(np.concatenate(self._encoder.encode(sentences, progress)))
        return _Read(hashes, vectors, np.array([0, *accumulate(map(len, sentences))]))

    def _posteriors(self, read: _Read) -> Floats:
        return crf.posteriors(self.weights, self._words(read), read.first)

    def _words(self, read: _Read) -> crf.Words:
        rows = _rows(read.hashes, self._bits)
        if self._base is None:
            return crf.Words(rows, read.vectors, np.zeros((len(rows), 0), np.float32))
        prior = np.full((len(rows), len(self.tags)), _NEW_TAG_PRIOR, np.float32)
        prior[:, : len(self._base.tags)] = self._base._posteriors(read)
        prior += _LEAST_PRIOR
        return crf.Words(rows, read.vectors, np.log(prior, out=prior))


@kernel
def _rows(hashes: Hashes, bits: int) -> Ints:
    rows: Ints = np.empty(hashes.shape, np.int32)
    for word in range(len(rows)):
        for column in range(rows.shape[1]):
            own = hashes[word, column]
            rows[word, column] = -1 if own == ABSENT else np.int64(own >> np.uint64(64 - bits))
    return rows


def standardised(vectors: Floats) -> Floats:
    """Each row on one scale. Networks have a few huge dimensions, which would drown the rest."""
    scaled = vectors.astype(np.float32)
    scaled /= 1.25 * np.abs(scaled).mean(axis=1, keepdims=True) + 1e-6
    return scaled.clip(-3, 3, out=scaled)
