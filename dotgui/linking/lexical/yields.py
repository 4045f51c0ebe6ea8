"""The words under each node as a matrix, and how well two nodes agree with word links."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from dotgui.corpus import Pair, Tree, Word
from dotgui.formats.alignments.positions import is_possible, placed_links

if TYPE_CHECKING:
    from dotgui.kernel import Floats


class Yields:
    """The nodes that cover a pronounced word, children before their parents."""

    def __init__(self, tree: Tree) -> None:
        self.words = tree.pronounced
        covers, spoken = tree.covers, [n for n, word in enumerate(tree.words) if not word.empty]
        pronounced, size = sum(1 << place for place in spoken), len(tree.words) // 8 + 1
        self.nodes = [n for n in tree.nodes.values() if covers[n.id] & pronounced][::-1]
        packed = b"".join([covers[node.id].to_bytes(size, "little") for node in self.nodes])
        bits = np.unpackbits(np.frombuffer(packed, np.uint8), bitorder="little")
        self.inside = bits.reshape(-1, 8 * size)[:, spoken].astype(float, order="C")
        """[node, word] is 1 where the node covers the word."""
        self.is_word = np.array([isinstance(node, Word) for node in self.nodes], dtype=bool)


def link_matrix(pair: Pair, source: Yields, target: Yields) -> Floats:
    """The pair's word links, [source word, target word]. A possible link counts half."""
    links = np.zeros((len(source.words), len(target.words)))
    for i, j, link in placed_links(pair):
        links[i, j] = 0.5 if is_possible(link) else 1
    return links


def agreement(links: Floats, source: Yields, target: Yields) -> Floats:
    """For each two nodes, the share of the word links at either that runs between the two.

    It is 1 where they are a consistent phrase pair, and 0 where no link joins them.
    """
    between = source.inside @ links @ target.inside.T
    at_either = (source.inside @ links.sum(1))[:, None] + target.inside @ links.sum(0) - between
    shares: Floats = between / np.maximum(at_either, 1e-9)
    return shares
