"""Renames a label in all the trees of a corpus."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dotgui.corpus.pair import Corpus, Pair
from dotgui.corpus.rebuilding import reprojected
from dotgui.corpus.tree import Node, Phrase, Tree


def label_counts(corpus: Corpus) -> Counter[str]:
    """How many nodes have each label. The phrases of a dependency tree have none of their own."""
    return Counter(
        node.label for tree in _trees(corpus) for node in _labelled(tree) if node.label != ""
    )


def rename_label(corpus: Corpus, old: str, new: str) -> tuple[Corpus, int]:
    """The corpus with `new` for `old` on both sides, and the number of nodes that changed.

    If `new` is in use, the two labels become one. Node ids, and so all links, stay.
    """
    check_label(new)
    if old == new:
        return corpus, 0
    changed = 0

    def renamed(tree: Tree) -> Tree:
        nonlocal changed
        count = sum(node.label == old for node in _labelled(tree))
        changed += count
        return _renamed_tree(tree, old, new) if count else tree

    def in_pair(pair: Pair) -> Pair:
        source, target = renamed(pair.source), renamed(pair.target)
        same = source is pair.source and target is pair.target
        return pair if same else replace(pair, source=source, target=target)

    pairs = tuple(map(in_pair, corpus))
    unpaired = tuple(replace(lone, tree=renamed(lone.tree)) for lone in corpus.unpaired)
    return (replace(corpus, pairs=pairs, unpaired=unpaired) if changed else corpus), changed


def check_label(label: str) -> None:
    if label.split() != [label]:
        raise ValueError("A label is one or more characters, without spaces.")


def _trees(corpus: Corpus) -> Iterator[Tree]:
    for pair in corpus:
        yield from (pair.source, pair.target)
    yield from (lone.tree for lone in corpus.unpaired)


def _labelled(tree: Tree) -> Sequence[Node]:
    return tree.words if tree.dependency else list(tree.nodes.values())


def _renamed_tree(tree: Tree, old: str, new: str) -> Tree:
    if tree.dependency:
        return reprojected(
            tree, [replace(w, label=new) if w.label == old else w for w in tree.words]
        )

    def renamed(node: Node) -> Node:
        if isinstance(node, Phrase):
            node = replace(node, children=tuple(map(renamed, node.children)))
        return replace(node, label=new) if node.label == old else node

    return replace(tree, root=renamed(tree.root))
