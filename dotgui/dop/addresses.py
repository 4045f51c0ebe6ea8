"""Numbers for the words, categories, minimal pairs and linked subtrees of a corpus."""

import math
from array import array
from collections.abc import Hashable, Iterator
from typing import Generic, TypeVar

from dotgui.dop.preparation.labels import unpack
from dotgui.grammar.minimal_pairs import (
    Category,
    ElementaryTree,
    MinimalPair,
    RuleDerivation,
    frontier,
)

_Value = TypeVar("_Value", bound=Hashable)

NO_FILLER = -1
"""In the slots of a rule that was entered alone."""

Token = str | tuple[str] | None
"""In a tree spelled out as a string: a word, an opening bracket with its label, or a closer."""

Production = tuple[str, tuple[str | tuple[str], ...]]
"""A label, and under it the word or the labels of the children."""


class Numbering(Generic[_Value]):
    """Gives each new value the next number."""

    def __init__(self) -> None:
        self.values: list[_Value] = []
        self.numbers: dict[_Value, int] = {}

    def __call__(self, value: _Value) -> int:
        number = self.numbers.setdefault(value, len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return number


class Spellings:
    """One string of symbols for each rule: a slot is a number from 0, token *t* is ``~t``."""

    def __init__(self) -> None:
        self.rows: list[tuple[int, ...]] = []
        self.symbols = array("i")
        self.first = array("i", [0])

    def append(self, row: tuple[int, ...]) -> None:
        self.rows.append(row)
        self.symbols.extend(row)
        self.first.append(len(self.symbols))

    def spell(self, rules: list[int], arity: list[int]) -> tuple[int, ...]:
        """The tokens that `rules`, a derivation in preorder, spell out together."""
        done: list[list[int]] = []
        for rule in reversed(rules):
            tokens: list[int] = []
            for symbol in self.rows[rule]:
                if symbol < 0:
                    tokens.append(~symbol)
                else:
                    tokens += done[~symbol]
            del done[len(done) - arity[rule] :]
            done.append(tokens)
        return tuple(done[0])


class AddressBook:
    """Gives every distinct linked subtree pair one address, as in Goodman's (2003) reduction.

    The book only grows. A corpus and its edited successors therefore share one, and an edit
    costs no more than entering the edited pair.
    """

    def __init__(self) -> None:
        self.tokens: Numbering[Token] = Numbering()
        self.categories: Numbering[Category] = Numbering()
        self.rules: Numbering[MinimalPair] = Numbering()
        self.addresses: Numbering[tuple[int, tuple[int, ...]]] = Numbering()
        """An address stands for a rule and the addresses that fill its slots."""

        self.by_production: dict[Production, list[int]] = {}
        """The rules whose source side starts with a given production."""
        self.arity: list[int] = []
        self.rule_category = array("i")
        self.source_words, self.source_tree = Spellings(), Spellings()
        self.target_words, self.target_tree = Spellings(), Spellings()
        self.slot_category = array("i")
        """Beside `source_words.symbols`: the category of each slot, -1 for a word."""

        self.address_rule = array("i")
        self.log_fragments = array("d")
        """log n(j), where n(j) = Π (n(child) + 1) counts the fragments that start at address j."""
        self.fillers = array("i")
        self.first_filler = array("i")

    def enter(self, cut: RuleDerivation) -> list[int]:
        """The address of each linked subtree pair in `cut`. That of the whole comes last."""
        entered: list[int] = []

        def visit(cut: RuleDerivation) -> int:
            fillers = tuple(map(visit, cut.fillers))
            entered.append(self._address(self._rule(cut.rule), fillers))
            return entered[-1]

        visit(cut)
        return entered

    def enter_alone(self, pair: MinimalPair) -> int:
        """The address of a minimal pair with nothing below its slots: a single fragment."""
        return self._address(self._rule(pair), (NO_FILLER,) * len(pair.slots))

    def _category(self, labels: Category) -> int:
        return self.categories((unpack(labels[0]).grammatical, unpack(labels[1]).grammatical))

    def _address(self, rule: int, fillers: tuple[int, ...]) -> int:
        address = self.addresses((rule, fillers))
        if address == len(self.address_rule):
            self.address_rule.append(rule)
            self.first_filler.append(len(self.fillers))
            self.fillers.extend(fillers)
            logs = (self.log_fragments[filler] for filler in fillers if filler != NO_FILLER)
            self.log_fragments.append(sum(log + math.log1p(math.exp(-log)) for log in logs))
        return address

    def _rule(self, pair: MinimalPair) -> int:
        rule = self.rules(pair)
        if rule == len(self.arity):
            self.arity.append(len(pair.slots))
            self.rule_category.append(self._category(pair.category))
            self.by_production.setdefault(_production(pair), []).append(rule)
            for spellings, symbols in (
                (self.source_words, frontier(pair.source)),
                (self.source_tree, _brackets(pair.source)),
                (self.target_words, frontier(pair.target)),
                (self.target_tree, _brackets(pair.target)),
            ):
                spellings.append(
                    tuple(s if isinstance(s, int) else ~self.tokens(s) for s in symbols)
                )
            self.slot_category.extend(
                self._category(pair.slots[symbol]) if symbol >= 0 else -1
                for symbol in self.source_words.rows[rule]
            )
        return rule


def _production(pair: MinimalPair) -> Production:
    def name(child: ElementaryTree | int | str) -> str | tuple[str]:
        if isinstance(child, str):
            return child
        return (unpack(pair.slots[child][0] if isinstance(child, int) else child.label).seen,)

    return unpack(pair.source.label).seen, tuple(map(name, pair.source.children))


def _brackets(shape: ElementaryTree) -> Iterator[Token | int]:
    yield (shape.label,)
    for child in shape.children:
        if isinstance(child, ElementaryTree):
            yield from _brackets(child)
        else:
            yield child
    yield None
