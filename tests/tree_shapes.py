"""The shape that every edit of a tree keeps."""

from collections.abc import Iterator

from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.surface import ordered_tree
from dotgui.corpus.tree import Tree, leaves, walk


def shape_faults(tree: Tree) -> Iterator[str]:
    """Say how a tree without `tree_faults` falls short of the shape that every edit keeps."""
    if ordered_tree(tree.root, [word.id for word in tree.words]).root != tree.root:
        yield "sisters do not stand in the order of their first words"
    if tree.order == tuple(word.id for word in leaves(tree.root)):
        yield "the word order is given, though no branches cross"
    if tree.dependency:
        try:
            projected = dependency_tree(tree.words)
        except ValueError as error:
            yield str(error)
        else:
            if _outline(projected) != _outline(tree):
                yield "the phrases are not those that the heads project"


def _outline(tree: Tree) -> list[tuple[int, str, str, int]]:
    return [(node.id, node.label, node.edge, tree.covers[node.id]) for node in walk(tree.root)]
