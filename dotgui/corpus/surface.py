"""A tree's surface: building one from a word order, untangling its branches, respelling it."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace

from dotgui.corpus.tree import Node, Phrase, Tree, Word, leaves


def ordered_tree(root: Node, order: Sequence[int]) -> Tree:
    """The tree whose words stand in `order`, with sisters sorted by their first words."""
    positions = {word_id: position for position, word_id in enumerate(order)}

    def arrange(node: Node) -> tuple[int, Node]:
        if isinstance(node, Word):
            return positions[node.id], node
        placed = sorted(map(arrange, node.children), key=lambda entry: entry[0])
        return placed[0][0], replace(node, children=tuple(child for _, child in placed))

    root = arrange(root)[1]
    crossing = [word.id for word in leaves(root)] != list(order)
    return Tree(root, tuple(order) if crossing else ())


def continuous(tree: Tree) -> Tree:
    """The tree without crossing branches, with the same nodes and the same word order.

    A phrase with gaps keeps one unbroken run of its children: that of its head word in a
    dependency tree, else the longest. The other children go up to its parent.
    """
    if not tree.order:
        return tree
    positions = {word_id: position for position, word_id in enumerate(tree.order)}

    def untangle(node: Node) -> list[tuple[int, int, Node]]:
        """The pieces that `node` falls into, each with its start and end."""
        if isinstance(node, Word):
            return [(positions[node.id], positions[node.id] + 1, node)]
        pieces = [piece for child in node.children for piece in untangle(child)]
        runs: list[list[tuple[int, int, Node]]] = []
        for piece in sorted(pieces, key=lambda piece: piece[0]):
            if runs and runs[-1][-1][1] == piece[0]:
                runs[-1].append(piece)
            else:
                runs.append([piece])

        def claim(run: list[tuple[int, int, Node]]) -> tuple[bool, int]:
            headed = tree.dependency and any(child.id == -node.id for _, _, child in run)
            return headed, run[-1][1] - run[0][0]

        kept = max(runs, key=claim)
        phrase: Phrase = replace(node, children=tuple(child for _, _, child in kept))
        raised = [piece for run in runs if run is not kept for piece in run]
        return [(kept[0][0], kept[-1][1], phrase), *raised]

    return replace(tree, root=untangle(tree.root)[0][2], order=())


def respelled(tree: Tree, forms: Sequence[str]) -> Tree:
    """The tree with `forms` for its words, in surface order. Unchanged nodes are shared."""
    new = {w.id: form for w, form in zip(tree.words, forms, strict=True) if form != w.form}

    def respell(word: Word) -> Word:
        return replace(word, form=new[word.id]) if word.id in new else word

    return replace(tree, root=with_words(tree.root, respell)) if new else tree


def with_words(node: Node, change: Callable[[Word], Word]) -> Node:
    """The node with `change` made to each word below it. Unchanged nodes are shared."""
    if isinstance(node, Word):
        return change(node)
    children = tuple([with_words(child, change) for child in node.children])
    same = all(map(operator.is_, children, node.children))
    return node if same else replace(node, children=children)
