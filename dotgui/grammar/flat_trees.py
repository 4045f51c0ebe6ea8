"""Trees as kernels read them: a row for each node, parents first and from left to right."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Phrase
from dotgui.kernel import Ints, kernel

NO_NODE = -1


def flat_rows(node: Node, row_of: Callable[[Node], bytes], known: dict[int, bytes]) -> bytes:
    """`known` remembers phrases by their identity, so they must outlive it."""
    if not isinstance(node, Phrase):
        return row_of(node)
    rows = known.get(id(node))
    if rows is None:
        parts = [row_of(node)]
        for child in node.children:
            parts.append(flat_rows(child, row_of, known))
        rows = known[id(node)] = b"".join(parts)
    return rows


class Family(NamedTuple):
    """Each has an entry for each node. The first child of a phrase is the row after it."""

    parent: Ints
    left: Ints
    right: Ints
    """The next sister, or `NO_NODE`."""
    end: Ints
    """The row after its last descendant."""


@kernel
def family_of(children: Ints) -> Family:
    """How the nodes of one or more trees are related, from the number of each one's children.

    >>> family_of(np.array([2, 1, 0, 0])).parent.tolist()
    [-1, 0, 1, 0]
    """
    size = len(children)
    parent, left, right = np.full(size, NO_NODE), np.full(size, NO_NODE), np.full(size, NO_NODE)
    end = np.empty(size, np.int64)
    for node in range(size - 1, -1, -1):
        child, before = node + 1, NO_NODE
        for _ in range(children[node]):
            parent[child], left[child] = node, before
            if before != NO_NODE:
                right[before] = child
            child, before = end[child], child
        end[node] = child
    return Family(parent, left, right, end)
