"""Parsing a sentence with the Markov grammar, into trees that differ where the rules look.

The k best parses mostly differ deep inside phrases that are copied anyway. So such a phrase is
*closed*: it counts with the probability of all its analyses, and is shown with its best.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.grammar.minimal_pairs import Edge
from dotgui.kernel import Flags, Floats, Ints
from dotgui.parsing.chart import Chart, index_rules
from dotgui.parsing.failures import NoParse, uncovered
from dotgui.parsing.forest import NONE, Forest, inside, viterbi
from dotgui.parsing.kbest import best_derivations
from dotgui.parsing.markov.grammar import START, Kind, Level, MarkovGrammar
from dotgui.parsing.markov.lexicon import Lexicon
from dotgui.parsing.markov.span_scores import SpanColumns, span_scores
from dotgui.parsing.source_parser import Parse
from dotgui.progress import Progress, silent

_UNLIKELY_TAG = 2e-3
_UNLIKELY_STEP = 1e-5
_BEAM = 11.0
_TIE = 0.05
"""A beam that keeps the best parse, whatever the rounding."""
_EDGES = 150_000


class Advice(NamedTuple):
    """Tags by their places, and phrases as (start, end, label), that each earn `weight` nats."""

    tags: Mapping[int, str]
    phrases: Sequence[tuple[int, int, str]]
    weight: float


NO_ADVICE = Advice({}, (), 0.0)


class MarkovParser:
    """The chart's symbols are the tags, the closed phrases, the open ones, the root, and then
    three states for each kind of phrase and each child c:

        phrase → c | more(c)      more(c) → c rest(c)      rest(c) → later(c')
        later(c) → c | more(c)
    """

    def __init__(
        self, grammar: MarkovGrammar, lexicon: Lexicon, open_edges: frozenset[Edge]
    ) -> None:
        self._grammar, self._lexicon = grammar, lexicon
        tags = [symbol for symbol in grammar.counts if symbol.kind.level is Level.WORD]
        phrases = [s for s in grammar.counts if s.kind.level in (Level.PHRASE, Level.TOP)]
        self._tags = {(symbol.kind.label, symbol.mark): n for n, symbol in enumerate(tags)}
        tag_counts = np.array([grammar.counts[symbol] for symbol in tags])
        self._tag_scores: list[float] = np.log(tag_counts / tag_counts.sum()).tolist()
        self._labels = [symbol.kind.label for symbol in (*tags, *phrases, *phrases)]
        self._closed = range(len(tags), len(tags) + len(phrases))
        self._root = size = len(self._labels)
        numbers = {symbol: number for number, symbol in enumerate((*tags, *phrases))}

        binary: list[tuple[Ints, Ints, Ints]] = []
        unary: list[Ints] = []
        chances: list[Floats] = []
        columns = SpanColumns(grammar, lexicon.guide.columns)

        def add_unary(
            parent: Ints | int, child: Ints, probability: Floats, column: Ints | int = 0
        ) -> None:
            own = np.empty((3, *probability.shape), np.int32)
            own[0], own[1], own[2] = parent, child, column
            unary.append(own.reshape(3, -1))
            chances.append(probability.ravel())

        def is_open(parent: Kind, child: Kind) -> bool:
            inner = child.level is Level.PHRASE and (parent.label, child.label) in open_edges
            return inner or child.level is Level.TOP

        size += 1
        for kind, chain in grammar.chains.items():
            symbols = chain.symbols
            children = np.array(
                [numbers[s] + len(phrases) * is_open(kind, s.kind) for s in symbols]
            )
            if kind == START:
                add_unary(self._root, children, chain.first)
                continue
            more, rest, later = size + np.arange(3 * len(symbols)).reshape(3, -1)
            size += 3 * len(symbols)
            binary.append((more, children, rest))
            add_unary(rest, later[:, None], chain.next.T)
            add_unary(later, children, chain.last, columns.gate(kind))
            add_unary(later, more, 1 - chain.last, columns.gate(kind))
            closed = np.array([numbers[variant] for variant in grammar.variants[kind]])
            alone = np.array([columns.of(kind, symbol.kind) for symbol in symbols])
            allowed = np.array([columns.allows(kind, symbol.kind) for symbol in symbols])
            for phrase in (closed[chain.variant], closed[chain.variant] + len(phrases)):
                add_unary(phrase, children, chain.first * chain.alone * allowed, alone)
                add_unary(phrase, more, chain.first * (1 - chain.alone), columns.of(kind))
        nothing = np.zeros(0, np.int64)
        heads, lefts, rights = map(np.concatenate, zip((nothing,) * 3, *binary, strict=True))
        (parents, below, scored), weights = np.hstack(unary), np.concatenate(chances)
        # A rule that is too unlikely stays, at -inf, so that the chart finds whole rows of rules.
        weights = np.where(weights > _UNLIKELY_STEP, np.log(weights.clip(_UNLIKELY_STEP)), -np.inf)
        self._rules = index_rules(size, (heads, lefts, rights), (parents, below, weights), scored)
        self._cost = np.ones(size, np.int64)
        self._latest: tuple[tuple[object, ...], tuple[list[Parse], float]] | None = None

    def parse(self, forms: Sequence[str], k: int, progress: Progress) -> tuple[list[Parse], float]:
        """Up to `k` parses, with their words in lower case, and the sentence's log probability."""
        # The same sentence comes again after each correction of a link.
        if self._latest is None or self._latest[0] != (k, *forms):
            self._latest = (k, *forms), self._parse(forms, k, progress)
        return self._latest[1]

    def best(self, forms: Sequence[str], advice: Advice = NO_ADVICE) -> Node:
        """The best parse, with its words in lower case. Raises `NoParse`."""
        guide, tags = self._lexicon.guide, self._lexicon.tags
        posteriors, odds = guide.read(forms)
        joint = self._lexicon.joint(forms, posteriors)
        for place, advised in advice.tags.items():
            joint[place, [tag != advised for tag in tags]] *= math.exp(-advice.weight)
        if odds is not None:
            odds[tuple(guide.places(advice.phrases, len(forms)))] += advice.weight
        chart = self._chart(forms, joint, odds, silent)
        forest, _ = chart.forest(self._root, self._cost, _EDGES, _TIE)
        return _Reader(forest, self._labels, [form.lower() for form in forms]).best()

    def _parse(self, forms: Sequence[str], k: int, progress: Progress) -> tuple[list[Parse], float]:
        posteriors, odds = self._lexicon.guide.read(forms)
        joint = self._lexicon.joint(forms, posteriors)
        chart = self._chart(forms, joint, odds, progress)
        forest, _ = chart.forest(self._root, self._cost, _EDGES, _BEAM)
        total = inside(forest)
        skeleton, cut = self._skeleton(forest, total)
        found = best_derivations(skeleton, k)
        edges = np.where(cut[found.edges], NONE, found.edges).tolist()
        reader = _Reader(forest, self._labels, [form.lower() for form in forms])
        parses = [
            Parse(float(score - total[-2]), reader.read(iter(edges[start:end])))
            for score, start, end in zip(found.scores, found.first, found.first[1:], strict=False)
            if score > found.scores[0] - _BEAM
        ]
        if odds is None:
            return parses, float(total[-2])
        # The total includes the span scores. Those of the best parse stand in for all.
        best = self._log_probability(Tree(parses[0].root), joint)
        return parses, best + float(total[-2] - reader.best_score)

    def log_probability(self, tree: Tree) -> float:
        """Of a continuous tree in lower case, with its words."""
        forms = [word.form for word in tree.words]
        posteriors = self._lexicon.guide.tagger.posteriors([forms])[0]
        return self._log_probability(tree, self._lexicon.joint(forms, posteriors))

    def _log_probability(self, tree: Tree, joint: Floats) -> float:
        total, columns = self._grammar.log_probability(tree.root), self._lexicon.columns
        for place, word in enumerate(tree.words):
            tag, column = self._tag(word.label, word.form), columns.get(word.label)
            if tag is None or column is None:
                total += math.log(_UNLIKELY_STEP)
            else:
                total += self._given_tag(joint[place, column], tag)
        return total

    def _chart(
        self, forms: Sequence[str], joint: Floats, odds: Floats | None, progress: Progress
    ) -> Chart:
        """A chart with a parse in it: with the likely tags and phrases, or else with all."""
        for prune in (True, False):
            seeds = self._seeds(forms, joint, _UNLIKELY_TAG * prune)
            chart = Chart(self._rules, seeds, progress, span_scores(odds, len(forms), prune))
            if chart.scores(0, len(forms))[self._root] > -np.inf:
                return chart
        closed = list(self._closed)
        raise NoParse(uncovered(forms, lambda i, j: any(chart.scores(i, j)[closed] > -np.inf)))

    def _tag(self, tag: str, form: str) -> int | None:
        return self._tags.get((tag, form.lower()), self._tags.get((tag, None)))

    def _seeds(self, forms: Sequence[str], joint: Floats, floor: float) -> Floats:
        """log P(word | tag) for the tags with at least `floor` of the likeliest one's share."""
        seeds = np.full((len(forms), len(self._tags)), -np.inf, np.float32)
        tags, likely = self._lexicon.tags, np.nonzero(joint > floor * joint.max(1, keepdims=True))
        for place, column, own in zip(*(a.tolist() for a in (*likely, joint[likely])), strict=True):
            if (number := self._tag(tags[column], forms[place])) is not None:
                seeds[place, number] = self._given_tag(own, number)
        return seeds

    def _given_tag(self, joint: float, tag: int) -> float:
        return min(math.log(joint) - self._tag_scores[tag], 0.0)

    def _skeleton(self, forest: Forest, total: Floats) -> tuple[Forest, Flags]:
        """The forest in which a closed phrase has one edge, with no tails and its summed score.

        The edges keep their numbers. Those of closed phrases are flagged.
        """
        head = np.repeat(np.arange(len(forest.label)), np.diff(forest.first_edge))
        closed = (forest.label >= self._closed.start) & (forest.label < self._closed.stop)
        cut = closed[head]
        left, right = np.where(cut, NONE, forest.left), np.where(cut, NONE, forest.right)
        weight = np.where(cut, -np.inf, forest.weight)
        weight[forest.first_edge[:-1][closed]] = total[:-1][closed]
        return forest._replace(left=left, right=right, weight=weight), cut


class _Reader:
    """Builds trees from derivations. Equal subtrees are one object, so work on them is shared."""

    def __init__(self, forest: Forest, labels: Sequence[str], forms: Sequence[str]) -> None:
        self._forest, self._labels, self._forms = forest, labels, forms
        scores, self._best_edge = viterbi(forest)
        self.best_score = scores[-2]
        self._nodes: dict[tuple[object, ...], Node] = {}
        self._closed: dict[int, tuple[Node, int]] = {}
        self._ids = count(len(forms))

    def read(self, edges: Iterator[int]) -> Node:
        """`edges` is a derivation in preorder, with NONE for all of a closed phrase."""
        return self._node(self._forest.right[next(edges)], 0, edges)[0]

    def best(self) -> Node:
        return self._node(self._forest.right[self._best_edge[-1]], 0, None)[0]

    def _node(self, item: int, start: int, edges: Iterator[int] | None) -> tuple[Node, int]:
        """The tree of a forest node, and where it ends. With no `edges` it is the best tree."""
        forest, label = self._forest, self._labels[self._forest.label[item]]
        edge = self._edge(item, edges)
        if edge == NONE:
            if item not in self._closed:
                self._closed[item] = self._node(item, start, None)
            return self._closed[item]
        state = forest.right[edge]
        if state == NONE:
            return self._nodes.setdefault(
                (label, start), Word(start, label, self._forms[start])
            ), start + 1
        children = []
        while forest.label[state] >= len(self._labels):
            edge = self._edge(state, edges)
            if forest.left[edge] != NONE:
                child, start = self._node(forest.left[edge], start, edges)
                children.append(child)
            state = forest.right[edge]
        child, start = self._node(state, start, edges)
        children.append(child)
        key = label, None, *map(id, children)
        if key not in self._nodes:
            self._nodes[key] = Phrase(next(self._ids), label, tuple(children))
        return self._nodes[key], start

    def _edge(self, item: int, edges: Iterator[int] | None) -> int:
        return int(self._best_edge[item]) if edges is None else next(edges)
