"""What one search can see: the trees of a pair, its links, and the head table."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from dotgui.corpus import Link, Side
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.query.errors import Runaway
from dotgui.query.nodes import QueryNode, QueryTree

MOST_STEPS = 2_000_000
"""How many nodes a pattern may try in one pair. An ordinary one tries a few thousand."""
_STEPS_A_TRY = 4


class Scope:
    def __init__(
        self,
        trees: Mapping[Side, QueryTree],
        links: Sequence[Link] = (),
        heads: HeadTable = COLLINS,
    ) -> None:
        self.trees, self.links, self.heads = trees, links, heads
        self.steps_left = MOST_STEPS
        self._partners: dict[QueryNode, list[tuple[Link, QueryNode]]] | None = None

    def spend(self, nodes: int) -> None:
        """Count one try of a relation that reached so many nodes."""
        self.steps_left -= nodes + _STEPS_A_TRY
        if self.steps_left < 0:
            raise Runaway("the pattern has too many ways to try: name labels in place of “__”")

    def head(self, node: QueryNode) -> QueryNode | None:
        """The head child. The word of a dependency tree is its own head, and so has none."""
        children = node.children
        if node.form is not None or not children:
            return None
        labels, edges = [c.label for c in children], [c.edge for c in children]
        return children[self.heads.head_index(node.label, labels, edges)]

    def other_tree(self, node: QueryNode) -> QueryTree | None:
        return next((tree for tree in self.trees.values() if tree is not node.tree), None)

    def partners(self, node: QueryNode) -> Sequence[tuple[Link, QueryNode]]:
        """Its links, each with the other end. A tag's partner is a tag, and a form's a form."""
        if self._partners is None:
            self._partners = self._index_links()
        unit = node.unit
        found = self._partners.get(unit, ())
        return found if unit is node else [(link, end.token or end) for link, end in found]

    def relink(self, links: Sequence[Link]) -> None:
        """To be called also when the trees have changed."""
        self.links, self._partners = links, None

    def ends(self, link: Link) -> tuple[QueryNode, QueryNode] | None:
        """A link to the phrase that a word projects is drawn at that word, and so counts there."""
        source, target = (
            tree.units.get(abs(end) if tree.dependency else end)
            for tree, end in zip(map(self.trees.__getitem__, Side), link.ends, strict=True)
        )
        return (source.unit, target.unit) if source and target else None

    def _index_links(self) -> dict[QueryNode, list[tuple[Link, QueryNode]]]:
        partners = defaultdict(list)
        for link in self.links:
            # A link of confidence 0 only carries an annotator's remark.
            if link.confidence and (ends := self.ends(link)):
                partners[ends[0]].append((link, ends[1]))
                partners[ends[1]].append((link, ends[0]))
        for found in partners.values():
            found.sort(key=lambda entry: entry[1].start)
        return partners
