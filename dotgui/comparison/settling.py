"""The user's decision on one difference, as a function from my pair to a new one."""

from dataclasses import replace

from dotgui.comparison.comparing import KEPT, PairComparison
from dotgui.comparison.counterparts import Counterparts
from dotgui.comparison.differences import Difference, Kind
from dotgui.comparison.links import type_of
from dotgui.corpus import Node, Pair, Phrase, Side, Tree
from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.corpus.rebuilding import (
    fresh_ids,
    reprojected,
    rewritten,
    substituted,
    with_tree,
    word_ids,
    word_of,
)


def keep_mine(compared: PairComparison, difference: Difference) -> Pair:
    """Mark the difference as settled. My link becomes the user's, or theirs a removed one."""
    pair, link = compared.mine, difference.link
    if link and link.mine:
        pair = add_link(pair, *link.mine.ends, link.mine.type)
    elif link and link.ends:
        pair = replace(pair, removed=pair.removed | {link.ends})
    keys = {*dict(pair.attributes).get(KEPT, "").split(), difference.key}
    others = (attribute for attribute in pair.attributes if attribute[0] != KEPT)
    return replace(pair, attributes=(*others, (KEPT, " ".join(sorted(keys)))))


def take_theirs(compared: PairComparison, difference: Difference) -> Pair:
    """Make my pair agree. Raises ValueError unless the difference `can_be_taken`."""
    pair, link, side = compared.mine, difference.link, difference.side
    if link:
        if link.ends is None:
            raise ValueError("Their link ends at a node that your tree lacks.")
        if link.theirs is None:
            return remove_link(pair, *link.ends)
        alike = (own.type for own in pair.links if type_of(own) == type_of(link.theirs))
        return add_link(pair, *link.ends, next(alike, link.theirs.type))
    trees, mine, theirs = compared.nodes[side], difference.my_node, difference.their_node
    if theirs is None:
        if mine is None:
            return _with_their_tree(pair, side, trees)
        tree = _without(trees.mine, {mine})
    elif mine is None:
        tree = _with_phrase(trees, theirs, next(fresh_ids(pair, side)))
    elif difference.kind is Kind.ATTACHMENT:
        tree = _reattached(trees, theirs)
    else:
        tree = _relabelled(trees.mine, mine, trees.theirs.nodes[theirs].label)
    return with_tree(pair, side, tree)


def _relabelled(tree: Tree, node_id: int, label: str) -> Tree:
    new = substituted(tree, {node_id: [replace(tree.nodes[node_id], label=label)]})
    return reprojected(tree, new.words) if tree.dependency else new


def _without(tree: Tree, phrases: set[int]) -> Tree:
    def dissolve(node: Node) -> tuple[Node, ...]:
        return node.children if isinstance(node, Phrase) and node.id in phrases else (node,)

    return rewritten(tree, dissolve, word_ids(tree))


def _with_phrase(trees: Counterparts, their_id: int, new_id: int) -> Tree:
    """My tree with their phrase, and without those of mine that cross it."""
    model, cover = trees.theirs.nodes[their_id], trees.theirs.covers[their_id]
    crossing = {i for i, own in trees.mine.covers.items() if own & cover not in (0, own, cover)}
    tree = _without(trees.mine, crossing)
    above = {own for other, own in trees.ids.items() if trees.theirs.dominates(other, their_id)}
    holders = [
        node
        for node in tree.nodes.values()
        if isinstance(node, Phrase) and tree.covers[node.id] & cover == cover
        if tree.covers[node.id] != cover or node.id in above
    ]
    if not holders:
        return replace(tree, root=Phrase(new_id, model.label, (tree.root,), model.edge))
    parent = holders[-1]
    inside = tuple(child for child in parent.children if tree.covers[child.id] & cover)
    outside = (child for child in parent.children if not tree.covers[child.id] & cover)
    children = (*outside, Phrase(new_id, model.label, inside, model.edge))
    return substituted(tree, {parent.id: [replace(parent, children=children)]})


def _reattached(trees: Counterparts, their_id: int) -> Tree:
    """My tree with their head for a word, and for its heads in turn while there is a cycle."""
    words = {word.id: word for word in trees.mine.words}
    other = word_of(trees.theirs, their_id)
    while True:
        own, head = trees.ids[other.id], None if other.head is None else trees.ids[other.head]
        words[own] = replace(words[own], head=head, edge=other.edge)
        try:
            return reprojected(trees.mine, list(words.values()))
        except ValueError:
            if other.head is None:
                raise
            other = word_of(trees.theirs, other.head)


def _with_their_tree(pair: Pair, side: Side, trees: Counterparts) -> Pair:
    """My links and removals move to the counterparts of their nodes, or go if there are none."""
    if side is Side.TARGET:
        return _with_their_tree(pair.swapped(), Side.SOURCE, trees).swapped()
    ids = {own: other for other, own in trees.ids.items()}
    return replace(
        pair,
        source=replace(trees.theirs, id=trees.mine.id),
        links=tuple(replace(k, source=ids[k.source]) for k in pair.links if k.source in ids),
        removed=frozenset((ids[s], t) for s, t in pair.removed if s in ids),
    )
