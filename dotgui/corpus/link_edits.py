"""The user's decisions about links. Each is a function from a pair to a pair."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from dotgui.corpus.pair import SURE, Ends, Link, Origin, Pair
from dotgui.corpus.tree import Node, Phrase, leaves


def add_link(pair: Pair, source: int, target: int, link_type: str = SURE) -> Pair:
    """Link two nodes as the user's decision, or make an existing link theirs.

    A link of confidence 0 only carries an annotator's remark, and stays beside the new one.
    """
    if source not in pair.source.nodes or target not in pair.target.nodes:
        raise ValueError(f"pair {pair.id} has no nodes {source} and {target} to link")
    ends = (source, target)
    old = next((link for link in pair.links if link.ends == ends and link.confidence), None)
    others = tuple(link for link in pair.links if link is not old)
    link = Link(source, target, link_type, Origin.USER, attributes=old.attributes if old else ())
    return replace(pair, links=(*others, link), removed=pair.removed - {ends})


def remove_link(pair: Pair, source: int, target: int) -> Pair:
    """Take a link away, and remember that the user did."""
    return remove_links(pair, [(source, target)])


def move_link(pair: Pair, old: Ends, new: Ends) -> Pair:
    """Put a link of the same type between other nodes, in place of `old`."""
    there = (link for link in pair.links if link.ends == old)
    link_type = max(there, key=lambda link: link.confidence > 0).type
    return add_link(remove_link(pair, *old), *new, link_type)


def accept_links(pair: Pair, chosen: Collection[Ends]) -> Pair:
    """Make the suggestions among `chosen` the user's own."""
    links = tuple(
        replace(link, origin=Origin.USER, confidence=1.0)
        if link.origin is Origin.AUTOMATIC and link.ends in chosen
        else link
        for link in pair.links
    )
    return replace(pair, links=links)


def remove_links(pair: Pair, chosen: Collection[Ends]) -> Pair:
    """Take several links away, and remember that the user did."""
    links = tuple(link for link in pair.links if link.ends not in chosen)
    return replace(pair, links=links, removed=pair.removed.union(chosen))


def suggestions(pair: Pair) -> list[Ends]:
    """The links that a linker made and the user has not decided on."""
    return [link.ends for link in pair.links if link.origin is Origin.AUTOMATIC]


def link_throughout(pair: Pair, source: int, target: int) -> Pair:
    """Link two nodes and all counterparts below them, in place of suggestions at those nodes.

    A link that is there already keeps its type.
    """
    new = dict(_counterparts(pair.source.nodes[source], pair.target.nodes[target]))
    targets = set(new.values())
    types = {link.ends: link.type for link in pair.links if link.confidence}
    rivals = [
        (s, t) for s, t in suggestions(pair) if (s in new or t in targets) and new.get(s) != t
    ]
    pair = remove_links(pair, rivals)
    for ends in new.items():
        pair = add_link(pair, *ends, types.get(ends, SURE))
    return pair


def _counterparts(source: Node, target: Node) -> Iterator[Ends]:
    """Daughters are paired by their words, then by label, then in order if as many are left."""
    yield source.id, target.id
    if not (isinstance(source, Phrase) and isinstance(target, Phrase)):
        return
    sources, targets = list(source.children), list(target.children)
    for likeness in (_wording, lambda node: node.label):
        for child in list(sources):
            partner = next((t for t in targets if likeness(t) == likeness(child)), None)
            if partner is not None:
                sources.remove(child)
                targets.remove(partner)
                yield from _counterparts(child, partner)
    if len(sources) == len(targets):
        for child, partner in zip(sources, targets, strict=True):
            yield from _counterparts(child, partner)


def _wording(node: Node) -> str:
    return " ".join(word.form.casefold() for word in leaves(node))
