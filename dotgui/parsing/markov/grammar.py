"""A smoothed, Markovised grammar of the source side, which covers what the pairs copy.

A phrase draws its children one by one, each given the one before. Two refinements need no
knowledge of the language: the commonest words are tags of their own, and a phrase is told apart
by its first child, so that a parent can choose, say, between a finite and a bare verb phrase.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum, auto
from itertools import accumulate, pairwise, repeat
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Phrase, Word
from dotgui.kernel import Floats, Ints
from dotgui.smoothing import witten_bell

_COMMON_WORDS = 60
_COMMON_COUNT = 5
"""The least count of a word that is a tag of its own, or of a first child that marks a phrase."""
_NOVELTY = 2.0
"""Witten-Bell smoothing: what each distinct outcome of a context adds to the weight of the rest."""


class Level(IntEnum):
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
ALONE = Symbol(START, "alone")
"""After an only child."""

_Event = tuple[Kind, Symbol, Symbol]
Events = Counter[_Event]
"""Counts of (parent, child, next child)."""
_Weighted = tuple[Symbol, Symbol, float]
_UNSEEN = 1e-6


def common_words(counts: Counter[tuple[str, str]]) -> frozenset[tuple[str, str]]:
    return frozenset(word for word, n in counts.most_common(_COMMON_WORDS) if n >= _COMMON_COUNT)


def count_events(roots: Iterable[Node], common: frozenset[tuple[str, str]]) -> Events:
    counter = _EventCounter(common)
    for root in roots:
        counter.steps.append((0, 0, counter.visit(root, Level.TOP, True)))
    symbols = counter.symbols
    steps = Counter(counter.steps).items()
    return Counter({(symbols[p].kind, symbols[a], symbols[b]): n for (p, a, b), n in steps})


class _EventCounter:
    """Lists events by the numbers of their symbols, which are far quicker to make and to count."""

    def __init__(self, common: frozenset[tuple[str, str]]) -> None:
        self._common = common
        self.symbols = [BOUNDARY, ALONE]
        self.steps: list[tuple[int, int, int]] = []
        self._as_mark: list[int] = [0, 1]
        self._numbers: dict[tuple[str, Level, int | str | None], int] = {}
        self._words: dict[tuple[str, str], int] = {}

    def visit(self, node: Node, level: Level = Level.PHRASE, is_root: bool = False) -> int:
        """Add the events at and below `node`, and give its symbol."""
        if isinstance(node, Word):
            key = node.label, node.form
            return self._words.get(key) or self._words.setdefault(key, self._word(*key))
        if is_root:
            children = [self.visit(child, _level_below(node, True)) for child in node.children]
        else:
            children = list(map(self.visit, node.children))
        parent = self._number(node.label, level, None)
        self.steps += zip(repeat(parent), [0, *children], [*children, int(len(children) == 1)])
        if level is Level.PHRASE:
            return self._number(node.label, level, self._as_mark[children[0]])
        return parent

    def _word(self, tag: str, form: str) -> int:
        form = form.lower()
        return self._number(tag, Level.WORD, form if (tag, form) in self._common else None)

    def _number(self, label: str, level: Level, mark: int | str | None) -> int:
        number = self._numbers.get((label, level, mark))
        if number is None:
            is_first_child = isinstance(mark, int)
            bare = self._number(label, level, None) if is_first_child else len(self.symbols)
            number = self._numbers[label, level, mark] = len(self.symbols)
            own = self.symbols[mark] if isinstance(mark, int) else mark
            self.symbols.append(Symbol(Kind(label, level), own))
            self._as_mark.append(bare)
        return number


class Chain(NamedTuple):
    """How one kind of phrase draws its children. Each array has an entry for each of `symbols`."""

    symbols: Mapping[Symbol, int]
    """Each with its place."""
    variant: Ints
    """The symbol of a phrase with this first child, as an index into the variants of its kind."""
    first: Floats
    """P(this first child | the phrase's symbol)."""
    alone: Floats
    """P(no more children | this first child)."""
    last: Floats
    """P(no more children | this later child)."""
    next: Floats
    """P(the column's child | the row's child, and that another follows)."""


class MarkovGrammar:
    def __init__(self, weighted: Sequence[tuple[float, Events]]) -> None:
        seen: Counter[Symbol] = Counter()
        for _, events in weighted:
            for (_, _, symbol), count in events.items():
                seen[symbol] += count
        rare = {s for s, n in seen.items() if n < _COMMON_COUNT and isinstance(s.mark, Symbol)}
        merged = {s: Symbol(s.kind) if s in rare else s for s in (*seen, BOUNDARY)}

        self.counts: defaultdict[Symbol, float] = defaultdict(float)
        self.unary_counts: defaultdict[tuple[str, str], float] = defaultdict(float)
        """By the labels of a phrase, and of a phrase that is its only child."""
        by_kind: dict[Kind, list[_Weighted]] = {}
        for weight, events in weighted:
            for (kind, before, after), count in events.items():
                by_kind.setdefault(kind, []).append((merged[before], merged[after], weight * count))
                self.counts[merged[after]] += weight * count
                if after == ALONE and before.kind.level is not Level.WORD:
                    self.unary_counts[kind.label, before.kind.label] += weight * count
        # Any tag may have a new word, and any phrase a new first child.
        for symbol in list(self.counts):
            self.counts.setdefault(Symbol(symbol.kind), 0.2)
        self.variants: dict[Kind, list[Symbol]] = {}
        for symbol in self.counts:
            self.variants.setdefault(symbol.kind, []).append(symbol)

        self.chains = {}
        for kind, own in by_kind.items():
            if kind not in self.variants and kind != START:  # only the background has this top
                continue
            twin = Kind(kind.label, Level.PHRASE if kind.level is Level.TOP else Level.TOP)
            shares = kind.level is not Level.START
            kin = [
                e
                for e in by_kind.get(twin, ())
                if shares and Level.TOP not in (e[0].kind.level, e[1].kind.level)
            ]
            self.chains[kind] = self._chain(kind, own, kin)

    def log_probability(self, root: Node) -> float:
        """Of a tree down to its tags. A phrase that the grammar lacks gets a small constant."""

        def visit(node: Node, level: Level, is_root: bool = False) -> tuple[Symbol, float]:
            if isinstance(node, Word):
                return self._known(Symbol(Kind(node.label, Level.WORD), node.form.lower())), 0.0
            below = [visit(child, _level_below(node, is_root)) for child in node.children]
            children, kind = [symbol for symbol, _ in below], Kind(node.label, level)
            mark = children[0].as_mark if level is Level.PHRASE else None
            total = self._score(kind, children) + sum(score for _, score in below)
            return self._known(Symbol(kind, mark)), total

        symbol, total = visit(root, Level.TOP, is_root=True)
        return total + self._score(START, [symbol])

    def _known(self, symbol: Symbol) -> Symbol:
        return symbol if symbol in self.counts else Symbol(symbol.kind)

    def _score(self, kind: Kind, children: list[Symbol]) -> float:
        chain = self.chains.get(kind)
        if chain is None or not all(map(chain.symbols.__contains__, children)):
            return math.log(_UNSEEN)
        first, *later = map(chain.symbols.__getitem__, children)
        factors = [chain.first[first]]
        if kind != START:
            stops = [chain.alone[first], *map(chain.last.item, later)]
            factors += [*(1 - stop for stop in stops[:-1]), stops[-1]]
            factors += [chain.next[step] for step in pairwise([first, *later])]
        return sum(map(math.log, factors))

    def _chain(self, parent: Kind, own: list[_Weighted], kin: list[_Weighted]) -> Chain:
        """Smooth a kind's `own` events with its `kin`'s: those of its label at the other level."""
        kinds = dict.fromkeys(after.kind for _, after, _ in own + kin if after.kind != START)
        symbols = [symbol for kind in kinds for symbol in self.variants[kind]]
        size = len(symbols)
        numbers = {symbol: number for number, symbol in enumerate((*symbols, BOUNDARY, ALONE))}
        sizes = [len(self.variants[kind]) for kind in kinds]
        tables: list[Floats] = []
        for events in (own + kin, own) if kin else (own,):
            places = [numbers[before] * (size + 2) + numbers[after] for before, after, _ in events]
            counts = np.bincount(places, [event[2] for event in events], (size + 2) ** 2)
            tables.append(counts.astype(float, copy=False).reshape(size + 2, -1))

        def chance(counts: list[Floats]) -> Floats:
            """The probability of the first of two outcomes."""
            return _estimate(counts, np.full((1, 2), 0.5), sizes, [2])[:, 0]

        steps, rows = [table[: size + 1, :size] for table in tables], [*sizes, 1]
        frequency = np.array([[self.counts[symbol] for symbol in symbols]])
        mark = _estimate(steps, frequency / _sums(frequency, sizes).repeat(sizes, 1), rows, sizes)
        any_kind = np.full((1, len(kinds)), 1 / len(kinds))
        kind = _estimate([_sums(step, sizes) for step in steps], any_kind, rows, [len(kinds)])
        following = kind.repeat(sizes, 1) * mark

        alone = chance(
            [np.c_[t[:size, -1], (t[size, :size] - t[:size, -1]).clip(0)] for t in tables]
        )
        later = [(t[:size, :size].sum(axis=0) - t[:size, size]).clip(0) for t in tables]
        last = chance([np.c_[t[:size, size], more] for t, more in zip(tables, later, strict=True)])
        marks = {v.mark: n for n, v in enumerate(self.variants[parent])} if parent != START else {}
        variant = np.array([marks.get(symbol.as_mark, marks.get(None, 0)) for symbol in symbols])
        first = following[size] / np.bincount(variant, following[size])[variant]
        del numbers[BOUNDARY], numbers[ALONE]
        return Chain(numbers, variant, first, alone, last, following[:size])


def _level_below(phrase: Phrase, is_root: bool) -> Level:
    return Level.TOP if is_root and len(phrase.children) == 1 else Level.PHRASE


def _estimate(tables: list[Floats], widest: Floats, rows: list[int], columns: list[int]) -> Floats:
    """P(column | row, the column's group), where groups of these sizes lie side by side.

    It is smoothed over ever narrower contexts: none, the row's group in each table, and the row.
    """
    smoothed = _smooth(tables[0].sum(axis=0, keepdims=True), widest, columns)
    for table in tables:
        smoothed = _smooth(_sums(table, rows, axis=0), smoothed, columns)
    return _smooth(tables[-1], smoothed.repeat(rows, 0), columns)


def _smooth(counts: Floats, wider: Floats, sizes: list[int]) -> Floats:
    total, seen = _sums(counts, sizes), _sums(np.sign(counts), sizes)
    novelty = _NOVELTY * np.maximum(seen, 1)
    return witten_bell(counts, total.repeat(sizes, 1), novelty.repeat(sizes, 1), wider)


def _sums(table: Floats, sizes: list[int], axis: int = 1) -> Floats:
    return np.add.reduceat(table, [0, *accumulate(sizes[:-1])], axis)
