"""Links, pairs and the corpus."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from dotgui.corpus.tree import Attributes, Tree

SURE = "sure"
POSSIBLE = "possible"
SUGGESTED = "suggested"
"""The attribute of a pair whose target the model made: its confidence, and the tree's checksum."""

Ends = tuple[int, int]
"""The ids of a source node and a target node."""

Setting = bool | int | float | str | tuple[str, ...]


class Side(StrEnum):
    SOURCE = "source"
    TARGET = "target"


class Origin(StrEnum):
    AUTOMATIC = "automatic"
    IMPORTED = "imported"
    USER = "user"


class Status(StrEnum):
    UNREVIEWED = "unreviewed"
    ACCEPTED = "accepted"
    FLAGGED = "flagged"
    EXCLUDED = "excluded"


@dataclass(frozen=True, slots=True)
class Link:
    """Joins a source node to a target node, both given by id. A node may have many links."""

    source: int
    target: int
    type: str = SURE
    """`SURE`, `POSSIBLE`, or the file's own name for the type."""
    origin: Origin = Origin.AUTOMATIC
    confidence: float = 1.0
    attributes: Attributes = ()

    @property
    def ends(self) -> Ends:
        return self.source, self.target


@dataclass(frozen=True, slots=True)
class Pair:
    """Two trees and the links between them."""

    id: str
    source: Tree
    target: Tree
    links: tuple[Link, ...] = ()
    removed: frozenset[Ends] = frozenset()
    """The links that the user took away, which no linker may bring back."""
    weight: float = 1.0
    note: str = ""
    status: Status = Status.UNREVIEWED
    attributes: Attributes = ()

    def tree(self, side: Side) -> Tree:
        return self.source if side is Side.SOURCE else self.target

    @property
    def is_suggested(self) -> bool:
        """Whether the model made its target, and nobody has reviewed that."""
        return self.status is Status.UNREVIEWED and any(k == SUGGESTED for k, _ in self.attributes)

    @property
    def teaches(self) -> bool:
        """Whether the grammar learns from this pair."""
        return self.status is not Status.EXCLUDED and self.weight > 0 and not self.is_suggested

    def swapped(self) -> Pair:
        """The same pair, read from target to source."""
        return replace(
            self,
            source=self.target,
            target=self.source,
            links=tuple(replace(k, source=k.target, target=k.source) for k in self.links),
            removed=frozenset((target, source) for source, target in self.removed),
        )


@dataclass(frozen=True, slots=True)
class Unpaired:
    """A sentence of one treebank that has no partner in the other. It is kept for export."""

    side: Side
    tree: Tree


@dataclass(frozen=True, slots=True)
class Pin:
    """A test sentence, and what the model should make of it. The model does not learn from it."""

    text: str
    expected: str
    reverse: bool = False
    """True if `text` is of the target side."""

    def is_met_by(self, output: str | None) -> bool:
        """Whether `output` is the expected one, runs of spaces aside."""
        return output is not None and output.split() == self.expected.split()


@dataclass(frozen=True, slots=True)
class DamagedPair:
    """A pair that could not be read. Its text is kept until someone mends it."""

    position: int
    """Its place among all the pairs, good and damaged, counting from 0."""
    format: str
    """The name of the format that `texts` are in."""
    texts: tuple[str, ...]
    """The source, the target and any links; or one text, where the format holds them together."""
    file: str
    line: int | None
    cause: str
    further: tuple[str, ...] = ()
    """The pair's other faults, each with its file and line."""
    link_format: str = ""


@dataclass(frozen=True, slots=True)
class Corpus:
    """Pairs with unique ids, and what is saved with them."""

    pairs: tuple[Pair, ...] = ()
    source_name: str = "source"
    target_name: str = "target"
    settings: Mapping[str, Setting] = field(default_factory=dict)
    """The model options that the user chose for this corpus."""
    unpaired: tuple[Unpaired, ...] = ()
    attributes: Attributes = ()
    pins: tuple[Pin, ...] = ()
    damaged: tuple[DamagedPair, ...] = ()

    def __len__(self) -> int:
        return len(self.pairs)

    def __iter__(self) -> Iterator[Pair]:
        return iter(self.pairs)

    def __getitem__(self, index: int) -> Pair:
        return self.pairs[index]

    def with_pair(self, index: int, pair: Pair) -> Corpus:
        """The corpus with `pair` in place of the one at `index`."""
        pairs = list(self.pairs)
        pairs[index] = pair
        return replace(self, pairs=tuple(pairs))
