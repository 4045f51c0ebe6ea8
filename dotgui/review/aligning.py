"""The ways through a pair for someone who aligns its words by keys."""

import math
from collections.abc import Sequence
from string import ascii_uppercase

from dotgui.corpus import Ends, Link, Origin, Pair, Side
from dotgui.drawing.pair_layout import Place, places

_CERTAIN = 0.995
"""From here on, a confidence is shown as 100%."""


def other_side(side: Side) -> Side:
    return Side.TARGET if side is Side.SOURCE else Side.SOURCE


def words_of(pair: Pair, *sides: Side) -> list[Place]:
    return [Place(side, word.id) for side in sides for word in pair.tree(side).pronounced]


def unlinked_words(pair: Pair) -> set[Place]:
    linked = {place for link in pair.links for place in places(link.ends)}
    return set(words_of(pair, *Side)) - linked


def words_from(pair: Pair, place: Place | None, step: int, sides: Sequence[Side]) -> list[Place]:
    """All words of `sides`, once round from the one after `place`, or for -1 the one before."""
    words = words_of(pair, *sides)[::step]
    if place is None or place.side not in sides:
        return words
    if place in words:
        start = words.index(place) + 1
    else:
        under = {
            Place(place.side, word.id) for word in pair.tree(place.side).words_under(place.node)
        }
        start = next((rank for rank, word in enumerate(words) if word in under), 0)
    return words[start:] + words[:start]


def likely_partner(pair: Pair, place: Place) -> Place | None:
    """A word's partner, or else the word that stands likewise to that of the nearest linked one."""
    own, others = words_of(pair, place.side), words_of(pair, other_side(place.side))
    if not others:
        return None
    ranks = {word: rank for words in (own, others) for rank, word in enumerate(words)}
    near = int(place.side is Side.TARGET)
    ends = (places(link.ends) for link in pair.links)
    anchors = [
        (ranks[e[near]], ranks[e[1 - near]]) for e in ends if e[0] in ranks and e[1] in ranks
    ]
    here = ranks.get(place, 0)
    mine, theirs = min(anchors, key=lambda anchor: abs(anchor[0] - here), default=(0, 0))
    return others[max(0, min(len(others) - 1, theirs + here - mine))]


def letter_codes(words: Sequence[Place], likely: Place | None) -> dict[Place, str]:
    """A code for each word, none the start of another. Those near `likely` have one letter."""
    size = len(ascii_uppercase)
    prefixes = min(size, max(0, math.ceil((len(words) - size) / (size - 1))))
    singles = ascii_uppercase[: size - prefixes]
    doubles = [a + b for a in ascii_uppercase[size - prefixes :] for b in ascii_uppercase]
    centre = words.index(likely) if likely and likely in words else 0
    start = max(0, min(centre - len(singles) // 2, len(words) - len(singles)))
    return dict(zip(words, [*doubles[:start], *singles, *doubles[start:]], strict=False))


def doubtful_links(pair: Pair) -> list[Link]:
    """The links that are neither certain nor the user's, the least sure first."""
    links = (k for k in pair.links if k.origin is not Origin.USER and k.confidence < _CERTAIN)
    return sorted(links, key=doubt_rank)


def doubt_rank(link: Link) -> tuple[float, Ends]:
    return link.confidence, link.ends
