"""Induced trees for a few more pairs, with the labels of a corpus that was induced before."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from dotgui.corpus import Node, Tree, Word

_INDUCED = re.compile(r"[XW]\d+")


def is_induced(trees: Sequence[Tree]) -> bool:
    """Whether most of the trees' labels are the numbered ones that induction gives."""
    labels = [node.label for tree in trees for node in tree.nodes.values()]
    return 2 * sum(bool(_INDUCED.fullmatch(label)) for label in labels) > len(labels)


class Relabeller:
    """Learns from each known tree and its version in a new induction what labels were called."""

    def __init__(self, versions: Iterable[tuple[Tree, Tree]]) -> None:
        votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._taken: set[str] = set()
        for known, new in versions:
            labels = {_place(known, node): node.label for node in known.nodes.values()}
            self._taken.update(labels.values())
            for node in new.nodes.values():
                if label := labels.get(_place(new, node)):
                    votes[node.label][label] += 1
        self._names = {label: counts.most_common(1)[0][0] for label, counts in votes.items()}

    def __call__(self, tree: Tree) -> Tree:
        return Tree(self._renamed(tree.root))

    def _renamed(self, node: Node) -> Node:
        if node.label not in self._names:
            names = (f"{node.label[0]}{number}" for number in count(int(node.label[1:])))
            self._names[node.label] = next(name for name in names if name not in self._taken)
            self._taken.add(self._names[node.label])
        label = self._names[node.label]
        if isinstance(node, Word):
            return replace(node, label=label)
        return replace(node, label=label, children=tuple(map(self._renamed, node.children)))


def _place(tree: Tree, node: Node) -> tuple[int, bool, bool]:
    return tree.covers[node.id], isinstance(node, Word), node is tree.root
