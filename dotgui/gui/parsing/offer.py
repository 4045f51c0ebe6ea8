"""A suggested tree as a list of differences, of which any may be taken."""

from collections.abc import Iterable
from dataclasses import replace

from dotgui.comparison import Difference, Kind, PairComparison, take_theirs
from dotgui.comparison.comparing import compare_pair
from dotgui.corpus import Pair, Side, Tree
from dotgui.corpus.rebuilding import reprojected, with_tree
from dotgui.parsing.given import is_open


class Offer:
    def __init__(self, pair: Pair, side: Side, tree: Tree) -> None:
        self.pair, self.side, self.tree = pair, side, tree
        self.differences = self._differences(self._compared(pair))

    def whole(self) -> Pair:
        own = self.pair.tree(self.side)
        if own.dependency and self.tree.dependency:
            return with_tree(self.pair, self.side, self.tree)
        return self.taking(self.differences)

    def taking(self, chosen: Iterable[Difference]) -> Pair:
        """A phrase brings the loss of those that it crosses, and an arc any that it needs."""
        pair = self.pair
        for wanted in chosen:
            compared = self._compared(pair)
            due = (found for found in self._differences(compared) if _same(found, wanted))
            if difference := next(due, None):
                pair = take_theirs(compared, difference)
        return self._closed(pair)

    def _compared(self, pair: Pair) -> PairComparison:
        bare = replace(pair, links=(), removed=frozenset())
        return compare_pair(pair, with_tree(bare, self.side, self.tree))

    def _differences(self, compared: PairComparison) -> list[Difference]:
        """The parser knows no function tags, so it has no quarrel with NP-SBJ."""
        return [
            found
            for found in compared.differences
            if found.link is None and found.side is self.side
            if not (found.kind is Kind.LABEL and found.mine.startswith(f"{found.theirs}-"))
        ]

    def _closed(self, pair: Pair) -> Pair:
        """A word that has taken the relation of a root no longer counts as unparsed."""
        tree = pair.tree(self.side)
        if not any(is_open(word) and word.edge for word in tree.words):
            return pair
        words = [
            replace(word, attributes=tuple(a for a in word.attributes if a != ("head", "_")))
            if word.edge
            else word
            for word in tree.words
        ]
        return with_tree(pair, self.side, reprojected(tree, words))


def _same(one: Difference, other: Difference) -> bool:
    return (one.kind, one.my_node, one.their_node) == (other.kind, other.my_node, other.their_node)
