"""The plain model by its definition: list every fragment, and count.

It shares no code with the reduction. A tree is a nested tuple (label, child, ...), in which a
child is a tree or a word.
"""

from collections import Counter
from fractions import Fraction
from itertools import product

from dotgui.corpus import Word
from dotgui.corpus.selection import select_links


def nested(node):
    if isinstance(node, Word):
        return node.label, node.form
    return node.label, *map(nested, node.children)


def words(tree):
    if isinstance(tree, str):
        return (tree,)
    return tuple(word for child in tree[1:] for word in words(child))


def fragments_at(pair, partners, top):
    """Each fragment at the link from `top`, as (source, target, slot categories)."""

    def stops_below(node):
        """Every choice of linked nodes, in source order, at which to stop below `node`."""
        if isinstance(node, Word):
            return [()]
        options = [
            stops_below(child) + [(child,)] * (child.id in partners) for child in node.children
        ]
        return [sum(choice, ()) for choice in product(*options)]

    def shape(node, slots):
        if node.id in slots:
            return slots[node.id]
        if isinstance(node, Word):
            return node.label, node.form
        return node.label, *(shape(child, slots) for child in node.children)

    for stops in stops_below(top):
        ends = [(node, pair.target.nodes[partners[node.id]]) for node in stops]
        yield (
            shape(top, {source.id: slot for slot, (source, _) in enumerate(ends)}),
            shape(pair.target.nodes[partners[top.id]], {t.id: s for s, (_, t) in enumerate(ends)}),
            tuple((source.label, target.label) for source, target in ends),
        )


class Grammar:
    def __init__(self, pairs):
        self.counts, self.totals, self.starts = Counter(), Counter(), Counter()
        weight_of_all = sum(Fraction(pair.weight) for pair in pairs)
        for pair in pairs:
            weight, partners = Fraction(pair.weight), select_links(pair).used
            self.starts[pair.source.root.label, pair.target.root.label] += weight / weight_of_all
            for source in partners:
                for fragment in fragments_at(pair, partners, pair.source.nodes[source]):
                    self.counts[fragment] += weight
                    self.totals[fragment[0][0], fragment[1][0]] += weight

    def derivations(self, sentence, depth):
        """(source, target, probability) of each derivation that nests up to `depth` fragments."""
        for category, start in self.starts.items():
            for source, target, probability in self._derive(category, tuple(sentence), depth):
                yield source, target, start * probability

    def _derive(self, category, sentence, depth):
        for (source, target, slots), count in self.counts.items():
            if depth == 0 or (source[0], target[0]) != category:
                continue
            for parts in _splits(_frontier(source), sentence):
                below = [
                    list(self._derive(*slot, depth - 1)) for slot in zip(slots, parts, strict=True)
                ]
                for fillers in product(*below):
                    probability = count / self.totals[category]
                    for filler in fillers:
                        probability *= filler[2]
                    yield _fill(source, fillers, 0), _fill(target, fillers, 1), probability


def _frontier(shape):
    if not isinstance(shape, tuple):
        return (shape,)
    return tuple(symbol for child in shape[1:] for symbol in _frontier(child))


def _splits(frontier, sentence):
    """Each way to give every slot of `frontier` some of the words."""
    if not frontier or not sentence:
        return [] if frontier or sentence else [()]
    if isinstance(frontier[0], str):
        return _splits(frontier[1:], sentence[1:]) if frontier[0] == sentence[0] else []
    return [
        (sentence[:end], *rest)
        for end in range(1, len(sentence) + 1)
        for rest in _splits(frontier[1:], sentence[end:])
    ]


def _fill(shape, fillers, side):
    if isinstance(shape, int):
        return fillers[shape][side]
    if isinstance(shape, str):
        return shape
    return shape[0], *(_fill(child, fillers, side) for child in shape[1:])
