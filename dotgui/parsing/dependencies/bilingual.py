"""Parsing a sentence and its translation together (Haulrich 2012, chapters 4 and 5).

Both are parsed alone and linked. The *extended* parser then parses each again, informed by the
other's tree. It learns from jack-knifed trees and links, and so knows how far to trust them.
"""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from dotgui.cache.entries import Entry
from dotgui.corpus import Pair, Side, Tree
from dotgui.corpus.rebuilding import with_tree
from dotgui.encoders import Encoder
from dotgui.kernel import Floats, Ints
from dotgui.linking.linker import ParallelText
from dotgui.parsing.dependencies.parser import DependencyParser, Reading, teaches, trained_parser
from dotgui.parsing.dependencies.projection import Analysis, projected_features
from dotgui.parsing.dependencies.reranking import TreePairs, fitted_weights, tree_pairs
from dotgui.parsing.dependencies.word_links import WordLinks
from dotgui.parsing.failures import NoParse
from dotgui.parsing.given import has_heads, head_positions
from dotgui.parsing.languages import morphology_for
from dotgui.progress import Progress, silent

_OTHER = {Side.SOURCE: Side.TARGET, Side.TARGET: Side.SOURCE}
_RERANKER_PAIRS = 300
_RERANKER_FOLDS = 4


def teaches_both(pair: Pair) -> bool:
    return pair.teaches and teaches(pair.source) and teaches(pair.target)


class BilingualParser:
    """Learns from the `pairs` that have two dependency trees. Raises `NoParse` if none has.

    `text` adds to what is known of word translations: give the sentences that are to be parsed.
    What needs the other side is trained when it is first used.
    """

    def __init__(
        self,
        pairs: Sequence[Pair],
        text: ParallelText = (),
        encoder: Encoder | None = None,
        progress: Progress = silent,
    ) -> None:
        self._pairs = list(filter(teaches_both, pairs))
        self._text, self._encoder = text, encoder
        if not self._pairs:
            raise NoParse("There is no pair of dependency trees to learn from.")
        self.alone: dict[Side, DependencyParser] = {}
        for side in Side:
            trees = [pair.tree(side) for pair in self._pairs]
            self.alone[side] = trained_parser(trees, morphology_for(trees), encoder, progress)
        self._held_out: _HeldOut | None = None
        self._extended: dict[Side, DependencyParser] = {}
        self._ranker: Floats | None = None

    def parse(
        self, pair: Pair, rounds: int = 1, rerank: bool = False, progress: Progress = silent
    ) -> Pair:
        """The pair with its open heads filled in. Raises `NoParse` if a side is too long.

        Each round links the two trees, and parses each side again in the light of the other.
        """
        parsers = self.alone
        readings = {side: parsers[side].read(pair.tree(side), progress) for side in Side}
        for _ in range(rounds):
            seen = {side: parsers[side].analysis(readings[side]) for side in Side}
            links = self._unseen(progress).links.of(pair, *seen.values())
            parsers = {side: self._informed(side, progress) for side in Side}
            readings = {s: parsers[s].reread(readings[s], _extra(s, seen, links)) for s in Side}
        heads = tuple(reading.parts.heads(reading.best) for reading in readings.values())
        if rerank:
            seen = {side: parsers[side].analysis(readings[side]) for side in Side}
            links = self._unseen(progress).links.of(pair, *seen.values())
            lists = tree_pairs(readings[Side.SOURCE], readings[Side.TARGET], links)
            heads = lists.best(self._reranker(progress))
        for side, own in zip(Side, heads, strict=True):
            pair = with_tree(pair, side, parsers[side].tree(readings[side], own))
        return pair

    def parse_side(self, pair: Pair, side: Side, progress: Progress = silent) -> Tree:
        """One side's tree, in the light of the other's, which is parsed too if it is open."""
        if not has_heads(pair.tree(_OTHER[side])):
            return self.parse(pair, progress=progress).tree(side)
        reading = self.alone[side].read(pair.tree(side), progress)
        seen = {_OTHER[side]: Analysis.of(pair.tree(_OTHER[side]))}
        seen[side] = self.alone[side].analysis(reading)
        links = self._unseen(progress).links.of(pair, seen[Side.SOURCE], seen[Side.TARGET])
        parser = self._informed(side, progress)
        reading = parser.reread(reading, _extra(side, seen, links))
        return parser.tree(reading, reading.parts.heads(reading.best))

    def _unseen(self, progress: Progress) -> "_HeldOut":
        if self._held_out is None:
            learn = partial(_HeldOut, self._pairs, self.alone, self._text, self._encoder, progress)
            self._held_out = self._entry("held-out").get(_HeldOut, learn)
        return self._held_out

    def _informed(self, side: Side, progress: Progress) -> DependencyParser:
        if side not in self._extended:
            self._extended[side] = self._entry(f"extended-{side.value}").get(
                DependencyParser,
                lambda: self.alone[side].extended(
                    self._unseen(progress).extras(side, progress), progress
                ),
            )
        return self._extended[side]

    def _entry(self, kind: str) -> Entry:
        trees = (pair.tree(side) for pair in self._pairs for side in Side)
        given = [self._encoder, *self.alone.values(), *self._pairs, *trees]
        return Entry(kind, (self._encoder, list(self._text), *self._pairs), given)

    def _reranker(self, progress: Progress) -> Floats:
        """Trained on the lists that extended parsers make for pairs which they have not seen."""
        if self._ranker is None:
            unseen, size = self._unseen(progress), len(self._pairs)
            step = max(_RERANKER_FOLDS, size // _RERANKER_PAIRS)
            needed = max(step * _RERANKER_PAIRS // size, 1)
            folds = [range(first, size, step) for first in range(min(needed, step, size))]
            readings: dict[Side, dict[int, Reading]] = {side: {} for side in Side}
            for side in Side:
                extras = unseen.extras(side, progress)
                for fold in folds:
                    parser = self.alone[side].without(fold, progress).extended(extras, progress)
                    readings[side] |= {i: parser.read_own(i, extras[i]) for i in fold}
            lists: list[tuple[TreePairs, Ints]] = []
            for index, source in readings[Side.SOURCE].items():
                progress("Training the reranker", len(lists), len(readings[Side.SOURCE]))
                pairs = tree_pairs(source, readings[Side.TARGET][index], unseen.matrices[index])
                right = (np.array(head_positions(self._pairs[index].tree(side))) for side in Side)
                lists.append((pairs, pairs.errors(*right)))
            self._ranker = fitted_weights(lists)
        return self._ranker


class _HeldOut:
    """The trees and links of the training pairs, as models that have not seen them make them."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        parsers: Mapping[Side, DependencyParser],
        text: ParallelText,
        encoder: Encoder | None,
        progress: Progress,
    ) -> None:
        sources, targets = (parsers[side].jack_knifed(progress) for side in Side)
        self._analyses = list(zip(sources, targets, strict=True))
        self.links = WordLinks(pairs, self._analyses, text, encoder, progress)
        self.matrices: list[Floats] = []
        for index, both in enumerate(self._analyses):
            progress("Linking held-out pairs", index, len(pairs))
            self.matrices.append(self.links.held_out(index, *both))

    def extras(self, side: Side, progress: Progress) -> list[Ints]:
        found: list[Ints] = []
        for both, links in zip(self._analyses, self.matrices, strict=True):
            progress("Reading the other side", len(found), len(self.matrices))
            found.append(_extra(side, dict(zip(Side, both, strict=True)), links))
        return found


def _extra(side: Side, seen: Mapping[Side, Analysis], links: Floats) -> Ints:
    return projected_features(seen[_OTHER[side]], links if side is Side.SOURCE else links.T)
