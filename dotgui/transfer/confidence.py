"""How far to trust the tree rules and the surface rules, and the chance that an output is right.

One log-linear choice is made among the outputs that either proposes, and "none of these". It is
fitted to pairs that neither had seen. An output's *confidence* is its probability in that choice;
its *share* is that among the outputs alone.
"""

import math
from collections.abc import Callable, Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np

from dotgui.loglinear import Decisions, Option
from dotgui.transfer.settings import SETTINGS

Words = tuple[str, ...]


class Opinions(NamedTuple):
    """What the rules make of one input."""

    tree: Mapping[Words, float]
    """The probability of each output under the tree rules."""
    surface: Mapping[Words, float] | None
    """None where there are no surface rules."""
    guesses: Set[Words]
    novelty: float = 0.0
    """The share of the input's words that no pair has."""
    length: int = 1
    are_forms: Callable[[str, str], bool] | None = None
    """Whether two words are forms of one. It comes with the surface rules."""

    @property
    def outputs(self) -> list[Words]:
        return list({**self.tree, **(self.surface or {})})


class _Values(NamedTuple):
    log_tree: float = 0.0
    log_order: float = 0.0
    """The tree rules' probability of these words in any form. The surface rules see more of what
    a form agrees with, so the order may come from one kind and the forms from the other."""
    log_surface: float = 0.0
    agreement: float = 0.0
    """The lesser of the two probabilities."""
    guess: float = 0.0
    none: float = 0.0
    none_by_novelty: float = 0.0
    none_by_length: float = 0.0


class Combiner:
    """`trust` is the prior in the tree rules against the surface rules: 1 if there are none.

    Each `held_out` case comes with its right output and its weight.
    """

    def __init__(
        self, trust: float, held_out: Sequence[tuple[Opinions, Words, float]] = ()
    ) -> None:
        order = SETTINGS.order_trust * trust if trust < 1 else 0.0
        prior = _Values(
            trust - order, order, 1 - trust, guess=-1.0, none=SETTINGS.doubt, none_by_novelty=1.0
        )
        decisions = Decisions()
        for owner, (opinions, expected, _) in enumerate(held_out):
            right = [words == expected for words in opinions.outputs]
            decisions.add(_options(opinions), [*right, not any(right)], owner)
        weights = [weight for _, _, weight in held_out]
        fitted = _Values(*decisions.fit(weights, 1.0, prior, SETTINGS.trust_penalty).dense)
        # Rules that always fail are no evidence against an output; nor may any order get lost.
        self._weights = fitted._replace(
            log_tree=max(fitted.log_tree, SETTINGS.least_trust),
            log_order=max(fitted.log_order, 0.0),
            log_surface=max(fitted.log_surface, SETTINGS.least_trust),
        )
        hits = [self._best(opinions) == expected for opinions, expected, _ in held_out]
        self.accuracy = sum(hits) / len(hits) if hits else None
        """The share of the held-out cases whose first output is right."""

    def judge(self, opinions: Opinions) -> tuple[dict[Words, float], float]:
        """The log of each output's share, and the chance that one of them is right."""
        *scores, none = np.array([values for _, values in _options(opinions)]) @ self._weights
        total = float(np.logaddexp.reduce(scores)) if scores else -math.inf
        shares = {words: s - total for words, s in zip(opinions.outputs, scores, strict=True)}
        return shares, math.exp(total - np.logaddexp(total, none))

    def _best(self, opinions: Opinions) -> Words | None:
        shares = self.judge(opinions)[0]
        return max(shares, key=shares.__getitem__, default=None)


def _options(opinions: Opinions) -> list[Option]:
    floor, options = SETTINGS.floor, []
    for words in opinions.outputs:
        tree = opinions.tree.get(words, 0.0)
        values = _Values(math.log(tree + 1e-300), guess=words in opinions.guesses)
        if opinions.surface is not None and opinions.are_forms:
            surface = opinions.surface.get(words, 0.0)
            order = sum(
                probability
                for other, probability in opinions.tree.items()
                if len(other) == len(words) and all(map(opinions.are_forms, other, words))
            )
            logs = math.log(tree + floor), math.log(order + floor), math.log(surface + floor)
            values = _Values(*logs, min(tree, surface), values.guess)
        options.append(values)
    length = math.log(opinions.length / 8)
    options.append(_Values(none=1.0, none_by_novelty=opinions.novelty, none_by_length=length))
    return [((), values) for values in options]
