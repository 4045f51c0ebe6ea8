"""A pair while it is being linked: which links it has so far, and which may still be added."""

from dotgui.corpus import Link, Node, Pair
from dotgui.corpus.selection import Matching, select_links
from dotgui.corpus.surface import continuous


class Draft:
    """Collects new links that fit with each other and with the decisions in a pair."""

    def __init__(self, pair: Pair) -> None:
        # Dominance is judged as the grammar judges it: on trees without crossing branches.
        self.source = continuous(pair.source)
        self.target = continuous(pair.target)
        self.added: list[Link] = []
        self._removed = pair.removed
        self._matching = Matching(self.source, self.target)
        self.partners = self._matching.partners
        """The target node of each source node in the one-to-one links, given or added."""
        self.linked_sources = {link.source for link in pair.links}
        self.linked_targets = {link.target for link in pair.links}

        roots = self.source.root.id, self.target.root.id
        if self._undecided(*roots):
            self.added.append(Link(*roots))
        self.linked_sources.add(roots[0])
        self.linked_targets.add(roots[1])
        if pair.links:
            for source, target in select_links(pair).used.items():
                if source not in self.partners:
                    self._matching.add(source, target)

    def allows(self, source: Node, target: Node) -> bool:
        """Whether both nodes are free, and a link between them is not removed and crosses none."""
        ends = source.id, target.id
        return self._undecided(*ends) and self._matching.obstacle(*ends) is None

    def link(self, source: Node, target: Node, confidence: float) -> bool:
        """Link two nodes if that is allowed, and say whether it was."""
        if not self.allows(source, target):
            return False
        self._matching.add(source.id, target.id)
        self.linked_sources.add(source.id)
        self.linked_targets.add(target.id)
        self.added.append(Link(source.id, target.id, confidence=round(confidence, 2)))
        return True

    def _undecided(self, source: int, target: int) -> bool:
        return not (
            source in self.linked_sources
            or target in self.linked_targets
            or (source, target) in self._removed
        )
