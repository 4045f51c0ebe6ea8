"""How well the surroundings of a source node agree with those of a target node."""

from functools import partial

from dotgui.corpus import Node, Tree, Word
from dotgui.linking.draft import Draft
from dotgui.linking.word_matching import word_keys
from dotgui.morphology.base import Morphology

_NEIGHBOURS = (2.0, 0.5, 0.25)
"""What an agreeing word counts at each distance, as long as all nearer ones agree too."""
_SENTENCE_EDGE = 0.25
_PARENT = 0.4
_ORDER = 0.1
"""Small, so that the place in the sentence only decides where nothing else does."""


class Sentence:
    """The pronounced words of a tree without crossing branches, and where each node lies."""

    def __init__(self, tree: Tree) -> None:
        self.words = tree.pronounced
        self.spans = {word.id: (place, place + 1) for place, word in enumerate(self.words)}
        """The start and end of each node, by id. Nodes over traces alone have none."""
        for node in reversed(list(tree.nodes.values())):
            if not isinstance(node, Word) and (children := self.children(node)):
                self.spans[node.id] = self.spans[children[0].id][0], self.spans[children[-1].id][1]

    def children(self, node: Node) -> list[Node]:
        """The children of a node that hold a pronounced word."""
        if isinstance(node, Word):
            return []
        return [child for child in node.children if child.id in self.spans]

    def width(self, node: Node) -> int:
        start, end = self.spans[node.id]
        return end - start


class Context:
    """Scores possible partners by their neighbours, their parents and their order."""

    def __init__(self, draft: Draft, morphology: Morphology) -> None:
        self._draft = draft
        self.keys = partial(word_keys, morphology=morphology)
        self.source = Sentence(draft.source)
        self.target = Sentence(draft.target)

    def score(self, source: Node, target: Node) -> float:
        """Higher for likelier partners. Neither node may be a root."""
        draft = self._draft
        same_parent = draft.source.parents[source.id].label == draft.target.parents[target.id].label
        shift = self.source.spans[source.id][0] / len(self.source.words)
        shift -= self.target.spans[target.id][0] / len(self.target.words)
        # Squared, so that two links in order cost less than the same two crossed.
        return self.neighbours(source, target) + _PARENT * same_parent - _ORDER * shift**2

    def neighbours(self, source: Node, target: Node) -> float:
        """The support from the words before and after two nodes; 0 if there is none."""
        source_start, source_end = self.source.spans[source.id]
        target_start, target_end = self.target.spans[target.id]
        before = self._run(source_start - 1, target_start - 1, -1)
        return before + self._run(source_end, target_end, 1)

    def _run(self, i: int, j: int, step: int) -> float:
        sources, targets = self.source.words, self.target.words
        support = 0.0
        for weight in _NEIGHBOURS:
            inside = (0 <= i < len(sources)) + (0 <= j < len(targets))
            if inside == 0:
                return support + _SENTENCE_EDGE
            if inside == 1 or not self._agree(sources[i], targets[j]):
                break
            support += weight
            i, j = i + step, j + step
        return support

    def _agree(self, source: Word, target: Word) -> bool:
        if source.id in self._draft.partners:
            return self._draft.partners[source.id] == target.id
        if target.id in self._draft.linked_targets:
            return False
        return source.form == target.form or not self.keys(source).isdisjoint(self.keys(target))
