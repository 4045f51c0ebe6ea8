"""P(tag | the sentence) for each word."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np

from dotgui.encoders import Encoder
from dotgui.kernel import Floats, Ints
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.parsing.tagging import crf
from dotgui.parsing.tagging.features import ABSENT, features
from dotgui.progress import Progress, silent

_EPOCHS = 5
_SENTENCES_A_REPORT = 1000
_MOST_WEIGHTS = 1 << 23
_LEAST_PRIOR = 1e-4
_NEW_TAG_PRIOR = 0.05
"""Of a tag that the base lacks. A lower one would have to be outweighed, at the others' cost."""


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
        words, steps = self._words(sentences, progress), np.exp(self._weights.transitions)
        scores = crf.scores_of(self._weights, words, 0, words.features)
        unused = np.zeros(steps.shape)
        return [
            crf.marginals(own, steps, unused) if len(own) else own
            for own in np.split(scores, _firsts(sentences)[1:-1])
        ]

    def tag(self, forms: Sequence[str]) -> list[str]:
        """The likeliest tag of each word."""
        return [self.tags[best] for best in self.posteriors([forms])[0].argmax(axis=1)]

    def _train(
        self, sentences: Sequence[Sequence[str]], tags: Sequence[Sequence[str]], progress: Progress
    ) -> None:
        numbers = {tag: number for number, tag in enumerate(self.tags)}
        gold = np.array([numbers[tag] for tag in chain(*tags)])
        words, first = self._words(sentences, progress), _firsts(sentences)
        heights = 1 << self._bits, words.vectors.shape[1], len(numbers)
        self._weights, squares = (
            crf.Weights(*(np.zeros((height, len(numbers)), np.float32) for height in heights))
            for _ in range(2)
        )
        random, filled = np.random.default_rng(0), np.flatnonzero(np.diff(first))
        order = np.concatenate([random.permutation(filled) for _ in range(_EPOCHS)])
        for done in range(0, len(order), _SENTENCES_A_REPORT):
            progress("Training the tagger", done, len(order))
            some = order[done : done + _SENTENCES_A_REPORT]
            crf.train(self._weights, squares, words, gold, self.first_guesses, first, some, done)

    def _words(self, sentences: Sequence[Sequence[str]], progress: Progress) -> crf.Words:
        hashes = features(sentences, self._morphology)
        rows = (hashes >> np.uint64(64 - self._bits)).astype(np.int32, order="C")
        rows[hashes == ABSENT] = -1
        vectors: Floats = np.zeros((len(rows), 0), np.float32)
        prior = vectors
        if self._encoder:
            vectors = standardised(np.concatenate(self._encoder.encode(sentences, progress)))
        if self._base:
            shares = np.concatenate(self._base.posteriors(sentences, progress), dtype=np.float32)
            shares = np.pad(
                shares,
                ((0, 0), (0, len(self.tags) - shares.shape[1])),
                constant_values=_NEW_TAG_PRIOR,
            )
            prior = np.log(shares + np.float32(_LEAST_PRIOR))
        return crf.Words(rows, vectors, prior)


def standardised(vectors: Floats) -> Floats:
    """Each row on one scale. Networks have a few huge dimensions, which would drown the rest."""
    scaled = vectors.astype(np.float32)
    scaled /= 1.25 * np.abs(scaled).mean(axis=1, keepdims=True) + 1e-6
    return scaled.clip(-3, 3, out=scaled)


def _firsts(sentences: Sequence[Sequence[str]]) -> Ints:
    return np.cumsum([0, *map(len, sentences)])
