"""The links of two annotations of a pair, set side by side."""

from dataclasses import dataclass

from dotgui.comparison.counterparts import Counterparts
from dotgui.corpus import POSSIBLE, SURE, Ends, Link, Pair, Tree
from dotgui.formats.alignments.positions import is_possible

_SURE_TYPES = (SURE, "good")


@dataclass(frozen=True, slots=True)
class LinkMatch:
    """Two nodes that at least one annotation links."""

    mine: Link | None
    theirs: Link | None
    ends: Ends | None
    """The nodes in my trees, or None if I lack one of them."""

    def nodes(self, source: Counterparts, target: Counterparts) -> tuple[tuple[Tree, int], ...]:
        """The tree and id of either end: in my trees if I have both, or else in theirs."""
        if self.ends:
            return (source.mine, self.ends[0]), (target.mine, self.ends[1])
        assert self.theirs
        return (source.theirs, self.theirs.source), (target.theirs, self.theirs.target)


def type_of(link: Link) -> str:
    """The link's type, under one name for what the formats call differently."""
    return POSSIBLE if is_possible(link) else SURE if link.type in _SURE_TYPES else link.type


def match_links(
    mine: Pair, theirs: Pair, source: Counterparts, target: Counterparts
) -> list[LinkMatch]:
    unmatched, matches = _asserted(mine), []
    for link in _asserted(theirs).values():
        if link.source in source.ids and link.target in target.ids:
            ends = source.ids[link.source], target.ids[link.target]
            matches.append(LinkMatch(unmatched.pop(ends, None), link, ends))
        else:
            matches.append(LinkMatch(None, link, None))
    return matches + [LinkMatch(link, None, ends) for ends, link in unmatched.items()]


def _asserted(pair: Pair) -> dict[Ends, Link]:
    """A link of confidence 0 only carries a remark."""
    return {link.ends: link for link in pair.links if link.confidence}
