"""From phrases to dependencies (Hajič and others 2004, §2.6).

Each phrase passes up the head word of its head child, and the other children's head words depend
on that. A word's relation comes from the highest node that it heads.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import replace

from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.heads import COLLINS, HeadTable, basic_category
from dotgui.corpus.pair import Corpus, Pair, Side
from dotgui.corpus.tree import Node, Phrase, Tree, Word, is_word

Relation = Callable[[Node, Phrase], str]
"""Names the arc of a child that does not head its parent."""

ROOT_RELATION = "root"
_FUNCTION_TAG = re.compile(r"-([^\W\d]\w*)")


def function_of(child: Node, _: Phrase) -> str:
    """Its edge label, or else its function tags, or else ``punct`` or ``dep``.

    >>> function_of(Phrase(1, "PP-LOC-CLR-2", ()), Phrase(0, "VP", ()))
    'LOC-CLR'
    """
    if child.edge.strip("-"):
        return child.edge
    if isinstance(child, Word):
        return "dep" if is_word(child.form) or child.empty else "punct"
    tags = _FUNCTION_TAG.findall(child.label, len(basic_category(child.label)))
    return "-".join(tags) or "dep"


def percolated(
    tree: Tree, table: HeadTable = COLLINS, relation: Relation = function_of
) -> list[Word]:
    """The words in surface order, with heads. A trace heads a phrase only if all its words are."""
    arcs: dict[int, tuple[int | None, str]] = {}

    def head_of(node: Node) -> Word:
        if isinstance(node, Word):
            return node
        below = [(child, head_of(child)) for child in node.children]
        spoken = [two for two in below if not two[1].empty] or below
        labels, edges = [c.label for c, _ in spoken], [c.edge for c, _ in spoken]
        head = spoken[table.head_index(node.label, labels, edges)][1]
        arcs.update((w.id, (head.id, relation(child, node))) for child, w in below if w is not head)
        return head

    arcs[head_of(tree.root).id] = None, ROOT_RELATION
    return [replace(word, head=arcs[word.id][0], edge=arcs[word.id][1]) for word in tree.words]


def as_dependencies(
    tree: Tree, table: HeadTable = COLLINS, relation: Relation = function_of
) -> Tree:
    """The dependency tree of the pronounced words, numbered from 1. One that is such stays."""
    if tree.dependency or not tree.pronounced:
        return tree
    numbers: dict[int | None, int] = {word.id: n for n, word in enumerate(tree.pronounced, 1)}
    words = [
        replace(word, id=numbers[word.id], head=numbers.get(word.head))
        for word in percolated(tree, table, relation)
        if not word.empty
    ]
    tokens = (
        replace(token, words=tuple(numbers[word] for word in token.words))
        for token in tree.multiwords
        if numbers.keys() >= set(token.words)
    )
    shape = dependency_tree(words)
    return replace(shape, id=tree.id, comments=tree.comments, multiwords=tuple(tokens))


def with_dependencies(
    corpus: Corpus, table: HeadTable, sides: Collection[Side] = tuple(Side)
) -> Corpus:
    """The corpus with dependency trees on these `sides`. Word links stay, and phrase links go."""

    def converted(pair: Pair) -> Pair:
        source, target = (
            as_dependencies(pair.tree(side), table) if side in sides else pair.tree(side)
            for side in Side
        )
        if source is pair.source and target is pair.target:
            return pair
        olds, news = _new_ids(pair.source, source), _new_ids(pair.target, target)
        links = tuple(
            replace(link, source=olds[link.source], target=news[link.target])
            for link in pair.links
            if link.source in olds and link.target in news
        )
        removed = frozenset((olds[s], news[t]) for s, t in pair.removed if s in olds and t in news)
        return replace(pair, source=source, target=target, links=links, removed=removed)

    unpaired = (
        replace(lone, tree=as_dependencies(lone.tree, table)) if lone.side in sides else lone
        for lone in corpus.unpaired
    )
    return replace(corpus, pairs=tuple(map(converted, corpus)), unpaired=tuple(unpaired))


def _new_ids(old: Tree, new: Tree) -> dict[int, int]:
    if new is old:
        return {node: node for node in old.nodes}
    return {word.id: number for number, word in enumerate(old.pronounced, 1)}
