"""The user's decisions about links. Each is a function from a pair to a pair."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from dotgui.corpus.pair import POSSIBLE, SURE, Ends, Link, Origin, Pair
from dotgui.corpus.selection import select_links
from dotgui.corpus.tree import Node, Phrase, Word, leaves

# "good" and "fuzzy" are the Stockholm TreeAligner's names for the same two types.
SURE_TYPES = (SURE, "good")
POSSIBLE_TYPES = (POSSIBLE, "fuzzy")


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


def displace_suggestions(pair: Pair, decided: Collection[Ends]) -> Pair:
    """Take away the automatic links that the user's links `decided` contradict.

    Those that share a node with one are remembered as removed. A phrase link that one crosses
    is only dropped, as it may fit again when the other words have been corrected.
    """
    sources, targets = {source for source, _ in decided}, {target for _, target in decided}
    rivals, crossed = set(), set()
    for ends in set(suggestions(pair)).difference(decided):
        if ends[0] in sources or ends[1] in targets:
            rivals.add(ends)
        elif not joins_words(pair, ends) and any(_cross(pair, ends, new) for new in decided):
            crossed.add(ends)
    gone = rivals | crossed
    links = tuple(k for k in pair.links if k.origin is not Origin.AUTOMATIC or k.ends not in gone)
    return replace(pair, links=links, removed=pair.removed | rivals) if gone else pair


def newly_decided(before: Pair, after: Pair) -> list[Ends]:
    """The user's links that `after` has, between nodes that `before` does not link."""
    old = {link.ends for link in before.links}
    return [k.ends for k in after.links if k.origin is Origin.USER and k.ends not in old]


def joins_words(pair: Pair, ends: Ends) -> bool:
    source, target = pair.source.nodes[ends[0]], pair.target.nodes[ends[1]]
    return isinstance(source, Word) and isinstance(target, Word)


def _cross(pair: Pair, one: Ends, other: Ends) -> bool:
    """Whether one link contains the other on one side only."""
    return any(
        pair.source.dominates(upper[0], lower[0]) != pair.target.dominates(upper[1], lower[1])
        for upper, lower in ((one, other), (other, one))
    )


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
    links = pair.links
    if len(chosen) > 1:
        # Of the user's links the grammar prefers the later, so those that it uses go last.
        unused = select_links(pair).left_out.keys() & set(chosen)
        links = tuple(sorted(links, key=lambda link: link.ends not in unused))
    accepted = tuple(
        replace(link, origin=Origin.USER, confidence=1.0)
        if link.origin is Origin.AUTOMATIC and link.ends in chosen
        else link
        for link in links
    )
    return replace(pair, links=accepted)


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
