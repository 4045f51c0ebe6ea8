"""The Goodman-like reduction of a linked corpus, as arrays that the kernels read.

With N(c) = Σ weight(j) · n(j) over the addresses j of category c,

    W(j, span) = Σ over splits Π over slots (W(filler, part) + I(category of filler, part))
    I(c, span) = Σ over j in c of entry(j) · W(j, span),    entry(j) = weight(j) / N(c)

gives every pair of trees the probability that it has under the grammar of all fragments. Each
slot chooses "addressed" or "any" by itself, so the size is linear in the corpus.

That is DOP1. With equal weights, the fragments that start at one link share its weight:
entry(j) = weight(j) / (n(j) · Σ weight), summed over the category.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dotgui.dop.addresses import AddressBook
from dotgui.kernel import Floats, Ints


class Exemplar(NamedTuple):
    """One pair's share of the grammar."""

    pair_id: str
    weight: float
    addresses: Ints
    """The address of each of its links. The root's comes last."""


class Tables(NamedTuple):
    """An *item* is a place in a rule's source frontier: the rule, read up to and including it."""

    first_item: Ints
    item_rule: Ints
    item_symbol: Ints
    """The number of the slot there, or ``~token`` for a word."""
    first_member: Ints
    members: Ints
    """The addresses that occur in the corpus, grouped by rule."""
    place: Ints
    """Each address's place among those of its rule."""
    address_rule: Ints
    first_filler: Ints
    fillers: Ints
    entry: Floats
    """log entry(j) for each address."""


class Reduction:
    """The grammar of some exemplars from one address book.

    Each address in `back_off` has a count of 1, unless an exemplar has its rule.
    """

    def __init__(
        self, book: AddressBook, exemplars: Sequence[Exemplar], back_off: Ints, equal_weights: bool
    ) -> None:
        self.book = book
        self.exemplars = exemplars
        self._back_off, self._equal_weights = back_off, equal_weights
        self.rule_category = np.array(book.rule_category)
        self.slot_category = np.array(book.slot_category)
        address_rule = np.array(book.address_rule)
        category = self.rule_category[address_rule]
        rules, categories = len(book.arity), len(book.categories.values)

        sizes = [len(exemplar.addresses) for exemplar in exemplars]
        weights = np.array([exemplar.weight for exemplar in exemplars])
        self._links = np.concatenate([exemplar.addresses for exemplar in exemplars])
        self._link_exemplar = np.repeat(np.arange(len(exemplars)), sizes)
        weight = np.bincount(self._links, weights[self._link_exemplar], len(address_rule))
        attested = np.bincount(address_rule, weight, rules) > 0
        weight[back_off[~attested[address_rule[back_off]]]] = 1
        used = np.flatnonzero(weight)
        members = used[np.argsort(address_rule[used], kind="stable")]
        first_member = np.searchsorted(address_rule[members], np.arange(rules + 1))
        place = np.zeros(len(weight), np.int64)
        place[members] = np.arange(len(members)) - first_member[address_rule[members]]

        # n(j) outgrows a float in a tree of a thousand links, so N(c) is summed in logs.
        log_weight = np.log(weight[used])
        log_fragments = np.array(book.log_fragments)[used]
        if equal_weights:
            log_weight -= log_fragments
        log_total = np.full(categories, -np.inf)
        np.logaddexp.at(log_total, category[used], log_weight + log_fragments)
        entry = np.full(len(weight), -np.inf)
        entry[used] = log_weight - log_total[category[used]]

        roots = category[self._links[np.cumsum(sizes) - 1]]
        rule_weight = np.bincount(address_rule, weight, rules)
        category_weight = np.bincount(category, weight, categories)
        with np.errstate(divide="ignore", invalid="ignore"):
            self.start: Floats = np.log(np.bincount(roots, weights, categories) / weights.sum())
            """The log probability of each category at the root."""
            self.rule_score: Floats = np.log(rule_weight / category_weight[self.rule_category])
            """Each rule's log relative frequency: the coarse grammar that guides pruning."""

        first_item = np.array(book.source_words.first)
        self.tables = Tables(
            first_item,
            np.repeat(np.arange(rules), np.diff(first_item)),
            np.array(book.source_words.symbols),
            first_member,
            members,
            place,
            address_rule,
            np.array(book.first_filler),
            np.array(book.fillers),
            entry,
        )

    @cached_property
    def rule_sizes(self) -> Ints:
        """The number of each rule's `members`."""
        return np.diff(self.tables.first_member)

    @cached_property
    def rules(self) -> frozenset[int]:
        """Those that have members."""
        return frozenset(np.flatnonzero(self.rule_sizes).tolist())

    @cached_property
    def words(self) -> frozenset[int]:
        """The tokens that those rules read."""
        symbols = self.tables.item_symbol[self.rule_sizes[self.tables.item_rule] > 0]
        return frozenset((~symbols[symbols < 0]).tolist())

    def backed_off_to(self, addresses: Ints) -> "Reduction":
        """The same grammar with more addresses to back off to."""
        back_off = np.concatenate([self._back_off, addresses])
        return Reduction(self.book, self.exemplars, back_off, self._equal_weights)

    def members(self, rule: int) -> Ints:
        """The addresses of a rule that occur in the corpus."""
        first = self.tables.first_member
        if rule + 1 >= len(first):  # entered into the book for a later corpus
            return self.tables.members[:0]
        return self.tables.members[first[rule] : first[rule + 1]]

    def pairs_with(self, addresses: Ints) -> tuple[str, ...]:
        """The ids of the pairs in which any of `addresses` occurs."""
        holders = np.unique(self._link_exemplar[np.isin(self._links, addresses, kind="table")])
        return tuple(dict.fromkeys(self.exemplars[holder].pair_id for holder in holders))
