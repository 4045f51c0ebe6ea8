"""A pair while rules work on it, and the pair that it comes to."""

from collections.abc import Iterable
from dataclasses import replace

from dotgui.corpus import Link, Node, Origin, Pair, Phrase, Side, Tree, Word
from dotgui.corpus.heads import HeadTable
from dotgui.corpus.rebuilding import fresh_ids, reprojected, with_tree
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.query.errors import QueryError, Runaway
from dotgui.query.nodes import QueryNode, QueryTree
from dotgui.query.scope import Scope


class Draft:
    """Nodes keep their ids, and so their links. The rules see only the trees of `sides`."""

    def __init__(self, pair: Pair, sides: Iterable[Side], heads: HeadTable) -> None:
        self._pair, self._removed = pair, pair.removed
        trees = {side: QueryTree(pair.tree(side), side) for side in sides}
        self._ids = {side: fresh_ids(pair, side) for side in trees}
        self.scope = Scope(trees, pair.links, heads)
        self.touched: set[QueryTree] = set()

    @property
    def is_deleted(self) -> bool:
        return any(not tree.roots for tree in self.touched)

    def fresh_id(self, tree: QueryTree) -> int:
        return next(self._ids[tree.side])

    def copy(self, node: QueryNode, tree: QueryTree) -> QueryNode:
        """A copy for `tree`. On the node's own side, it is linked as the node is."""
        if tree.dependency != node.tree.dependency:
            raise QueryError("a node cannot pass between a phrase tree and a dependency tree")
        _check_size(node.tree)
        ids = {old.id: self.fresh_id(tree) for old in node.subtree()}

        def duplicate(old: QueryNode, parent: QueryNode | None) -> QueryNode:
            new = QueryNode(
                tree, replace(old.origin, id=ids[old.id]), old.label, old.edge, old.form
            )
            new.first, new.parent = old.first, parent
            new.children = [duplicate(child, new) for child in old.children]
            return new

        if tree is node.tree:
            links = self.scope.links
            copied = (_renamed(link, tree.side, ids) for link in links)
            self.scope.relink([*links, *(k for k in copied if k not in links)])
        return duplicate(node, None)

    def link(self, one: QueryNode, other: QueryNode, link_type: str) -> None:
        if one.tree is other.tree:
            raise QueryError("a link must join nodes of different sides")
        source, target = sorted((one, other), key=lambda node: node.tree.side)
        link = Link(source.id, target.id, link_type, Origin.USER)
        others = (k for k in self.scope.links if k.ends != link.ends or not k.confidence)
        self.scope.relink([*others, link])
        self._removed -= {link.ends}

    def unlink(self, one: QueryNode, other: QueryNode | None) -> None:
        """Take away the links between two nodes, or all of one's, so that no linker renews them."""
        partners = self.scope.partners(one.unit)
        gone = [link for link, end in partners if other is None or end is other.unit]
        self.scope.relink([link for link in self.scope.links if link not in gone])
        self._removed |= {link.ends for link in gone}

    def result(self) -> Pair:
        pair, links = replace(self._pair, links=()), self.scope.links
        for view in self.touched:
            _check_size(view)
            old = pair.tree(view.side)
            heirs: dict[int, int] = {}
            new = _dependencies(view, old) if view.dependency else self._phrases(view, old, heirs)
            pair = pair if new == old else with_tree(pair, view.side, new)
            links = [_renamed(link, view.side, heirs) for link in links]
        whole = (
            k for k in links if k.source in pair.source.nodes and k.target in pair.target.nodes
        )
        return replace(pair, links=tuple(dict.fromkeys(whole)), removed=self._removed)

    def _phrases(self, view: QueryTree, old: Tree, heirs: dict[int, int]) -> Tree:
        """`heirs` is told of each node that has come to be one word with its only child."""
        taken: set[int] = set()
        # A tag whose form has moved away is a token too, and leaves their id to the form.
        for token in sorted(view.tokens, key=lambda token: _word(token, "", "").empty):
            if token.id in taken:
                token.origin = replace(token.origin, id=self.fresh_id(view))
            taken.add(token.id)

        def build(node: QueryNode) -> Node:
            if token := node.token:
                if node.id not in taken:
                    heirs[node.id] = token.id
                return _word(token, "" if token is node else node.label, node.edge)
            node_id = self.fresh_id(view) if node.id in taken else node.id
            taken.add(node_id)
            attributes = node.origin.attributes if node_id == node.id else ()
            children = tuple(map(build, node.children))
            return Phrase(node_id, node.label, children, node.edge, attributes)

        shape = ordered_tree(build(view.roots[0]), [token.id for token in view.tokens])
        edges = tuple(
            replace(e, parent=heirs.get(e.parent, e.parent), child=heirs.get(e.child, e.child))
            for e in old.secondary_edges
        )
        return replace(old, root=shape.root, order=shape.order, secondary_edges=edges)


def _dependencies(view: QueryTree, old: Tree) -> Tree:
    words = [
        replace(_word(node, node.label, node.edge), head=node.parent.id if node.parent else None)
        for node in view.tokens
    ]
    return reprojected(old, words)


def _word(token: QueryNode, label: str, edge: str) -> Word:
    word = token.origin if isinstance(token.origin, Word) else Word(token.id, "", "")
    retagged = label != word.label and TRACE_LABEL in (label, word.label)
    empty = label == TRACE_LABEL if retagged else word.empty
    return replace(word, label=label, form=token.spelling, edge=edge, empty=empty)


def _renamed(link: Link, side: Side, ids: dict[int, int]) -> Link:
    if side is Side.SOURCE:
        return replace(link, source=ids[link.source]) if link.source in ids else link
    return replace(link, target=ids[link.target]) if link.target in ids else link


def _check_size(view: QueryTree) -> None:
    depths: dict[QueryNode | None, int] = {None: 0}
    for node in view.preorder:
        depths[node] = depths[node.parent] + 1
    if max(depths.values()) > MAX_DEPTH:
        raise Runaway(TOO_DEEP)
    if len(view.units) > MAX_NODES:
        raise Runaway(TOO_LARGE)
