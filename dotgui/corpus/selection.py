"""Which links the grammar can use: a one-to-one subset that preserves dominance."""

from collections.abc import Mapping
from dataclasses import dataclass

from dotgui.corpus.pair import POSSIBLE, Ends, Link, Origin, Pair
from dotgui.corpus.surface import continuous
from dotgui.corpus.tree import Phrase, Tree

_PRECEDENCE = {Origin.USER: 0, Origin.IMPORTED: 1, Origin.AUTOMATIC: 2}


class Matching:
    """A growing set of links that stays one-to-one and preserves dominance. Roots are linked."""

    def __init__(self, source: Tree, target: Tree) -> None:
        self.partners: dict[int, int] = {}
        """The target node of each linked source node."""
        self._trees = (source, target)
        self._ends: list[Ends] = []
        # Per side and node, the links at, above and below it, as bit sets over `_ends`.
        # Two nodes may be linked exactly when these sets agree.
        self._at: tuple[dict[int, int], ...] = ({}, {})
        self._above = tuple(dict.fromkeys(tree.nodes, 0) for tree in self._trees)
        self._below = tuple(dict.fromkeys(tree.nodes, 0) for tree in self._trees)
        self.add(source.root.id, target.root.id)

    def obstacle(self, source: int, target: int) -> Ends | None:
        """A link that rules out linking these two nodes, or None if they may be linked."""
        clashes = (self._at[0].get(source, 0) | self._at[1].get(target, 0)) or (
            self._above[0][source] ^ self._above[1][target]
            | self._below[0][source] ^ self._below[1][target]
        )
        return self._ends[clashes.bit_length() - 1] if clashes else None

    def add(self, source: int, target: int) -> None:
        """Link two nodes that have no `obstacle`."""
        bit = 1 << len(self._ends)
        self._ends.append((source, target))
        self.partners[source] = target
        for side, node_id in enumerate((source, target)):
            tree, above, below = self._trees[side], self._above[side], self._below[side]
            self._at[side][node_id] = bit
            due, parents = [tree.nodes[node_id]], tree.parents
            for node in due:
                above[node.id] |= bit
                if isinstance(node, Phrase):
                    due += node.children
            while node_id in parents:
                node_id = parents[node_id].id
                below[node_id] |= bit


@dataclass(frozen=True)
class Selection:
    used: Mapping[int, int]
    """The target node of each source node that the grammar sees as linked."""
    left_out: Mapping[Ends, str]
    """Each other link, with the reason in words."""


def select_links(pair: Pair) -> Selection:
    """Choose the grammar's links: the user's first, then imported ones, then the surest.

    Of two equal links the later wins if the user made it, since it is the correction.
    """
    matching = Matching(continuous(pair.source), continuous(pair.target))
    left_out = {}
    for _, link in sorted(enumerate(pair.links), key=_precedence):
        obstacle = matching.obstacle(*link.ends)
        if obstacle is None and not link.confidence:
            left_out[link.ends] = "Its confidence is 0: it is a remark, and claims nothing."
        elif obstacle is None:
            matching.add(*link.ends)
        elif matching.partners.get(link.source) != link.target:
            left_out[link.ends] = _reason(pair, link, obstacle)
    return Selection(matching.partners, left_out)


def _precedence(entry: tuple[int, Link]) -> tuple[int, bool, float, int]:
    place, link = entry
    age = -place if link.origin is Origin.USER else place
    return _PRECEDENCE[link.origin], link.type == POSSIBLE, -link.confidence, age


def _reason(pair: Pair, link: Link, obstacle: Ends) -> str:
    source, target = obstacle
    if source == pair.source.root.id:
        return "A root can only be linked to the other root."
    other = link_name(pair, obstacle)
    if source == link.source or target == link.target:
        return f"It shares a node with the link {other}, and the grammar takes one link a node."
    return f"It crosses the link {other}: one contains the other on one side only."


def link_name(pair: Pair, ends: Ends) -> str:
    """A link in words, by the label and the words at each end."""
    return f"{_name(pair.source, ends[0])} – {_name(pair.target, ends[1])}"


def _name(tree: Tree, node_id: int) -> str:
    forms = [word.form for word in tree.words_under(node_id)]
    if len(forms) > 4:
        forms[2:-1] = ["…"]
    return f"{tree.nodes[node_id].label} “{' '.join(forms)}”".lstrip()
