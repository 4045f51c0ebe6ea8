"""Links as positions among the pronounced words, which is how word aligners see a pair."""

from collections.abc import Iterator, Sequence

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


def counting_base(links: Sequence[tuple[int, int, Pair]], chosen: int | None) -> tuple[int, str]:
    """Whether the positions of links in their pairs count from 0 or 1, and a note for the user."""
    lengths = {id(p): p for _, _, p in links}
    sizes = {
        key: (len(p.source.pronounced), len(p.target.pronounced)) for key, p in lengths.items()
    }
    excess = [max(i - sizes[id(p)][0], j - sizes[id(p)][1]) for i, j, p in links]
    has_zero = any(not i or not j for i, j, _ in links)
    only_one_fits = excess.count(0) > sum(over > 0 for over in excess)
    if chosen == 1 and has_zero:
        if only_one_fits:
            return 1, "the links count from 1, and 0 was taken for “no partner”"
        return 0, "the links count from 0, not from 1, as they have the position 0"
    if chosen is not None or not links:
        return chosen or 0, ""
    if not has_zero and only_one_fits:
        return 1, "the links were counted from 1, as only that fits the sentences"
    if not has_zero:
        return 0, (
            "the links were counted from 0, but no position 0 occurs: "
            "if they count from 1, say so (--links-from 1)"
        )
    turned = all(j < sizes[id(p)][0] and i < sizes[id(p)][1] for i, j, p in links)
    if turned and max(excess) >= 0:
        return (
            0,
            "the links would fit with source and target exchanged: give the sides in that order",
        )
    return 0, ""


def past_the_end(link: str, side: Side, words: int, first: int) -> str:
    """The fault of a link that names a word which the sentence does not have."""
    return (
        f"the link “{link}” points past the {side} sentence, "
        f"which has {words} word{'s' * (words != 1)}, counted from {first}"
    )


def links_an_empty_word(pair: Pair) -> bool:
    source, target = ({w.id for w in pair.tree(side).words if w.empty} for side in Side)
    return any(link.source in source or link.target in target for link in pair.links)
