"""What a pattern asks of one node by itself: its label, and its attributes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import regex

from dotgui.corpus.heads import basic_category
from dotgui.query.attributes import attribute
from dotgui.query.errors import Runaway
from dotgui.query.nodes import QueryNode
from dotgui.query.scope import Scope

_SECONDS_A_LABEL = 1.0
_JAVA_QUOTE = regex.compile(r"\\Q(.*?)(?:\\E|$)|\\.")


class Expression:
    """A regular expression that gives up on a label in which it is lost. Raises ValueError."""

    def __init__(self, source: str) -> None:
        self._source = source
        quoted = _JAVA_QUOTE.sub(lambda m: m[0] if m[1] is None else regex.escape(m[1]), source)
        try:
            self._compiled = regex.compile(quoted)
        except (regex.error, OverflowError, RecursionError) as error:
            raise ValueError(getattr(error, "msg", "it is too large")) from None
        self.groups: int = self._compiled.groups

    def search(self, text: str) -> tuple[str, ...] | None:
        """The whole of the first match, and then its groups."""
        try:
            found = self._compiled.search(text, timeout=_SECONDS_A_LABEL)
        except TimeoutError:
            raise self._lost(text) from None
        return (found[0], *found.groups("")) if found else None

    def split(self, text: str) -> list[str | tuple[str, ...]]:
        """The text as the stretches between matches, and the groups of the matches."""
        pieces: list[str | tuple[str, ...]] = []
        done = 0
        try:
            for found in self._compiled.finditer(text, timeout=_SECONDS_A_LABEL):
                pieces += [text[done : found.start()], (found[0], *found.groups(""))]
                done = found.end()
        except TimeoutError:
            raise self._lost(text) from None
        return [*pieces, text[done:]]

    def _lost(self, text: str) -> Runaway:
        return Runaway(f"the expression /{self._source}/ takes too long on “{text[:40]}”")


class Alternatives(dict[str, bool]):
    """Whether a text is one of some names, or has a match of some expressions. Answers are kept."""

    def __init__(
        self, names: Sequence[str], expressions: Sequence[Expression], basic: bool = False
    ) -> None:
        self.names, self.expressions, self.basic = frozenset(names), tuple(expressions), basic

    def __missing__(self, text: str) -> bool:
        self[text] = self.groups(text) is not None
        return self[text]

    def groups(self, text: str) -> tuple[str, ...] | None:
        text = basic_category(text) if self.basic else text
        if text in self.names:
            return (text,)
        return next(filter(None, (each.search(text) for each in self.expressions)), None)


@dataclass(frozen=True)
class AttributeTest:
    name: str
    values: Alternatives | None
    """None if any value will do."""
    negated: bool = False

    def holds(self, node: QueryNode, scope: Scope) -> bool:
        value = attribute(node, self.name, scope)
        return bool(value and (self.values is None or self.values[value])) != self.negated


@dataclass(frozen=True)
class Description:
    """A name is that of a label or an edge. An expression is tried on the label.

    In a dependency tree both are tried on a word's tag, its relation and its form.
    """

    labels: Alternatives | None = None
    """None if any label will do."""
    tests: tuple[AttributeTest, ...] = ()
    root: bool = False
    negated: bool = False

    def select(self, nodes: Sequence[QueryNode], scope: Scope) -> Sequence[QueryNode]:
        """Those of `nodes` that it describes. They are all of one tree."""
        found, labels = nodes, self.labels
        if labels is not None and nodes:
            if nodes[0].form is None:
                edges = self._edges
                found = [node for node in nodes if labels[node.label] or node.edge in edges]
            else:
                found = [
                    n for n in nodes if labels[n.label] or labels[n.edge] or labels[n.spelling]
                ]
        if self.root:
            found = [node for node in found if node.parent is None]
        if self.tests and labels is None:
            # A word would otherwise be found twice, as its tag and as its form.
            found = [node for node in found if node.unit is node]
        for test in self.tests:
            found = [node for node in found if test.holds(node, scope)]
        if self.negated:
            excluded = set(found)
            return [node for node in nodes if node not in excluded]
        return found

    def holds(self, node: QueryNode, scope: Scope) -> bool:
        return bool(self.select((node,), scope))

    def group(self, node: QueryNode, number: int) -> str:
        """What a group of the expression caught in a node; without one, the node's label."""
        if self.labels is not None:
            for text in (node.label, node.edge, node.spelling):
                if groups := self.labels.groups(text):
                    return groups[number] if number < len(groups) else groups[0]
        return node.label

    @cached_property
    def _edges(self) -> frozenset[str]:
        return frozenset() if self.labels is None else self.labels.names - {""}
