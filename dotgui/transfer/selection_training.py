"""Learning from the corpus how to choose among the rules at a node."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Word
from dotgui.hashing import KeyIndex, found_in, joined, numbered
from dotgui.kernel import Flags, Floats, Ints, kernel
from dotgui.loglinear import (
    NO_FEATURES,
    Design,
    FeatureGroup,
    Lists,
    Weights,
    choice_loss,
    gathered,
    numbering,
    spelled,
)
from dotgui.progress import Progress
from dotgui.transfer.features import ROOT, Context
from dotgui.transfer.rule_selection import NodeChoices, RuleMatch, RuleSelector
from dotgui.transfer.rules.arrays import RuleArrays
from dotgui.transfer.rules.counts import PairCounts
from dotgui.transfer.rules.extraction import Step
from dotgui.transfer.settings import SETTINGS


class SelectionWeights(NamedTuple):
    contexts: Weights
    """Of the features of where a node stands, and of which node carries an inflection."""
    known: KeyIndex
    values: Floats
    """Of the features of matches that are `known`, and then a 0 for all others."""

    def of_features(self, choices: NodeChoices) -> Floats:
        return self.values[found_in(self.known, choices.keys)]

    def of_matches(self, choices: NodeChoices) -> Floats:
        found = choices.found
        return gathered(found.groups, _sums(found.first_feature, self.of_features(choices)))


class SelectionTrainer:
    """Lists every choice that the `lessons` make, once for all the weightings of them."""

    def __init__(
        self, rules: RuleArrays, lessons: Sequence[PairCounts], progress: Progress
    ) -> None:
        listing, owners = _Listing(), list[int]()
        for owner, lesson in enumerate(lessons):
            progress("Learning the rules", owner, len(lessons))
            listing.add_steps(RuleSelector(rules), lesson.steps, ROOT)
            owners += [owner] * (len(listing.right) - len(owners))
        self._owners, self._sizes = owners, np.array(list(map(len, listing.right)), int)
        self._right = np.concatenate([np.zeros(0, bool), *listing.right])
        self._names, named = spelled(listing.contexts)
        self._index, self._design = listing.design(named, len(self._names))

    def fit(self, lesson_weights: Sequence[float]) -> SelectionWeights:
        loss = choice_loss(self._sizes, self._right, np.array(lesson_weights)[self._owners])
        point = self._design.fit(loss, SETTINGS.selection_penalty)
        named = dict(zip(self._names, point[: len(self._names)].tolist(), strict=True))
        return SelectionWeights(Weights(named), self._index, np.r_[point[len(named) :], 0])


class _Listing:
    """The decisions so far. An option has one group for its context, and those of its match."""

    def __init__(self) -> None:
        self.right: list[Flags] = []
        self.contexts: dict[FeatureGroup, int] = numbering()
        self._option_contexts: list[int] = []
        self._group_count = 0
        nothing = np.zeros(0, np.int64)
        self._matches: list[tuple[Ints, ...]] = [(nothing,) * 4]
        """The sizes of the options, their groups, the sizes of the groups, and their keys."""

    def add_steps(self, selector: RuleSelector, step: Step, context: Context) -> None:
        """The decisions at and below a step."""
        node, table = step.node, selector.table
        if step.action is None and not isinstance(node, Word):
            copied = tuple(Step(child, None) for child in node.children)
            step = Step(node, table.unchanged(node).action, (copied,))
        runs = tuple([tuple([below.node for below in run]) for run in step.runs])
        made = RuleMatch(table.entry(step.action), runs, (), step.layers)
        if not step.carries and len(choices := selector.choices(node)) > 1:
            right = choices.which_are(made.entry, runs)
            if 0 < np.count_nonzero(right) < len(right):
                self._add_choices(choices, selector.groups_in(context, node, choices), right)
        for slot, run in enumerate(step.runs):
            for below, place in zip(run, selector.places(made, slot, context.move), strict=True):
                if place.carrier_group:
                    self._add_carrier(place.carrier_group, below.carries)
                if below.action or table.may_change(below.node, place.context.parent[0]):
                    self.add_steps(selector, below, place.context)

    def design(self, contexts: Lists, width: int) -> tuple[KeyIndex, Design]:
        """`contexts` has `width` features, which come first. Equal groups become one."""
        option_sizes, groups, group_sizes, keys = map(
            np.concatenate, zip(*self._matches, strict=True)
        )
        _, kinds = numbered(_group_keys(group_sizes, keys))
        is_first = np.diff(np.maximum.accumulate(kinds), prepend=-1) > 0
        index, features = numbered(keys[np.repeat(is_first, group_sizes)])
        starts = np.cumsum(option_sizes) - option_sizes
        members = np.insert(kinds[groups] + len(self.contexts), starts, self._option_contexts)
        group_features = Lists.sized(
            np.r_[np.diff(contexts.first), group_sizes[is_first]],
            np.r_[contexts.members, features + width],
        )
        options = Lists.sized(option_sizes + 1, members)
        return index, Design(options, group_features, width + len(index.keys))

    def _add_choices(
        self, choices: NodeChoices, groups: dict[int, FeatureGroup], right: Flags
    ) -> None:
        found, (first, members) = choices.found, choices.found.groups
        numbers = {place: self.contexts[group] for place, group in groups.items()}
        self._option_contexts += map(numbers.__getitem__, found.rules.tolist())
        sizes = found.first_feature[1:] - found.first_feature[:-1]
        self._matches.append(
            (first[1:] - first[:-1], members.astype(int) + self._group_count, sizes, choices.keys)
        )
        self._group_count += len(sizes)
        self.right.append(right)

    def _add_carrier(self, group: FeatureGroup, carries: bool) -> None:
        self._option_contexts += self.contexts[group], self.contexts[NO_FEATURES]
        self._matches.append((np.zeros(2, np.int64), *self._matches[0][1:]))
        self.right.append(np.array([carries, not carries]))


@kernel
def _sums(first: Ints, values: Floats) -> Floats:
    sums = np.zeros(len(first) - 1)
    for row in range(len(sums)):
        for place in range(first[row], first[row + 1]):
            sums[row] += values[place]
    return sums


@kernel
def _group_keys(sizes: Ints, keys: Ints) -> Ints:
    found, start = np.ones(len(sizes), np.int64), 0
    for group, size in enumerate(sizes):
        for key in keys[start : start + size]:
            found[group] = joined(found[group], key)
        start += size
    return found
