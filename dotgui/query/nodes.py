"""Trees as patterns see them: every node knows its parent and its place among the words.

In a phrase tree a tagged word is two nodes, as in Tregex: the tag, and under it the form. In a
dependency tree a word is one node, whose children are its dependents.
"""

from __future__ import annotations

import weakref
from collections.abc import Iterator
from functools import cached_property

from dotgui.corpus import Node, Side, Tree, Word


class QueryNode:
    """Only rewriting changes one, and then in a tree of its own."""

    __slots__ = (
        "children", "edge", "end", "first", "form", "label", "last", "origin", "parent", "start",
        "tree",
    )  # fmt: skip

    first: int
    last: int
    """The places of its first and last word. In a dependency tree, both are its own place."""
    start: int
    end: int
    """The slice of the tree's `preorder` that holds it and its descendants."""

    def __init__(
        self, tree: QueryTree, origin: Node, label: str, edge: str = "", form: str | None = None
    ) -> None:
        self.tree = tree
        self.origin = origin
        """The corpus's node, which has the id and the attributes. A tag shares its form's."""
        self.label, self.edge = label, edge
        self.form = form
        """Only the word of a dependency tree has one."""
        self.parent: QueryNode | None = None
        self.children: list[QueryNode] = []

    @property
    def id(self) -> int:
        return self.origin.id

    @property
    def is_tag(self) -> bool:
        """Whether it is a preterminal of a phrase tree."""
        return self.form is None and len(self.children) == 1 and not self.children[0].children

    @property
    def unit(self) -> QueryNode:
        """The node that stands for the corpus's word or phrase: for a form, its tag."""
        return self.parent if self.parent and self.parent.is_tag else self

    @property
    def token(self) -> QueryNode | None:
        """The node that has this word's form and attributes; None for a phrase."""
        if self.form is not None or not self.children:
            return self
        return self.children[0] if self.is_tag else None

    @property
    def spelling(self) -> str:
        """The form of a token."""
        return self.label if self.form is None else self.form

    def ancestors(self) -> Iterator[QueryNode]:
        node = self.parent
        while node:
            yield node
            node = node.parent

    def subtree(self) -> list[QueryNode]:
        """Itself and all below it, parents first. It need not be part of its tree."""
        found, stack = [], [self]
        while stack:
            node = stack.pop()
            found.append(node)
            stack += node.children[::-1]
        return found

    def tokens(self) -> list[QueryNode]:
        """The tokens at or below it, in surface order."""
        found = [node for node in self.subtree() if node.form is not None or not node.children]
        return sorted(found, key=lambda node: node.first)


class QueryTree:
    def __init__(self, tree: Tree, side: Side = Side.SOURCE) -> None:
        self.side, self.dependency = side, tree.dependency
        self.preorder: list[QueryNode] = []
        self.tokens: list[QueryNode] = []
        """In surface order."""
        self.roots: list[QueryNode] = []
        """A dependency tree may have several."""
        if tree.dependency:
            self._add_dependencies(tree)
            self.reindex()
        else:
            self.roots = [self._add(tree.root, None)]
            if tree.order:
                places = {word_id: place for place, word_id in enumerate(tree.order)}
                self.tokens.sort(key=lambda token: places[token.id])
                self.reindex()

    @property
    def nodes(self) -> list[QueryNode]:
        """In the order of their matches."""
        return self.tokens if self.dependency else self.preorder

    @cached_property
    def units(self) -> dict[int, QueryNode]:
        """The uppermost node with each id."""
        return {node.id: node for node in reversed(self.preorder)}

    def reindex(self) -> None:
        """Work out all places anew from `roots` and `tokens`, and sort sisters by them."""
        self.__dict__.pop("units", None)
        for place, token in enumerate(self.tokens):
            token.first = token.last = place
        for node in reversed([node for root in self.roots for node in root.subtree()]):
            if node.children:
                node.children.sort(key=lambda child: child.first)
                if not self.dependency:
                    node.first = node.children[0].first
                    node.last = max([child.last for child in node.children])
        self.roots.sort(key=lambda root: root.first)
        self.preorder = [node for root in self.roots for node in root.subtree()]
        for place, node in reversed(list(enumerate(self.preorder))):
            node.start, node.end = place, node.children[-1].end if node.children else place + 1

    def _add(self, origin: Node, parent: QueryNode | None, as_form: bool = False) -> QueryNode:
        """Places are given on the way, which is twice as fast as `reindex`."""
        preorder, tokens = self.preorder, self.tokens
        if isinstance(origin, Word) and (as_form or not origin.label):
            node = QueryNode(self, origin, origin.form, "" if as_form else origin.edge)
            node.start, node.first = len(preorder), len(tokens)
            preorder.append(node)
            tokens.append(node)
        else:
            node = QueryNode(self, origin, origin.label, origin.edge)
            node.start, node.first = len(preorder), len(tokens)
            preorder.append(node)
            if isinstance(origin, Word):
                node.children = [self._add(origin, node, True)]
            else:
                node.children = [self._add(child, node) for child in origin.children]
        node.parent, node.end, node.last = parent, len(preorder), len(tokens) - 1
        return node

    def _add_dependencies(self, tree: Tree) -> None:
        nodes = {w.id: QueryNode(self, w, w.label, w.edge, w.form) for w in tree.words}
        self.tokens = list(nodes.values())
        for word, node in zip(tree.words, self.tokens, strict=True):
            node.parent = None if word.head is None else nodes[word.head]
            (node.parent.children if node.parent else self.roots).append(node)


_MOST_KEPT = 20_000
_kept: dict[tuple[int, Side], QueryTree] = {}


def query_tree(tree: Tree, side: Side = Side.SOURCE) -> QueryTree:
    """A view for reading only. Making it is most of a search, so it is kept while `tree` lives."""
    key = id(tree), side
    if (view := _kept.get(key)) is None:
        view = QueryTree(tree, side)
        if len(_kept) < _MOST_KEPT:
            _kept[key] = view
            weakref.finalize(tree, _kept.pop, key, None).atexit = False
    return view
