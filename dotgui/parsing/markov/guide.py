"""What guides the grammar: a tagger and a span network, which both see the whole sentence."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from dotgui.corpus import Node, Phrase, Tree, is_word
from dotgui.encoders import Encoder
from dotgui.kernel import Floats, Ints
from dotgui.morphology.base import Morphology
from dotgui.parsing.markov.span_network import (
    EMBEDDING_BITS,
    MARGIN,
    Batch,
    Layers,
    forward,
    initial_layers,
)
from dotgui.parsing.markov.span_training import BATCH_SENTENCES, Moments, train
from dotgui.parsing.tagging.features import CASE, ENDING, FORM, LISTED, attributes, mixed
from dotgui.parsing.tagging.tagger import Tagger, standardised
from dotgui.progress import Progress, silent
from dotgui.sampling import evenly

LABEL_COLUMNS = 16
"""The commonest labels each have a column of the span scores, and all others share column 0."""
_LEAST_WORDS = 3000
"""A network that is trained on fewer words only misleads the grammar."""
_LONGEST = 70
_STEPS_A_REPORT = 50
_EPOCHS, _ADAPTING_EPOCHS = 10, 2
_FEW_WORD_STEPS, _MOST_WORD_STEPS = 8000, 800_000
_PATIENCE = 4
_RATE = 5e-3
_LEAST_NOVELTY = 0.1
_REHEARSED = 1.0
"""Old words that are learned again for each new one, so that adapting does not make it forget."""
BARE_SHARE = 5
"""One sentence in this many is also learned without its capitals and punctuation."""


class Bracketing(NamedTuple):
    forms: tuple[str, ...]
    tags: tuple[str, ...]
    phrases: tuple[tuple[int, int, str], ...]
    """Start, end and label."""

    @classmethod
    def of(cls, tree: Tree) -> Bracketing:
        """`tree` is continuous."""
        phrases: list[tuple[int, int, str]] = []
        _list_phrases(tree.root, 0, phrases)
        words = tree.words
        return cls(tuple(w.form for w in words), tuple(w.label for w in words), tuple(phrases))

    def bare(self) -> Bracketing:
        """In lower case and without punctuation, as transcripts and many data sets are."""
        kept = [p for p, form in enumerate(self.forms) if is_spoken(form)]
        before = np.searchsorted(kept, range(len(self.forms) + 1)).tolist()
        return Bracketing(
            tuple(self.forms[place].lower() for place in kept),
            tuple(self.tags[place] for place in kept),
            tuple((before[i], before[j], n) for i, j, n in self.phrases if before[i] < before[j]),
        )


def is_spoken(form: str) -> bool:
    return is_word(form) or form in ("$", "%", "&")


def _list_phrases(node: Node, start: int, phrases: list[tuple[int, int, str]]) -> int:
    if not isinstance(node, Phrase):
        return start + 1
    end = start
    for child in node.children:
        end = _list_phrases(child, end, phrases)
    phrases.append((start, end, node.label))
    return end


class Guide:
    """With a `base`, it adapts that guide to `sentences`."""

    UNSAVED: ClassVar = {"_known": list}
    """So a guide from the cache is a base only once it is told to `recall` its sentences."""

    def __init__(
        self,
        sentences: Sequence[Bracketing],
        morphology: Morphology,
        encoder: Encoder | None,
        base: Guide | None,
        progress: Progress,
    ) -> None:
        self._morphology, self._encoder = morphology, encoder
        sentences = self.recall(sentences, base)
        new, known = _words(sentences), _words(self._known)
        if base:
            sentences += evenly(
                base._known, round(_REHEARSED * new / (known - new) * len(base._known))
            )
        forms, tags = [s.forms for s in sentences], [s.tags for s in sentences]
        self.tagger: Tagger = Tagger(
            forms, tags, morphology, encoder, base.tagger if base else None, progress
        )
        self._layers: Layers | None = base._layers if base else None
        self.columns: dict[str, int] = dict(base.columns) if base else {}
        if known < _LEAST_WORDS:
            return
        for label, _ in Counter(p[2] for s in sentences for p in s.phrases).most_common():
            if len(self.columns) < LABEL_COLUMNS - 1:
                self.columns.setdefault(label, len(self.columns) + 1)
        self._train(sentences, new / known, progress)

    def recall(self, sentences: Sequence[Bracketing], base: Guide | None) -> list[Bracketing]:
        """Note what it learns from, for its successors to rehearse. Gives what is new in that."""
        bare = (sentence.bare() for sentence in sentences[BARE_SHARE - 1 :: BARE_SHARE])
        new = list(dict.fromkeys([*sentences, *(s for s in bare if s.forms)]))
        self._known: list[Bracketing] = [*(base._known if base else ()), *new]
        return new

    def round(self) -> None:
        """Keep eight bits of each weight, which parse as well and make a far smaller file."""
        for weights in (self.tagger.weights.values, *(self._layers or ())):
            bits = weights.view(np.uint32)
            bits[:] = (bits + 0x8000) & 0xFFFF0000

    def read(self, forms: Sequence[str]) -> tuple[Floats, Floats | None]:
        """Each word's tag posteriors, and if it has a network, each span's log odds by label.

        Spans come by width, and then by start.
        """
        posteriors = self.tagger.posteriors([forms])[0]
        if self._layers is None:
            return posteriors, None
        rows = self._rows([forms], posteriors.argmax(axis=1), silent)
        return posteriors, forward(self._layers, rows.batch(np.arange(1)), 0.0, 0).log_odds

    def _train(self, sentences: Sequence[Bracketing], novelty: float, progress: Progress) -> None:
        """`novelty` is the new share of all that is known. The less, the less may change."""
        rows = self._rows([s.forms for s in sentences], self.tagger.first_guesses, progress)
        gold = [self.places(sentence.phrases, len(sentence.forms)) for sentence in sentences]
        chosen = [n for n, sentence in enumerate(sentences) if len(sentence.forms) <= _LONGEST]
        epochs = _ADAPTING_EPOCHS + (_EPOCHS - _ADAPTING_EPOCHS) * novelty
        start = self._layers or initial_layers(rows.vectors.shape[1], LABEL_COLUMNS)
        self._layers = Layers(*(layer.copy() for layer in start))
        moments = Moments.of(self._layers)
        # Adapting to a little that is new takes few steps, however many sentences there are.
        most = max(_MOST_WORD_STEPS * novelty**_PATIENCE, _FEW_WORD_STEPS) / _words(sentences)
        order = _shuffled(chosen, min(epochs, most))
        steps = -(-len(order) // BATCH_SENTENCES)
        rates = _RATE * max(novelty, _LEAST_NOVELTY) * (1 - np.arange(steps) / steps)
        for done in range(0, steps, _STEPS_A_REPORT):
            progress("Training the parser", done, steps)
            some = order[done * BATCH_SENTENCES :][: _STEPS_A_REPORT * BATCH_SENTENCES]
            phrases = [gold[n] for n in some.tolist()]
            owners = np.repeat(np.arange(len(some)), [own.shape[1] for own in phrases])
            right = np.ascontiguousarray(np.vstack([owners, np.hstack(phrases)]))
            own_rates = rates[done : done + _STEPS_A_REPORT]
            train(self._layers, moments, rows.batch(some), right, own_rates, done)

    def places(self, phrases: Sequence[tuple[int, int, str]], length: int) -> Ints:
        """The rows of some phrases in the span scores of `length` words, above their columns."""
        found = [(_span_number(i, j, length), self.columns.get(n, 0)) for i, j, n in phrases]
        return np.array(found, int).reshape(-1, 2).T

    def _rows(self, sentences: Sequence[Sequence[str]], tags: Ints, progress: Progress) -> _Rows:
        known, tag = attributes(sentences, self._morphology).T, tags.astype(np.uint64)
        columns = np.array([known[CASE], tag, tag, known[FORM], known[ENDING], known[LISTED]])
        hashes = mixed(columns.T.copy())
        features = np.maximum(hashes >> np.uint64(64 - EMBEDDING_BITS), MARGIN + 1)
        vectors: Floats = np.zeros((len(tags), 0), np.float32)
        if self._encoder:
            vectors = np.concatenate(self._encoder.encode(sentences, progress))
        return _Rows(features.astype(np.int32), vectors, np.cumsum([0, *map(len, sentences)]))


class _Rows(NamedTuple):
    """The words of some sentences, as the network sees them."""

    features: Ints
    vectors: Floats
    first: Ints
    """Where each sentence starts, and the last one ends."""

    def batch(self, sentences: Ints) -> Batch:
        lengths = self.first[sentences + 1] - self.first[sentences]
        margins = np.zeros(len(lengths) + 1, np.int64)
        np.cumsum(lengths + 1, out=margins[1:])
        # Each margin is a copy of the word before it, until it is overwritten.
        shifts = np.repeat(self.first[sentences] - margins[:-1] - 1, lengths + 1)
        words = np.append(np.arange(margins[-1]) + shifts, 0)
        features, vectors = self.features[words], self.vectors[words]
        if vectors.size:
            vectors = standardised(vectors)
        features[margins], vectors[margins] = -1, 0
        features[margins, 0] = MARGIN
        return Batch(features, vectors, margins)


def _words(sentences: Sequence[Bracketing]) -> int:
    return sum(len(sentence.forms) for sentence in sentences)


def _shuffled(chosen: Sequence[int], epochs: float) -> Ints:
    random = np.random.default_rng(0)
    order = np.concatenate([random.permutation(chosen) for _ in range(int(epochs) + 1)])
    return order[: round(epochs * len(chosen))]


def _span_number(start: int, end: int, length: int) -> int:
    return (end - start - 1) * (2 * length - end + start + 2) // 2 + start
