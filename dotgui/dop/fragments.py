"""Reading a derivation of the reduction as fragments, with exact probabilities and sources."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from dotgui.dop.address_forest import ANY
from dotgui.dop.preparation.labels import unpack
from dotgui.dop.reduction import Reduction
from dotgui.formats.penn.brackets import writable_form
from dotgui.grammar.candidates import Derivation, Fragment
from dotgui.grammar.minimal_pairs import ElementaryTree, MinimalPair, RuleDerivation, assemble
from dotgui.kernel import Ints

Steps = tuple[int, ...]
"""A derivation in preorder: rule numbers, with `ANY` before each rule that starts a fragment."""


@dataclass
class _Use:
    """One use of a rule in a derivation."""

    rule: int
    place: int
    starts_fragment: bool
    fillers: list["_Use"] = field(default_factory=list)

    def fragment(self) -> Iterator["_Use"]:
        """This use and those below it that belong to the same fragment."""
        yield self
        for filler in self.fillers:
            if not filler.starts_fragment:
                yield from filler.fragment()


def cut_of(grammar: Reduction, rules: Sequence[int]) -> RuleDerivation:
    """The linked pair that `rules`, in preorder, make."""
    done: list[RuleDerivation] = []
    for rule in reversed(rules):
        pair = grammar.book.rules.values[rule]
        done.append(RuleDerivation(pair, tuple(done.pop() for _ in pair.slots)))
    return done[0]


def log_probability(grammar: Reduction, steps: Steps) -> float:
    """The derivation's probability, with each fragment counted wherever the corpus has it."""
    uses = _uses(grammar, steps)
    fragments = (_score(grammar, _occurrences(grammar, use)) for use in uses if use.starts_fragment)
    return float(grammar.start[grammar.rule_category[uses[0].rule]]) + sum(fragments)


def derivation(grammar: Reduction, steps: Steps) -> Derivation:
    uses = _uses(grammar, steps)
    pair, pieces = assemble(cut_of(grammar, [use.rule for use in uses]))
    fragments = []
    for use in uses:
        if use.starts_fragment:
            addresses = _occurrences(grammar, use)
            parts = [pieces[part.place] for part in use.fragment()]
            fragments.append(
                Fragment(
                    *_brackets(grammar.book.rules.values, use, count(1)),
                    frozenset(node for part in parts for node in part.source),
                    frozenset(node for part in parts for node in part.target),
                    _score(grammar, addresses),
                    grammar.pairs_with(addresses),
                )
            )
    start = float(grammar.start[grammar.rule_category[uses[0].rule]])
    return Derivation(pair, tuple(fragments), start + sum(f.log_probability for f in fragments))


def _uses(grammar: Reduction, steps: Steps) -> list[_Use]:
    uses: list[_Use] = []
    unfilled: list[_Use] = []
    for previous, rule in zip((0, *steps), steps, strict=False):
        if rule == ANY:
            continue
        use = _Use(rule, len(uses), previous == ANY)
        uses.append(use)
        if unfilled:
            unfilled.pop().fillers.append(use)
        unfilled += [use] * grammar.book.arity[rule]
    return uses


def _occurrences(grammar: Reduction, use: _Use) -> Ints:
    """The addresses at which the corpus has the fragment that starts at `use`."""
    tables = grammar.tables
    addresses = grammar.members(use.rule)
    for slot, filler in enumerate(use.fillers):
        if not filler.starts_fragment:
            found = tables.fillers[tables.first_filler[addresses] + slot]
            addresses = addresses[np.isin(found, _occurrences(grammar, filler))]
    return addresses


def _score(grammar: Reduction, addresses: Ints) -> float:
    return float(np.logaddexp.reduce(grammar.tables.entry[addresses]))


def _name(label: str) -> str:
    return unpack(label).grammatical


def _brackets(rules: Sequence[MinimalPair], use: _Use, numbers: Iterator[int]) -> tuple[str, str]:
    rule = rules[use.rule]
    fillers = []
    for filler, (source, target) in zip(use.fillers, rule.slots, strict=True):
        if filler.starts_fragment:
            number = next(numbers)
            fillers.append((f"({_name(source)}@{number})", f"({_name(target)}@{number})"))
        else:
            fillers.append(_brackets(rules, filler, numbers))

    def write(shape: ElementaryTree | int | str, side: int) -> str:
        if isinstance(shape, int):
            return fillers[shape][side]
        if isinstance(shape, str):
            return writable_form(shape)
        return f"({_name(shape.label)} {' '.join(write(child, side) for child in shape.children)})"

    return write(rule.source, 0), write(rule.target, 1)
