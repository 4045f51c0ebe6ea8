"""All the ways in which minimal pairs can cover an input, before addresses are told apart.

In a *rule forest* a node is one of:

- an item, labelled with its number. Its edges have the previous item of the rule as their left
  tail and the category or word that it reads as their right tail;
- a `CATEGORY` over a span, whose edges have the last item of a rule as their right tail;
- a `WORD`;
- the `ROOT`, whose edges have a category as their right tail, and its start weight.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Phrase, Tree, Word, leaves
from dotgui.dop.addresses import Production
from dotgui.dop.preparation.labels import unpack
from dotgui.dop.reduction import Reduction
from dotgui.grammar.minimal_pairs import ElementaryTree
from dotgui.parsing.chart import Chart, index_rules
from dotgui.parsing.failures import NoParse, quote, uncovered, unknown_words
from dotgui.parsing.forest import NONE, Forest, pack
from dotgui.progress import Progress

CATEGORY, WORD, ROOT = -1, -2, -3


class Parses(NamedTuple):
    forest: Forest
    pruned: bool


def parse_words(
    grammar: Reduction, words: Sequence[str], budget: int, progress: Progress
) -> Parses:
    """The rule forest of a sentence, pruned to about `budget` edges once it is addressed."""
    tables, numbers = grammar.tables, grammar.book.tokens.numbers
    if unknown := [word for word in words if numbers.get(word) not in grammar.words]:
        raise NoParse(unknown_words(unknown))
    tokens, members = np.array([numbers[word] for word in words]), grammar.rule_sizes

    # The chart's symbols: this sentence's words, the categories, the root, and the items of the
    # rules that need no other words.
    vocabulary = np.unique(tokens)
    categories = len(vocabulary) + np.arange(len(grammar.start))
    root = len(vocabulary) + len(categories)
    is_word, word_symbol = tables.item_symbol < 0, np.full(len(numbers), NONE)
    word_symbol[vocabulary] = np.arange(len(vocabulary))
    reads = categories[grammar.slot_category]
    reads[is_word] = word_symbol[~tables.item_symbol[is_word]]
    usable = (members > 0) & ~np.logical_or.reduceat(reads == NONE, tables.first_item[:-1])
    items = np.flatnonzero(usable[tables.item_rule])
    rule, reads = tables.item_rule[items], reads[items]
    symbol = root + 1 + np.arange(len(items))
    first, last = items == tables.first_item[rule], items + 1 == tables.first_item[rule + 1]
    completed = categories[grammar.rule_category[rule[last]]]
    unary = (
        np.concatenate([symbol[first], completed, np.full(len(categories), root)]),
        np.concatenate([reads[first], symbol[last], categories]),
        np.concatenate([np.zeros(len(completed)), grammar.rule_score[rule[last]], grammar.start]),
    )
    binary = symbol[~first], symbol[~first] - 1, reads[~first]
    seeds = np.where(tokens[:, None] == vocabulary, 0.0, -np.inf)
    chart = Chart(index_rules(root + 1 + len(items), binary, unary), seeds, progress)
    if chart.scores(0, len(words))[root] == -np.inf:
        raise NoParse(uncovered(words, lambda i, j: chart.scores(i, j)[categories].max() > -np.inf))

    cost = np.concatenate([np.ones(root + 1, np.int64), members[rule]])
    forest, pruned = chart.forest(root, cost, budget)
    # The chart is in single precision, which is too coarse for the start weights.
    top = slice(forest.first_edge[-2], None)
    forest.weight[top] = grammar.start[forest.label[forest.right[top]] - len(vocabulary)]
    others = [WORD] * len(vocabulary) + [CATEGORY] * len(categories) + [ROOT]
    labels = np.concatenate([others, items])
    return Parses(forest._replace(label=labels[forest.label].astype(np.int32)), pruned)


def parse_tree(grammar: Reduction, tree: Tree) -> Parses:
    """The rule forest of a continuous tree: the rules whose source sides tile it."""
    book, tables = grammar.book, grammar.tables
    labels = [WORD]
    edges: list[tuple[int, int, int, float]] = [(0, NONE, NONE, 0.0)]
    covered: dict[int, dict[int, int]] = {}
    """By tree node and category, the forest node."""

    def new_node(label: int) -> int:
        labels.append(label)
        return len(labels) - 1

    for node in reversed(list(tree.nodes.values())):
        found = covered[node.id] = {}
        for rule in book.by_production.get(_production(node), ()):
            frontier: list[Node | None] = []
            if rule not in grammar.rules or not _fits(
                book.rules.values[rule].source, node, frontier
            ):
                continue
            items = range(tables.first_item[rule], tables.first_item[rule + 1])
            reads = [
                0 if filler is None else covered[filler.id].get(grammar.slot_category[item], NONE)
                for item, filler in zip(items, frontier, strict=True)
            ]
            if NONE in reads:
                continue
            previous = NONE
            for item, read in zip(items, reads, strict=True):
                edges.append((new_node(item), previous, read, 0.0))
                previous = len(labels) - 1
            category = book.rule_category[rule]
            if category not in found:
                found[category] = new_node(CATEGORY)
            edges.append((found[category], NONE, previous, 0.0))

    root = new_node(ROOT)
    starts = [(root, NONE, top, grammar.start[c]) for c, top in covered[tree.root.id].items()]
    starts = [edge for edge in starts if edge[3] > -np.inf]
    if not starts:
        raise NoParse(_untiled(tree.root, covered))
    head, left, right, weight = np.array(edges + starts).T
    return Parses(pack(np.array(labels), head, left, right, weight, root), False)


def _seen(node: Node | ElementaryTree) -> str:
    return unpack(node.label).seen


def _production(node: Node) -> Production:
    if isinstance(node, Word):
        return _seen(node), (node.form,)
    return _seen(node), tuple((_seen(child),) for child in node.children)


def _fits(shape: ElementaryTree | int | str, node: Node, frontier: list[Node | None]) -> bool:
    """Whether `shape` matches at `node`. `frontier` gets each slot's node, and None for a word."""
    if not isinstance(shape, ElementaryTree):
        frontier.append(node)
        return isinstance(shape, int)
    if isinstance(node, Word):
        frontier.append(None)
        return _seen(shape) == _seen(node) and shape.children == (node.form,)
    return (
        _seen(shape) == _seen(node)
        and len(shape.children) == len(node.children)
        and all(
            _fits(*match, frontier) for match in zip(shape.children, node.children, strict=True)
        )
    )


def _untiled(node: Node, covered: dict[int, dict[int, int]]) -> str:
    """Name a lowest node that no rule covers, on a path of such nodes from the root."""
    while isinstance(node, Phrase):
        below = [child for child in node.children if not covered[child.id]]
        if not below:
            break
        node = below[-1]
    words = quote([word.form for word in leaves(node)])
    if isinstance(node, Word):
        return f"No pair has the word {words} as {_seen(node)}."
    children = " ".join(_seen(child) for child in node.children)
    return f"No pair shows what becomes of {_seen(node)} → {children} over {words}."
