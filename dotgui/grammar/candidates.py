"""What a transformation gives back. Light to import: no kernels."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import overload

from dotgui.corpus import Pair, Tree
from dotgui.formats.penn.brackets import format_tree


class Ranking(StrEnum):
    """What counts as one candidate, and so which derivations are summed."""

    SENTENCE = "sentence"
    TREE = "tree"
    JOINT = "joint"
    DERIVATION = "derivation"


class Basis(StrEnum):
    """How a candidate was made."""

    EXEMPLARS = "exemplars"
    GENERALISED = "generalised"
    GUESSED = "guessed"
    WRITTEN = "written"


@dataclass(frozen=True)
class Fragment:
    """One step of a derivation: a piece of the input's tree and the piece that it becomes."""

    source: str
    """Brackets in which a slot is a label with an index and no children: ``(NP@1)``."""
    target: str
    source_nodes: frozenset[int]
    """The nodes of the derivation's pair that this fragment brings, its slots aside."""
    target_nodes: frozenset[int]
    log_probability: float
    pair_ids: tuple[str, ...]
    """The corpus pairs that it was learned from."""


@dataclass(frozen=True)
class Derivation:
    """Fragments, from the root down, that together make a linked pair of trees."""

    pair: Pair
    """Its source is the input's tree and its target the output's, whatever the direction."""
    fragments: tuple[Fragment, ...]
    log_probability: float

    def __str__(self) -> str:
        return "\n".join(f"{step.source}  ↔  {step.target}" for step in self.fragments)


@dataclass(frozen=True)
class Candidate:
    """One possible output."""

    sentence: str
    pair: Pair
    """The linked trees of the input (source) and the output (target)."""
    log_probability: float
    """The natural log of the probability that the ranking uses, joint with the input."""
    share: float
    """The probability, normalised over all the candidates that were found for the input."""
    basis: Basis
    lower_bound: bool
    """True if some derivations are missing from `log_probability`."""
    explain: Callable[[], tuple[Derivation, ...]] = field(repr=False, compare=False)
    confidence: float | None = None
    """The chance that it is exactly right, as fitted to pairs that the rules had not seen. None
    from the plain model, which holds no pairs out."""

    @property
    def tree(self) -> Tree:
        return self.pair.target

    @property
    def source_tree(self) -> Tree:
        return self.pair.source

    @cached_property
    def derivations(self) -> tuple[Derivation, ...]:
        """The leading derivations, best first. They are worked out when first asked for."""
        return self.explain()

    @property
    def derivation(self) -> Derivation:
        return self.derivations[0]


def identity(candidate: Candidate, ranking: Ranking) -> Hashable:
    """What two candidates must have in common for `ranking` to count them as one."""
    if ranking is Ranking.SENTENCE:
        return candidate.sentence
    if ranking is Ranking.DERIVATION:
        return str(candidate.derivation)
    source = format_tree(candidate.source_tree) if ranking is Ranking.JOINT else ""
    return source, format_tree(candidate.tree)


@dataclass(frozen=True)
class Result(Sequence[Candidate]):
    """The candidates for one input, best first. If there is none, `problem` says why."""

    candidates: tuple[Candidate, ...] = ()
    problem: str | None = None

    @overload
    def __getitem__(self, index: int) -> Candidate: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Candidate]: ...
    def __getitem__(self, index: int | slice) -> Candidate | Sequence[Candidate]:
        return self.candidates[index]

    def __len__(self) -> int:
        return len(self.candidates)
