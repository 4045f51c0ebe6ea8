"""What guides the grammar: a tagger and a span network, which both see the whole sentence."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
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
    Optimiser,
    initial_layers,
    log_odds,
)
from dotgui.parsing.tagging.features import CASE, ENDING, FORM, LISTED, attributes, mixed
from dotgui.parsing.tagging.tagger import Tagger, standardised
from dotgui.progress import Progress, silent

LABEL_COLUMNS = 16
"""The commonest labels each have a column of the span scores, and all others share column 0."""
_LEAST_WORDS = 3000
"""A network that is trained on fewer words only misleads the grammar."""
_LONGEST = 70
_BATCH_SENTENCES = 8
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
            sentences += _spread(base._known, _REHEARSED * new / (known - new))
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

    def read(self, forms: Sequence[str]) -> tuple[Floats, Floats | None]:
        """Each word's tag posteriors, and if it has a network, each span's log odds by label.

        Spans come by width, and then by start.
        """
        posteriors = self.tagger.posteriors([forms])[0]
        if self._layers is None:
            return posteriors, None
        rows = self._rows([forms], posteriors.argmax(axis=1), silent)
        return posteriors, log_odds(self._layers, _batch(rows))[0]

    def _train(self, sentences: Sequence[Bracketing], novelty: float, progress: Progress) -> None:
        """`novelty` is the new share of all that is known. The less, the less may change."""
        rows = self._rows([s.forms for s in sentences], self.tagger.first_guesses, progress)
        gold = [self.places(sentence.phrases, len(sentence.forms)) for sentence in sentences]
        chosen = [n for n, sentence in enumerate(sentences) if len(sentence.forms) <= _LONGEST]
        epochs = _ADAPTING_EPOCHS + (_EPOCHS - _ADAPTING_EPOCHS) * novelty
        start = self._layers or initial_layers(rows[0][1].shape[1], LABEL_COLUMNS)
        self._layers = Layers(*(layer.copy() for layer in start))
        optimiser = Optimiser(self._layers)
        # Adapting to a little that is new takes few steps, however many sentences there are.
        steps = _MOST_WORD_STEPS * novelty**_PATIENCE
        batches = list(
            _batches(chosen, min(epochs, max(steps, _FEW_WORD_STEPS) / _words(sentences)))
        )
        for done, batch in enumerate(batches):
            progress("Training the parser", done, len(batches))
            sizes = np.array([len(_spans(len(sentences[n].forms))[0]) for n in batch])
            firsts = np.cumsum(sizes) - sizes
            spans = np.concatenate([gold[n][0] + f for n, f in zip(batch, firsts, strict=True)])
            labels = np.concatenate([gold[n][1] for n in batch])
            rate = _RATE * max(novelty, _LEAST_NOVELTY) * (1 - done / len(batches))
            optimiser.step(_batch([rows[n] for n in batch]), (spans, labels), rate)

    def places(self, phrases: Sequence[tuple[int, int, str]], length: int) -> Ints:
        """The rows of some phrases in the span scores of `length` words, above their columns."""
        found = [(_span_number(i, j, length), self.columns.get(n, 0)) for i, j, n in phrases]
        return np.array(found, int).reshape(-1, 2).T

    def _rows(
        self, sentences: Sequence[Sequence[str]], tags: Ints, progress: Progress
    ) -> list[tuple[Ints, Floats]]:
        """For each sentence, its words' features and vectors."""
        words = [word for forms in sentences for word in attributes(forms, self._morphology)]
        known, tag = np.array(words, np.uint64).T, tags.astype(np.uint64)
        columns = [known[CASE], tag, tag, known[FORM], known[ENDING], known[LISTED]]
        hashes = np.array([mixed(number, column) for number, column in enumerate(columns)])
        features = (hashes.T >> np.uint64(64 - EMBEDDING_BITS)).astype(np.int64).clip(MARGIN + 1)
        split = np.split(features, np.cumsum([len(forms) for forms in sentences])[:-1])
        if self._encoder:
            return list(zip(split, self._encoder.encode(sentences, progress), strict=True))
        return [(own, np.zeros((len(own), 0), np.float32)) for own in split]


def _words(sentences: Sequence[Bracketing]) -> int:
    return sum(len(sentence.forms) for sentence in sentences)


def _spread(sentences: Sequence[Bracketing], share: float) -> list[Bracketing]:
    size = round(min(share, 1) * len(sentences))
    return [sentences[place * len(sentences) // size] for place in range(size)]


def _batches(chosen: Sequence[int], epochs: float) -> Iterator[Ints]:
    random = np.random.default_rng(0)
    order = np.concatenate([random.permutation(chosen) for _ in range(int(epochs) + 1)])
    for start in range(0, round(epochs * len(chosen)), _BATCH_SENTENCES):
        yield order[start : start + _BATCH_SENTENCES]


def _batch(sentences: Sequence[tuple[Ints, Floats]]) -> Batch:
    height = sum(len(features) + 1 for features, _ in sentences) + 1
    features = np.full((height, sentences[0][0].shape[1]), -1)
    features[:, 0] = MARGIN
    vectors = np.zeros((height, sentences[0][1].shape[1]), np.float32)
    spans, margin = [], 0
    for own_features, own_vectors in sentences:
        rows = slice(margin + 1, margin + 1 + len(own_features))
        features[rows] = own_features
        if own_vectors.size:
            vectors[rows] = standardised(own_vectors)
        spans.append(_spans(len(own_features)) + margin)
        margin = rows.stop
    return Batch(features, vectors, *np.hstack(spans))


def _span_number(start: int, end: int, length: int) -> int:
    return (end - start - 1) * (2 * length - end + start + 2) // 2 + start


@cache
def _spans(length: int) -> Ints:
    """The starts of all spans, above their ends."""
    widths = range(1, length + 1)
    return np.array([(i, i + w) for w in widths for i in range(length - w + 1)]).T.copy()
