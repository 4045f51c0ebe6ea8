"""One application of a rule, and the arguments of operations, which get their values from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dotgui.corpus import Phrase, Side, Word
from dotgui.query.attributes import attribute
from dotgui.query.errors import QueryError
from dotgui.query.nodes import QueryNode, QueryTree
from dotgui.query.rewriting import surgery
from dotgui.query.rewriting.draft import Draft
from dotgui.query.rewriting.forms import TreebankForms


@dataclass
class Step:
    draft: Draft
    forms: Mapping[Side, TreebankForms]
    nodes: dict[str, QueryNode]
    """Those that the pattern named, and then those named in new trees."""
    variables: Mapping[str, str]

    def node(self, name: str) -> QueryNode:
        if name not in self.nodes:
            raise QueryError(f"this match has no node “{name}”: write “if exists {name}” first")
        self.draft.touched.add(self.nodes[name].tree)
        return self.nodes[name]

    def attached(self, name: str) -> QueryNode:
        """A node that must still be in its tree."""
        if not surgery.is_attached(node := self.node(name)):
            raise QueryError(f"the node “{name}” is not in the tree at this point")
        return node


class Variable(NamedTuple):
    """``%{name}``"""

    name: str


class Attribute(NamedTuple):
    """``={node.key}``, or for the node's label ``={node}``."""

    node: str
    key: str


@dataclass(frozen=True)
class Text:
    pieces: tuple[str | int | Variable | Attribute, ...]
    """A number stands for that group of a regular expression."""

    def fill(self, step: Step, groups: Sequence[str] = ()) -> str:
        filled = []
        for piece in self.pieces:
            match piece:
                case Variable(name):
                    filled.append(step.variables.get(name, ""))
                case Attribute(name, key):
                    node = step.node(name)
                    filled.append(attribute(node, key, step.draft.scope) if key else node.label)
                case int():
                    filled.append(groups[piece])
                case str():
                    filled.append(piece)
        return "".join(filled)


@dataclass(frozen=True)
class Template:
    """A tree that is written out in a rule."""

    label: str
    children: tuple[Template, ...] = ()
    name: str = ""
    is_foot: bool = False

    @property
    def feet(self) -> int:
        return self.is_foot + sum(child.feet for child in self.children)

    def build(self, step: Step, tree: QueryTree) -> tuple[QueryNode, QueryNode]:
        """New nodes for `tree`: the top, and the foot or else the top again."""
        built: list[tuple[Template, QueryNode]] = []

        def make(template: Template, parent: QueryNode | None) -> QueryNode:
            node = template._node(step.draft.fresh_id(tree), tree)
            node.parent, node.first = parent, len(built)
            built.append((template, node))
            if tree.dependency:
                built.append((template.children[0], node))
            else:
                node.children = [make(child, node) for child in template.children]
            return node

        top = make(self, None)
        step.nodes |= {template.name: node for template, node in built if template.name}
        return top, next((node for template, node in built if template.is_foot), top)

    def _node(self, node_id: int, tree: QueryTree) -> QueryNode:
        if not tree.dependency:
            is_phrase = self.children or self.is_foot
            origin = Phrase(node_id, "", ()) if is_phrase else Word(node_id, "", "")
            return QueryNode(tree, origin, self.label)
        if len(self.children) != 1 or self.children[0].children:
            raise QueryError("a dependency tree takes one new word at a time, such as (DET the)")
        return QueryNode(tree, Word(node_id, "", ""), self.label, "dep", self.children[0].label)


@dataclass(frozen=True)
class Position:
    """``$+ node`` and ``$- node`` are just before and after it. ``>2 node`` is its second child."""

    node: str
    child: int | None = None
    """Counted from 1 at the left or, if `after`, at the right."""
    after: bool = False

    def gap(self, step: Step) -> surgery.Gap:
        node = step.attached(self.node)
        if self.child is None:
            return surgery.beside(node, node.parent, after=self.after)
        if self.child <= 1:
            return surgery.beside(node, node, after=self.after)
        if self.child > len(node.children) + 1:
            raise QueryError(f"“{self.node}” has too few children to get a child {self.child}")
        if self.child > len(node.children):
            return surgery.beside(node, node, after=not self.after)
        neighbour = node.children[-self.child if self.after else self.child - 1]
        return surgery.beside(neighbour, node, after=self.after)
