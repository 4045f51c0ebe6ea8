"""The user's decisions about links. Each is a function from a pair to a pair."""

from dataclasses import replace

from dotgui.corpus.pair import SURE, Link, Origin, Pair


def add_link(pair: Pair, source: int, target: int, link_type: str = SURE) -> Pair:
    """Link two nodes as the user's decision, or make an existing link theirs."""
    if source not in pair.source.nodes or target not in pair.target.nodes:
        raise ValueError(f"pair {pair.id} has no nodes {source} and {target} to link")
    ends = (source, target)
    attributes = next((link.attributes for link in pair.links if link.ends == ends), ())
    others = tuple(link for link in pair.links if link.ends != ends)
    link = Link(source, target, link_type, Origin.USER, attributes=attributes)
    return replace(pair, links=(*others, link), removed=pair.removed - {ends})


def remove_link(pair: Pair, source: int, target: int) -> Pair:
    """Take a link away, and remember that the user did."""
    ends = (source, target)
    links = tuple(link for link in pair.links if link.ends != ends)
    return replace(pair, links=links, removed=pair.removed | {ends})
