"""What kinds of link a pair already has."""

from dataclasses import replace

from dotgui.corpus import Link, Origin, Pair, Phrase, Word


def joins_words(pair: Pair, link: Link) -> bool:
    ends = pair.source.nodes[link.source], pair.target.nodes[link.target]
    return all(isinstance(node, Word) for node in ends)


def word_links(pair: Pair) -> list[Link]:
    return [link for link in pair.links if joins_words(pair, link)]


def is_word_aligned(pair: Pair) -> bool:
    """Whether a file gave links for half the words of a side: an alignment, not a few hints."""
    links = word_links(pair)
    if not any(link.origin is Origin.IMPORTED for link in links):
        return False
    given = [link.ends for link in links if link.origin is not Origin.AUTOMATIC]
    return any(
        2 * len({ends[side] for ends in given}) >= len(tree.pronounced)
        for side, tree in enumerate((pair.source, pair.target))
    )


def lacks_phrase_links(pair: Pair) -> bool:
    """Whether it has word links only, but for the user's additions to an imported alignment."""
    others = (link for link in pair.links if not joins_words(pair, link))
    if not pair.links or any(link.origin is not Origin.USER for link in others):
        return False
    words = word_links(pair)
    imported = any(link.origin is Origin.IMPORTED for link in words)
    return (imported or len(words) == len(pair.links)) and any(
        isinstance(node, Phrase) and node is not tree.root
        for tree in (pair.source, pair.target)
        for node in tree.nodes.values()
    )


def without_suggestions(pair: Pair) -> Pair:
    """The pair without its automatic links, which unlike removed ones may come back."""
    links = tuple(link for link in pair.links if link.origin is not Origin.AUTOMATIC)
    return pair if len(links) == len(pair.links) else replace(pair, links=links)
