"""Compares two annotations pair by pair, and sums the counts."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from dotgui.comparison.counterparts import Counterparts, match_nodes
from dotgui.comparison.differences import Difference, link_differences, tree_differences
from dotgui.comparison.links import match_links
from dotgui.comparison.measures import (
    SCOPES,
    Agreement,
    TreeAgreement,
    link_agreement,
    tree_agreement,
)
from dotgui.comparison.pairing import match_pairs
from dotgui.corpus import Corpus, Pair, Side
from dotgui.progress import Progress, silent

KEPT = "kept-differences"
"""The attribute of a pair that holds the keys of the differences settled by “keep mine”."""


@dataclass(frozen=True)
class PairComparison:
    mine: Pair
    theirs: Pair
    nodes: Mapping[Side, Counterparts]
    links: Mapping[str, Agreement]
    trees: Mapping[Side, TreeAgreement]
    differences: tuple[Difference, ...]
    """Those of the trees come first, since a link may need one of their nodes."""

    @cached_property
    def unsettled(self) -> tuple[Difference, ...]:
        kept = dict(self.mine.attributes).get(KEPT, "").split()
        return tuple(d for d in self.differences if not kept or d.key not in kept)


@dataclass(frozen=True)
class Comparison:
    """The measures cover the pairs that both annotations have."""

    mine: Corpus
    theirs: Corpus
    pairs: Mapping[int, PairComparison]
    """By the index of my pair, in order."""

    @property
    def only_mine(self) -> list[Pair]:
        return [pair for index, pair in enumerate(self.mine) if index not in self.pairs]

    @property
    def only_theirs(self) -> list[Pair]:
        matched = {compared.theirs.id for compared in self.pairs.values()}
        return [pair for pair in self.theirs if pair.id not in matched]

    @cached_property
    def differing_trees(self) -> int:
        return sum(
            len({d.side for d in compared.differences if d.link is None})
            for compared in self.pairs.values()
        )

    def links(self, scope: str = "all") -> Agreement:
        """`scope` is "all", "word" (word to word) or "phrase" (phrase to phrase)."""
        counts = (compared.links[scope] for compared in self.pairs.values())
        return Agreement(*map(sum, zip(*counts, strict=True)))

    def trees(self, side: Side) -> TreeAgreement:
        counts = (compared.trees[side] for compared in self.pairs.values())
        return TreeAgreement(*map(sum, zip(*counts, strict=True)))


def compare(
    mine: Corpus, theirs: Corpus, progress: Progress = silent, earlier: Comparison | None = None
) -> Comparison:
    """Hold `theirs` against `mine`. The pairs that an `earlier` comparison has are not redone."""
    known = {compared.mine.id: compared for compared in earlier.pairs.values()} if earlier else {}
    matches, pairs = match_pairs(mine, theirs), {}
    for done, (index, other) in enumerate(matches.items()):
        progress("Comparing", done, len(matches))
        old = known.get(mine[index].id)
        if old and old.mine is mine[index] and old.theirs is theirs[other]:
            pairs[index] = old
        else:
            pairs[index] = compare_pair(mine[index], theirs[other])
    return Comparison(mine, theirs, pairs)


def compare_pair(mine: Pair, theirs: Pair) -> PairComparison:
    nodes = {side: match_nodes(mine.tree(side), theirs.tree(side)) for side in Side}
    source, target = nodes.values()
    links = match_links(mine, theirs, source, target)
    in_trees = (found for side in Side for found in tree_differences(nodes[side], side))
    return PairComparison(
        mine,
        theirs,
        nodes,
        {scope: link_agreement(links, source, target, scope) for scope in SCOPES},
        {side: tree_agreement(nodes[side]) for side in Side},
        (*in_trees, *link_differences(links, source, target)),
    )
