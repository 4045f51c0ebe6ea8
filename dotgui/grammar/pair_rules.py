"""What one pair teaches the grammar: its minimal pairs, each with the nodes that it covers."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from dotgui.corpus import Node, Pair, Phrase
from dotgui.corpus.selection import select_links
from dotgui.corpus.surface import continuous
from dotgui.grammar.minimal_pairs import ElementaryTree, MinimalPair, NodeSets, cut_trees, subcuts


class LocatedRule(NamedTuple):
    rule: MinimalPair
    nodes: NodeSets
    """Its slots are among them."""

    @property
    def brackets(self) -> tuple[str, str]:
        """Both sides as text, in which `NP@1` is the first slot."""
        sources, targets = ([slot[side] for slot in self.rule.slots] for side in (0, 1))
        return _brackets(self.rule.source, sources), _brackets(self.rule.target, targets)


def minimal_pairs(pair: Pair) -> list[LocatedRule]:
    """The pair cut at every link that the grammar uses, from the roots down."""
    source, target, used = continuous(pair.source), continuous(pair.target), select_links(pair).used
    tops, targets = [node for node in source.nodes.values() if node.id in used], set(used.values())
    return [
        LocatedRule(
            cut.rule,
            NodeSets(
                list(_down_to(top, used)), list(_down_to(target.nodes[used[top.id]], targets))
            ),
        )
        for top, cut in zip(tops, subcuts(cut_trees(source, target, used)), strict=True)
    ]


def _down_to(node: Node, linked: Container[int]) -> Iterator[int]:
    yield node.id
    for child in node.children if isinstance(node, Phrase) else ():
        yield from (child.id,) if child.id in linked else _down_to(child, linked)


def _brackets(part: ElementaryTree | int | str, slots: Sequence[str]) -> str:
    if isinstance(part, int):
        return f"{slots[part]}@{part + 1}"
    if isinstance(part, str):
        return part
    inside = " ".join(_brackets(child, slots) for child in part.children)
    return f"({part.label} {inside})" if part.label else inside
