"""Subtrees that are the same on both sides. Each is drawn as one band with one link."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass

from dotgui.corpus import Ends, Node, Pair, Phrase, Word, walk
from dotgui.corpus.link_edits import SURE_TYPES
from dotgui.corpus.selection import select_links

_FEWEST_WORDS_TO_FOLD = 2


@dataclass(frozen=True, slots=True)
class Band:
    links: tuple[Ends, ...]
    """A link for each node of the subtree, that of its root first."""
    word_count: int
    arcs: bool = False
    """True in a dependency tree, which has no triangle to fold to."""

    @property
    def ends(self) -> Ends:
        return self.links[0]

    @property
    def foldable(self) -> bool:
        return self.word_count >= _FEWEST_WORDS_TO_FOLD and not self.arcs


def find_bands(pair: Pair, left_out: Container[Ends] = ()) -> tuple[Band, ...]:
    """The largest shared subtrees, from left to right in the source.

    A band hides its inner links, so it must have nothing to tell: the same labels and words but
    for letter case, no gaps, and each node linked to its counterpart only, by a sure link that is
    not `left_out` of the grammar.
    """
    source_counts = Counter(link.source for link in pair.links)
    target_counts = Counter(link.target for link in pair.links)
    partners = {
        link.source: link.target
        for link in pair.links
        if source_counts[link.source] == target_counts[link.target] == 1
        and link.type in SURE_TYPES
        and link.ends not in left_out
    }
    shared: dict[int, int] = {}
    for node in reversed(list(pair.source.nodes.values())):
        partner = partners.get(node.id)
        if (
            partner is not None
            and _alike(node, pair.target.nodes[partner], shared)
            and _unbroken(pair.source.covers[node.id])
            and _unbroken(pair.target.covers[partner])
        ):
            shared[node.id] = partner
    parents = pair.source.parents
    return tuple(
        Band(
            tuple((below.id, shared[below.id]) for below in walk(node)),
            pair.source.covers[node.id].bit_count(),
            pair.source.dependency or pair.target.dependency,
        )
        for node in pair.source.nodes.values()
        if node.id in shared and not (node.id in parents and parents[node.id].id in shared)
    )


def _alike(source: Node, target: Node, shared: dict[int, int]) -> bool:
    if source.label != target.label:
        return False
    if isinstance(source, Word) and isinstance(target, Word):
        return source.form.casefold() == target.form.casefold()
    if isinstance(source, Phrase) and isinstance(target, Phrase):
        return [shared.get(c.id) for c in source.children] == [c.id for c in target.children]
    return False


def _unbroken(cover: int) -> bool:
    """Whether the set bits form one run: adding the lowest then carries through them all."""
    return cover & (cover + (cover & -cover)) == 0


def hiding(pair: Pair, source_ids: Container[int], target_ids: Container[int]) -> set[Ends]:
    """The links of the bands that would hide any of these nodes if they were folded."""
    return {
        ends
        for band in find_bands(pair, select_links(pair).left_out)
        if any(source in source_ids or target in target_ids for source, target in band.links[1:])
        for ends in band.links
    }
