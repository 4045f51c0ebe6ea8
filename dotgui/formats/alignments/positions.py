"""Links as positions among the pronounced words, which is how word aligners see a pair."""

from collections.abc import Iterator

from dotgui.corpus import POSSIBLE, Link, Pair, Side, Tree

_POSSIBLE_TYPES = (POSSIBLE, "fuzzy")


def pronounced_ids(tree: Tree) -> list[int]:
    return [word.id for word in tree.pronounced]


def placed_links(pair: Pair) -> Iterator[tuple[int, int, Link]]:
    """Each link between two pronounced words, after their positions, which count from 0."""
    source, target = (
        {word_id: place for place, word_id in enumerate(pronounced_ids(pair.tree(side)))}
        for side in Side
    )
    for link in pair.links:
        if link.source in source and link.target in target:
            yield source[link.source], target[link.target], link


def is_possible(link: Link) -> bool:
    """TreeAligner's fuzzy links count as possible, and every other type as sure."""
    return link.type in _POSSIBLE_TYPES


def past_the_end(link: str, side: Side, words: int, first: int) -> str:
    """The fault of a link that names a word which the sentence does not have."""
    return (
        f"the link “{link}” points past the {side} sentence, "
        f"which has {words} word{'s' * (words != 1)}, counted from {first}"
    )


def links_an_empty_word(pair: Pair) -> bool:
    source, target = ({w.id for w in pair.tree(side).words if w.empty} for side in Side)
    return any(link.source in source or link.target in target for link in pair.links)
