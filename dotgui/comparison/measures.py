"""The counts behind each measure of agreement. A measure is None where it would divide by zero."""

from collections.abc import Sequence
from typing import NamedTuple

from dotgui.comparison.counterparts import Counterparts
from dotgui.comparison.links import LinkMatch
from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.formats.alignments.positions import is_possible

SCOPES: dict[str, tuple[type[Node], ...]] = {
    "all": (Word, Phrase),
    "word": (Word,),
    "phrase": (Phrase,),
}
"""What both ends of a link must be for it to count."""


class Agreement(NamedTuple):
    """Of the gold links P, of which S are sure, and the other annotation's links A."""

    gold: int = 0
    other: int = 0
    shared: int = 0
    sure: int = 0
    shared_sure: int = 0
    cells: int = 0
    """How many links could be made: each source node with each target node."""

    @property
    def precision(self) -> float | None:
        return _ratio(self.shared, self.other)

    @property
    def recall(self) -> float | None:
        return _ratio(self.shared, self.gold)

    @property
    def sure_recall(self) -> float | None:
        return _ratio(self.shared_sure, self.sure)

    def f(self, beta: float = 1.0) -> float | None:
        return _ratio((1 + beta**2) * self.shared, beta**2 * self.gold + self.other)

    @property
    def error_rate(self) -> float | None:
        """1 - (|A∩S| + |A∩P|) / (|A| + |S|)."""
        total = self.other + self.sure
        return _ratio(total - self.shared_sure - self.shared, total)

    @property
    def kappa(self) -> float | None:
        """Cohen's (observed - chance) / (1 - chance), for calling each cell linked or not."""
        gold, other, cells = self.gold, self.other, self.cells
        beyond_chance = 2 * (self.shared * cells - gold * other)
        return _ratio(beyond_chance, gold * (cells - other) + other * (cells - gold))


class TreeAgreement(NamedTuple):
    """Attachments are counted where both trees have heads, and brackets elsewhere."""

    words: int = 0
    attached: int = 0
    labelled: int = 0
    gold_brackets: int = 0
    other_brackets: int = 0
    shared_brackets: int = 0

    @property
    def uas(self) -> float | None:
        return _ratio(self.attached, self.words)

    @property
    def las(self) -> float | None:
        return _ratio(self.labelled, self.words)

    @property
    def brackets(self) -> Agreement:
        return Agreement(self.gold_brackets, self.other_brackets, self.shared_brackets)


def link_agreement(
    links: Sequence[LinkMatch], source: Counterparts, target: Counterparts, scope: str
) -> Agreement:
    kinds = SCOPES[scope]

    def counts(link: LinkMatch) -> bool:
        return all(isinstance(tree.nodes[i], kinds) for tree, i in link.nodes(source, target))

    def size(side: Counterparts) -> int:
        extra = (node for node in side.theirs.nodes.values() if node.id not in side.ids)
        return sum(isinstance(node, kinds) for node in (*side.mine.nodes.values(), *extra))

    counted = list(filter(counts, links))
    gold = [link for link in counted if link.mine]
    sure = [link for link in gold if link.mine and not is_possible(link.mine)]
    other, shared, shared_sure = (sum(bool(k.theirs) for k in ks) for ks in (counted, gold, sure))
    return Agreement(len(gold), other, shared, len(sure), shared_sure, size(source) * size(target))


def tree_agreement(side: Counterparts) -> TreeAgreement:
    mine, theirs, ids = side.mine, side.theirs, side.ids
    if mine.dependency and theirs.dependency:
        words = {word.id: word for word in mine.pronounced}
        relations = [
            word.edge == other.edge
            for other in theirs.words
            if other.id in ids and (word := words.get(ids[other.id]))
            if same_head(side, word, other)
        ]
        return TreeAgreement(len(words), len(relations), sum(relations))
    gold, other = _phrases(mine), _phrases(theirs)
    shared = sum(node.id in ids and mine.nodes[ids[node.id]].label == node.label for node in other)
    return TreeAgreement(0, 0, 0, len(gold), len(other), shared)


def same_head(side: Counterparts, mine: Word, theirs: Word) -> bool:
    if mine.head is None or theirs.head is None:
        return mine.head is theirs.head
    return side.ids.get(theirs.head) == mine.head


def _phrases(tree: Tree) -> list[Phrase]:
    return [node for node in tree.nodes.values() if isinstance(node, Phrase)]


def _ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None
