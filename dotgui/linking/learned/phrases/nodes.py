"""One tree as arrays: which words each phrase covers, how phrases are related, what they are."""

import numpy as np

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.linking.word_matching import is_punctuation


class Phrases:
    """The phrases of a tree that hold a pronounced word, parents first.

    Punctuation does not count as covered, because treebanks attach it anywhere or nowhere.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        pronounced = sum(1 << i for i, word in enumerate(tree.words) if not word.empty)
        self.words = tree.pronounced
        self.nodes = [
            node
            for node in tree.nodes.values()
            if isinstance(node, Phrase) and tree.covers[node.id] & pronounced
        ]
        self.places = {node.id: place for place, node in enumerate(self.nodes)}
        self.word_places = {word.id: place for place, word in enumerate(self.words)}

        count = len(self.nodes)
        self.mother = np.zeros((count, count))
        """[node, other]: 1 if the other is the node's mother."""
        self.above = np.zeros((count, count))
        """[node, other]: 1 if the other is a proper ancestor."""
        self.own = np.zeros((count, len(self.words)))
        """[node, word]: 1 if the word is a daughter."""
        for place, node in enumerate(self.nodes):
            if place:
                mother = self.places[tree.parents[node.id].id]
                self.above[place] = self.above[mother]
                self.above[place, mother] = self.mother[place, mother] = 1
            words = [self.word_places[c.id] for c in node.children if c.id in self.word_places]
            self.own[place, words] = 1
        self.sisters = self.mother @ self.mother.T * (1 - np.eye(count))

        self.whole = self.own + self.above.T @ self.own
        """[node, word]: 1 if the word is below the node, punctuation included."""
        self.content = np.array([not is_punctuation(word.form) for word in self.words], float)
        self.cover = self.whole * self.content
        self.size = self.cover.sum(axis=1)
        cover_or_marks = np.where(self.size[:, None] > 0, self.cover, self.whole)
        extents = [np.flatnonzero(row) for row in cover_or_marks]
        self.first = np.array([extent[0] for extent in extents], int)
        self.last = np.array([extent[-1] for extent in extents], int)

        same = self.size[:, None] == self.size
        self.chain_above = (self.above * same).sum(axis=1)
        """How many ancestors cover the same words: 0 at the top of a unary chain."""
        self.chain_below = (self.above * same).sum(axis=0)

    def words_of(self, node_id: int) -> list[int]:
        """The places of the pronounced words at or below any node."""
        if node_id in self.word_places:
            return [self.word_places[node_id]]
        return [self.word_places[w.id] for w in self.tree.words_under(node_id) if not w.empty]

    def sparse_features(self) -> dict[str, Ints]:
        """For each kind of sparse feature, a hash of every phrase's value."""
        described = [self._describe(place) for place in range(len(self.nodes))]
        # The hashes get multiplied, and on Windows numpy 1 would give small ones 32 bits.
        return {
            kind: np.array(
                [code(ascii((kind, sparse_features[kind]))) for sparse_features in described],
                np.int64,
            )
            for kind in described[0]
        }

    def _describe(self, place: int) -> dict[str, object]:
        node = self.nodes[place]
        label, mother = node.label, self.tree.parents.get(node.id)
        first, last = self.words[self.first[place]], self.words[self.last[place]]
        daughters = [c for c in node.children if c.id in self.places or _is_content(c)]
        own = next((child for child in daughters if isinstance(child, Word)), None)
        chain = min(self.chain_above[place], 2), min(self.chain_below[place], 2)
        marks = self.whole[place] - self.cover[place]
        return {
            "any": None,
            "label": label,
            "edge": node.edge,
            "function": (label, node.edge),
            "mother": (label, mother and mother.label),
            "chain": (label, int(chain[0]), int(chain[1])),
            "size": (label, int(self.size[place]).bit_length()),
            "rule": (label, [child.label for child in daughters]),
            "opening": (label, [child.label for child in daughters[:1]]),
            "first tag": first.label,
            "last tag": last.label,
            "first word": first.form.lower(),
            "own tag": own and own.label,
            "whole": (label, bool(self.size[place] == self.size[0]), bool(marks[-1])),
            "marks": (
                bool(marks[: self.first[place]].any()),
                bool(marks[self.last[place] :].any()),
            ),
            "gap": (label, bool(self._gaps(place))),
        }

    def _gaps(self, place: int) -> float:
        """How many words between a phrase's first and last it does not cover."""
        between = self.content[self.first[place] : self.last[place] + 1]
        return float(between.sum() - self.size[place])


def _is_content(node: Node) -> bool:
    return isinstance(node, Word) and not node.empty and not is_punctuation(node.form)
