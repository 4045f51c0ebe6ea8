"""The parts of a pattern. Each yields every way in which it holds, by backtracking."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, Protocol

from dotgui.corpus import Side
from dotgui.corpus.heads import basic_category
from dotgui.query.descriptions import Description
from dotgui.query.nodes import QueryNode
from dotgui.query.relations import Relation
from dotgui.query.scope import Scope

COUNTERPART = "=>"
"""The name, which no user can give, of the node that the right half of ``A => B`` finds."""


class Bindings(NamedTuple):
    """What the names and the variables stand for so far. It is never changed in place."""

    nodes: Mapping[str, QueryNode]
    variables: Mapping[str, str]

    def with_node(self, name: str, node: QueryNode) -> Bindings:
        return Bindings({**self.nodes, name: node}, self.variables)


_UNBOUND = Bindings({}, {})


class Condition(Protocol):
    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterable[Bindings]:
        """`bound`, extended in each way that makes the condition hold of `node`."""


@dataclass(frozen=True)
class Reference:
    """``=name`` asks for the named node itself, and ``~name`` for its label."""

    name: str
    by_label: bool
    basic: bool = False

    def holds(self, node: QueryNode, bound: Bindings) -> bool:
        other = bound.nodes.get(self.name)
        if other is None or not self.by_label:
            return other is node
        if self.basic:
            return basic_category(other.label) == basic_category(node.label)
        return other.label == node.label


@dataclass(frozen=True)
class NodePattern:
    description: Description
    reference: Reference | None = None
    groups: tuple[tuple[int, str], ...] = ()
    """Groups of the description's expression, each with the variable that it must equal."""
    negated: bool = False
    """Set in place of the description's own where there is a reference or a group."""
    names: tuple[str, ...] = ()
    condition: Condition | None = None

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterable[Bindings]:
        """Like a condition's, for one of the `candidates`."""
        if self.reference or self.groups:
            agreed = self._agreeing(node, bound, scope)
            if (agreed is None) != self.negated:
                return ()
            bound = agreed or bound
        for name in self.names:
            bound = bound.with_node(name, node)
        return self.condition.ways(node, bound, scope) if self.condition else (bound,)

    def candidates(self, nodes: Sequence[QueryNode], scope: Scope) -> Sequence[QueryNode]:
        return nodes if self.negated else self.description.select(nodes, scope)

    def _agreeing(self, node: QueryNode, bound: Bindings, scope: Scope) -> Bindings | None:
        if self.negated and not self.description.holds(node, scope):
            return None
        if self.reference and not self.reference.holds(node, bound):
            return None
        variables = dict(bound.variables)
        for number, name in self.groups:
            caught = self.description.group(node, number)
            if variables.setdefault(name, caught) != caught:
                return None
        return Bindings(bound.nodes, variables)


@dataclass(frozen=True)
class Related:
    relation: Relation
    other: NodePattern

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterable[Bindings]:
        reached, other = self.relation(node, scope), self.other
        scope.spend(len(reached))
        # Most tries fail here, and are spared the cost of a generator.
        if not reached or not (found := other.candidates(reached, scope)):
            return ()
        if len(found) == 1:
            return other.ways(found[0], bound, scope)
        return (way for each in found for way in other.ways(each, bound, scope))


@dataclass(frozen=True)
class Both:
    first: Condition
    second: Condition

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterator[Bindings]:
        for way in self.first.ways(node, bound, scope):
            yield from self.second.ways(node, way, scope)


@dataclass(frozen=True)
class Either:
    options: tuple[Condition, ...]

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterator[Bindings]:
        for option in self.options:
            yield from option.ways(node, bound, scope)


@dataclass(frozen=True)
class Not:
    condition: Condition

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterable[Bindings]:
        for _ in self.condition.ways(node, bound, scope):
            return ()
        return (bound,)


@dataclass(frozen=True)
class Maybe:
    """Holds exactly once: in the condition's first way, or else without it."""

    condition: Condition

    def ways(self, node: QueryNode, bound: Bindings, scope: Scope) -> Iterable[Bindings]:
        return list(islice(self.condition.ways(node, bound, scope), 1)) or (bound,)


@dataclass(frozen=True)
class Pattern:
    options: tuple[NodePattern, ...]
    names: frozenset[str]
    variables: frozenset[str]
    uses_links: bool = False
    source_only: bool = False
    """Whether it has the form ``A => B`` or ``A && B``, in which A is of the source."""

    def sides(self, wanted: Side | None) -> Sequence[Side]:
        """Where it starts, if `wanted` is the side asked for."""
        return [Side.SOURCE] if self.source_only else [wanted] if wanted else list(Side)

    def matches(
        self, nodes: Sequence[QueryNode], scope: Scope
    ) -> Iterator[tuple[QueryNode, Bindings]]:
        """One for each of some nodes of a tree and each way in which the pattern holds of it."""
        starts = [(n, option) for option in self.options for n in option.candidates(nodes, scope)]
        if len(self.options) > 1:
            places = {node: place for place, node in enumerate(nodes)}
            starts.sort(key=lambda start: places[start[0]])
        for node, option in starts:
            for way in option.ways(node, _UNBOUND, scope):
                yield node, way
