"""From prepared trees back to the corpus's own labels and phrases."""

from dataclasses import replace

from dotgui.corpus import Node, Pair, Tree, Word
from dotgui.dop.preparation.labels import MARKED, UNMARKED, unpack
from dotgui.dop.preparation.prepare import relabelled


def restored(tree: Tree) -> Tree:
    """The tree in its own labels, without the nodes that binarisation added. Ids are kept.

    An unmarked node can stand in for a whole phrase. Under a parent of another label it stays.
    """

    def restore(node: Node, parent: str | None) -> tuple[Node, ...]:
        label = unpack(node.label)
        if isinstance(node, Word):
            return (replace(node, label=label.own),)
        children = tuple(part for child in node.children for part in restore(child, label.own))
        if label.added == MARKED or (label.added == UNMARKED and label.own == parent):
            return children
        return (replace(node, label=label.own, children=children),)

    return Tree(restore(tree.root, None)[0])


def restored_pair(pair: Pair, given: Tree | None = None) -> Pair:
    """A derived pair, restored. `given` is the prepared input, if that was a tree."""
    if given is not None:
        pair = _labelled_as(given, pair)
    source, target = restored(pair.source), restored(pair.target)
    links = tuple(k for k in pair.links if k.source in source.nodes and k.target in target.nodes)
    return replace(pair, source=source, target=target, links=links)


def _labelled_as(given: Tree, pair: Pair) -> Pair:
    """Put the input's labels on the source, and on the target wherever a rule keeps the label."""
    nodes = zip(pair.source.nodes, given.nodes.values(), strict=True)
    labels = {node_id: node.label for node_id, node in nodes}

    def own(tree: Tree, node_id: int) -> tuple[str, str]:
        label = unpack(tree.nodes[node_id].label)
        return label.own, label.added

    kept = {
        link.target: labels[link.source]
        for link in pair.links
        if own(pair.source, link.source) == own(pair.target, link.target)
    }
    return replace(
        pair,
        source=relabelled(pair.source, lambda node: labels[node.id]),
        target=relabelled(pair.target, lambda node: kept.get(node.id, node.label)),
    )
