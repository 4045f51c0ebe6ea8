"""The dependency parser: tags and lemmas, then heads, then relations."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.special import log_softmax

from dotgui.cache.entries import Entry
from dotgui.corpus import Tree, Word
from dotgui.encoders import Encoder
from dotgui.kernel import Ints
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.parsing.dependencies.biaffine import Biaffine
from dotgui.parsing.dependencies.decoding import Parts, best_trees
from dotgui.parsing.dependencies.features import Sentence
from dotgui.parsing.dependencies.heads import (
    CERTAIN,
    EPOCHS,
    TEMPERATURE,
    HeadModel,
    arc_probabilities,
    decode,
)
from dotgui.parsing.dependencies.projection import Analysis
from dotgui.parsing.dependencies.relations import Labeller
from dotgui.parsing.dependencies.word_analysis import WordAnalyser
from dotgui.parsing.failures import MAX_DEPENDENCY_WORDS, NoParse, check_parsable
from dotgui.parsing.given import given_heads, has_heads, head_positions, with_arcs
from dotgui.parsing.parser import ScoredTree
from dotgui.progress import Progress, silent
from dotgui.threads import Threads

_ENCODER_WEIGHT = 0.15
"""Of the log probability that the encoder's vectors give an arc, against the features' score."""
_PLAIN_SHARE = 0.4
_FOLDS, _FEW_FOLDS = (8, 4), (3, 2)
"""The folds of jack-knifing and their epochs: for up to `_MANY_TREES`, and for more."""
_MANY_TREES = 500


class Reading(NamedTuple):
    """A sentence whose words are tagged and whose possible arcs are scored."""

    sentence: Tree
    words: Sequence[Word]
    extra: Ints
    parts: Parts
    best: Ints
    """The choices of the best tree."""

    def trees(self, k: int) -> list[tuple[float, Ints]]:
        """The scores and heads of the `k` best trees that have the given heads."""
        found = islice(best_trees(self.parts, self.best), k)
        allowed = [(s, self.parts.heads(choices)) for s, choices in found if s > -CERTAIN / 2]
        return sorted(allowed, key=lambda tree: -tree[0])


def teaches(tree: Tree) -> bool:
    return has_heads(tree) and len(tree.pronounced) <= MAX_DEPENDENCY_WORDS


class DependencyParser:
    """Learns from those `trees` that have heads. Raises `NoParse` if none has.

    >>> from dotgui.corpus.dependency import dependency_tree
    >>> from dotgui.parsing.given import unparsed
    >>> words = Word(1, "N", "Cats", edge="subj", head=2), Word(2, "V", "sleep", edge="root")
    >>> parser = DependencyParser([dependency_tree(words)])
    >>> [(w.form, w.head, w.edge) for w in parser.parse(unparsed(["Dogs", "sleep"]))[0].tree.words]
    [('Dogs', 2, 'subj'), ('sleep', None, 'root')]
    """

    def __init__(
        self,
        trees: Sequence[Tree],
        morphology: Morphology = NO_MORPHOLOGY,
        encoder: Encoder | None = None,
        progress: Progress = silent,
        for_text: bool = False,
    ) -> None:
        """`for_text`, it learns to tag at once, and not only when a sentence first needs that."""
        self.trees = tuple(filter(teaches, trees))
        if not self.trees:
            raise NoParse("There is no dependency tree to learn from.")
        self._words = [tree.pronounced for tree in self.trees]
        self._right = [np.array(head_positions(tree)) for tree in self.trees]
        self._analyser = WordAnalyser(self._words, morphology, encoder)
        self._encoder, self._biaffine = encoder, None
        if encoder:
            vectors = encoder.encode(list(map(_forms, self._words)), progress)
            self._biaffine = Biaffine(vectors, self._right, progress)
        self._known = list(range(len(self.trees)))
        with Threads(progress) as threads:
            tag = partial(self._analyser.analysed, [Word(1, "", self._words[0][0].form)])
            analysed = threads.start(tag) if for_text else None
            self._fit(self._sentences, EPOCHS, progress)
            if analysed:
                analysed()
        if for_text:
            del self._sentences  # They are large, and only other parsers learn from them again.

    @cached_property
    def _sentences(self) -> list[Sentence]:
        return list(map(Sentence.of, self._words))

    def without(
        self, held_out: Collection[int], progress: Progress, epochs: int = EPOCHS
    ) -> DependencyParser:
        """The parser that has not seen the `trees` at these indices, unless they are all it has.

        It is for those trees, whose tags are given, and so it uses no encoder.
        """
        parser = copy(self)
        parser._biaffine = None
        parser._known = [index for index in self._known if index not in held_out] or self._known
        parser._fit(self._sentences, epochs, progress)
        return parser

    def jack_knifed(self, progress: Progress) -> list[Analysis]:
        """Each of the `trees` as a parser that has not seen it would parse it."""
        size = len(self.trees)
        folds, epochs = _FEW_FOLDS if size > _MANY_TREES else _FOLDS

        def parsed(fold: int, progress: Progress) -> list[Analysis]:
            held_out, found = range(fold, size, folds), []
            parser = self.without(held_out, progress, epochs)
            for index in held_out:
                progress("Parsing held-out sentences", index, size)
                found.append(parser.analysis(parser.read_own(index)))
            return found

        with Threads(progress) as threads:
            by_fold = list(threads.map(parsed, range(min(folds, size))))
        return [by_fold[index % folds][index // folds] for index in range(size)]

    def extended(self, extras: Sequence[Ints], progress: Progress) -> DependencyParser:
        """The parser that also knows further features of the arcs of each of the `trees`.

        They are codes, indexed [head, dependent, feature] with the root as word 0, such as
        `projected_features` gives. Each sentence to be parsed then needs its `extra` too.
        """
        parser = copy(self)
        informed = [
            sentence._replace(extra=np.ascontiguousarray(extra, np.int32))
            for sentence, extra in zip(self._sentences, extras, strict=True)
        ]
        parser._fit(informed, EPOCHS, progress)
        # Strong further features leave the others undertrained, which this parser's weights mend.
        weights = parser._heads.weights
        weights += _PLAIN_SHARE * (self._heads.weights - weights)
        return parser

    def parse(
        self, sentence: Tree, k: int = 1, progress: Progress = silent, extra: Ints | None = None
    ) -> list[ScoredTree]:
        """See `Parser`. The shares are those among the trees that are returned."""
        reading = self.read(sentence, progress, extra)
        found = reading.trees(k)
        shares = log_softmax([score / TEMPERATURE for score, _ in found])
        return [
            ScoredTree(float(share), self.tree(reading, heads))
            for share, (_, heads) in zip(shares, found, strict=True)
        ]

    def read(self, sentence: Tree, progress: Progress, extra: Ints | None = None) -> Reading:
        """Raises `NoParse` for a sentence without words, or with too many."""
        check_parsable(len(sentence.pronounced))
        words = self._analyser.analysed(sentence.pronounced, progress)
        return self._scored(sentence, words, extra, given_heads(sentence))

    def read_own(self, index: int, extra: Ints | None = None) -> Reading:
        """One of the `trees`, with its tags and without its heads."""
        return self._scored(self.trees[index], self._words[index], extra, {})

    def reread(self, reading: Reading, extra: Ints) -> Reading:
        """The same tagged words, with this parser's scores."""
        return self._scored(reading.sentence, reading.words, extra, given_heads(reading.sentence))

    def tree(self, reading: Reading, heads: Ints) -> Tree:
        relations = self._labeller.relations(reading.words, heads, reading.extra)
        return with_arcs(reading.sentence, reading.words, heads[1:].tolist(), relations)

    def analysis(self, reading: Reading) -> Analysis:
        heads = reading.parts.heads(reading.best)
        relations = self._labeller.relations(reading.words, heads, reading.extra)
        words = [replace(w, edge=edge) for w, edge in zip(reading.words, relations, strict=True)]
        return Analysis(words, heads, arc_probabilities(reading.parts, reading.best))

    def _fit(self, sentences: Sequence[Sentence], epochs: int, progress: Progress) -> None:
        known = [sentences[index] for index in self._known]
        right, words = [self._right[i] for i in self._known], [self._words[i] for i in self._known]
        room = sum(map(len, self._words))
        with Threads(progress) as threads:
            # The heads take longest, so they do not wait for a free thread.
            labeller = threads.start(partial(Labeller, words, right, [own.extra for own in known]))
            self._heads = HeadModel.train(known, right, room, progress, epochs)
            self._labeller = labeller()

    def _scored(
        self, sentence: Tree, words: Sequence[Word], extra: Ints | None, fixed: Mapping[int, int]
    ) -> Reading:
        bias = None
        if self._encoder and self._biaffine:
            vectors = self._encoder.encode([_forms(words)])[0]
            bias = _ENCODER_WEIGHT * self._biaffine.log_probabilities(vectors)
        keys = Sentence.of(words, extra)
        parts = self._heads.parts(keys, bias, fixed)
        return Reading(sentence, words, keys.extra, parts, decode(parts, fixed))


def trained_parser(
    trees: Sequence[Tree], morphology: Morphology, encoder: Encoder | None, progress: Progress
) -> DependencyParser:
    """From the cache, if it has it."""
    entry = Entry("parser", (type(morphology), encoder, *trees), [encoder, *trees])
    learn = partial(DependencyParser, trees, morphology, encoder, progress, for_text=True)
    return entry.get(DependencyParser, learn)


def _forms(words: Sequence[Word]) -> list[str]:
    return [word.form for word in words]
