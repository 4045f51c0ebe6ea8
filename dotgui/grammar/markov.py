"""A smoothed, Markovised grammar of the source side, which covers what the pairs copy.

A phrase draws its children one by one, each given the one before. Two refinements need no
knowledge of the language: the commonest words are tags of their own, and a phrase is told apart
by its first child, so that a parent can choose, say, between a finite and a bare verb phrase.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Tree, Word
from dotgui.kernel import Floats, Ints

_COMMON_WORDS = 60
_COMMON_COUNT = 5
"""The least count of a word that is a tag of its own, or of a first child that marks a phrase."""
_NOVELTY = 2.0
"""Witten-Bell smoothing: what each distinct outcome of a context adds to the weight of the rest."""


class Level(Enum):
    WORD = auto()
    PHRASE = auto()
    TOP = auto()
    """The root, or the only child of the root."""
    START = auto()


class Kind(NamedTuple):
    label: str
    level: Level


START = Kind("", Level.START)


class Symbol(NamedTuple):
    kind: Kind
    mark: Symbol | str | None = None
    """A common word's form, or a phrase's first child."""

    @property
    def as_mark(self) -> Symbol:
        return self if self.kind.level is Level.WORD else Symbol(self.kind)


BOUNDARY = Symbol(START)
"""Before the first child and after the last."""

Events = Counter[tuple[Kind, Symbol, Symbol]]
"""Counts of (parent, child, next child)."""
_Weighted = tuple[Symbol, Symbol, float]
_UNSEEN = 1e-6


def common_words(trees: Iterable[Tree]) -> frozenset[tuple[str, str]]:
    counts = Counter((word.label, word.form.lower()) for tree in trees for word in tree.words)
    return frozenset(word for word, n in counts.most_common(_COMMON_WORDS) if n >= _COMMON_COUNT)


def count_events(roots: Iterable[Node], common: frozenset[tuple[str, str]], start: bool) -> Events:
    """With `start`, the roots also count towards what a sentence may be."""
    events: list[tuple[Kind, Symbol, Symbol]] = []

    def visit(node: Node, level: Level, is_root: bool = False) -> Symbol:
        if isinstance(node, Word):
            form = node.form.lower()
            return Symbol(
                Kind(node.label, Level.WORD), form if (node.label, form) in common else None
            )
        kind = Kind(node.label, level)
        below = Level.TOP if is_root and len(node.children) == 1 else Level.PHRASE
        children = [visit(child, below) for child in node.children]
        events.extend(
            zip(
                [kind] * (len(children) + 1),
                [BOUNDARY, *children],
                [*children, BOUNDARY],
                strict=True,
            )
        )
        return Symbol(kind, children[0].as_mark if level is Level.PHRASE else None)

    for root in roots:
        symbol = visit(root, Level.TOP, is_root=True)
        if start:
            events += [(START, BOUNDARY, symbol), (START, symbol, BOUNDARY)]
    return Counter(events)


class Chain(NamedTuple):
    """How one kind of phrase draws its children."""

    symbols: Sequence[Symbol]
    """`BOUNDARY` comes first."""
    next: Floats
    """P(column | row)."""
    variant: Ints
    """For each first child, the phrase's symbol, as an index into the variants of its kind."""
    first: Floats
    """P(first child | the phrase's symbol)."""


class MarkovGrammar:
    def __init__(self, weighted: Sequence[tuple[float, Events]]) -> None:
        seen: Counter[Symbol] = Counter()
        for _, events in weighted:
            for (_, _, symbol), count in events.items():
                seen[symbol] += count
        rare = {s for s, n in seen.items() if n < _COMMON_COUNT and isinstance(s.mark, Symbol)}
        merged = {symbol: Symbol(symbol.kind) if symbol in rare else symbol for symbol in seen}

        self.counts: defaultdict[Symbol, float] = defaultdict(float)
        by_kind: dict[Kind, list[_Weighted]] = {}
        for weight, events in weighted:
            for (kind, before, after), count in events.items():
                by_kind.setdefault(kind, []).append((merged[before], merged[after], weight * count))
                self.counts[merged[after]] += weight * count
        # Any tag may have a new word, and any phrase a new first child.
        for symbol in list(self.counts):
            self.counts.setdefault(Symbol(symbol.kind), 0.2)
        self.variants: dict[Kind, list[Symbol]] = {}
        for symbol in self.counts:
            self.variants.setdefault(symbol.kind, []).append(symbol)

        self.chains = {}
        for kind, own in by_kind.items():
            twin = Kind(kind.label, Level.PHRASE if kind.level is Level.TOP else Level.TOP)
            shares = kind.level is not Level.START
            kin = [
                e
                for e in by_kind.get(twin, ())
                if shares and Level.TOP not in (e[0].kind.level, e[1].kind.level)
            ]
            self.chains[kind] = self._chain(kind, own, kin)

    def log_probability(self, root: Node) -> float:
        """Of a tree down to its tags. A step that the grammar lacks gets a small constant."""
        common = frozenset((s.kind.label, s.mark) for s in self.counts if isinstance(s.mark, str))
        total = 0.0
        for (kind, *step), count in count_events([root], common, start=True).items():
            probability = _UNSEEN
            chain = self.chains.get(kind)
            known = [symbol if symbol in self.counts else Symbol(symbol.kind) for symbol in step]
            if chain and all(symbol in chain.symbols for symbol in known):
                before, after = map(chain.symbols.index, known)
                probability = chain.next[before, after] if before else chain.first[after]
            total += count * math.log(probability)
        return total

    def _chain(self, parent: Kind, own: list[_Weighted], kin: list[_Weighted]) -> Chain:
        """Smooth a kind's `own` events with its `kin`'s: those of its label at the other level."""
        kinds = {
            k: i for i, k in enumerate(dict.fromkeys([START, *(e[1].kind for e in own + kin)]))
        }
        symbols = [symbol for kind in kinds for symbol in self.variants[kind]]
        numbers = {symbol: number for number, symbol in enumerate(symbols)}
        member = np.eye(len(kinds))[[kinds[symbol.kind] for symbol in symbols]]
        sisters = member @ member.T

        def table(events: list[_Weighted]) -> Floats:
            counts = np.zeros((len(symbols), len(symbols)))
            for before, after, count in events:
                counts[numbers[before], numbers[after]] += count
            return counts

        # From the widest context to the narrowest: none, the kind of the last child, the child.
        exact = table(own)
        pooled = exact + table(kin)
        contexts = [pooled.sum(axis=0, keepdims=True), sisters @ pooled]
        contexts += [sisters @ exact, exact] if kin else [exact]
        frequency = np.array([[self.counts[symbol] for symbol in symbols]])
        kind, mark = np.full((1, len(kinds)), 1 / len(kinds)), frequency / (frequency @ sisters)
        for counts in contexts:
            kind = _smooth(counts @ member, kind, np.ones((len(kinds), 1)))
            mark = _smooth(counts, mark, member)
        following = (kind @ member.T) * mark
        marks = {variant.mark: number for number, variant in enumerate(self.variants[parent])}
        variant = np.array([marks.get(symbol.as_mark, marks[None]) for symbol in symbols])
        first = following[0] * (np.arange(len(symbols)) > 0)
        total = np.bincount(variant, first)[variant]
        return Chain(symbols, following, variant, first / np.where(total, total, 1.0))


def _smooth(counts: Floats, wider: Floats, member: Floats) -> Floats:
    """Witten-Bell interpolation in each row, within each group of columns that `member` marks."""
    total = counts @ member @ member.T
    novelty = _NOVELTY * np.maximum((counts > 0) @ member @ member.T, 1)
    smoothed: Floats = (counts + novelty * wider) / (total + novelty)
    return smoothed
