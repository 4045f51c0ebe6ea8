"""What the rules do not see of a phrase tree: its edge labels and its crossing branches."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from dotgui.corpus import Node, Pair, Phrase, Tree, Word, leaves
from dotgui.corpus.rebuilding import rewritten, word_ids
from dotgui.corpus.surface import continuous
from dotgui.progress import Progress
from dotgui.transfer.annotation.alignment import NO_WORD
from dotgui.transfer.annotation.choices import Choices, Item

_EDGE = "edge"


class EdgeLabeller:
    def __init__(self, pairs: Sequence[Pair], one_language: bool, progress: Progress) -> None:
        items = [item for pair in pairs for item in _items(pair)]
        answers = [_values(node) for pair in pairs for node in pair.target.nodes.values()]
        self._choices = Choices(items, answers, one_language, progress)

    def edges(self, pair: Pair) -> dict[int, str]:
        """By the ids of the target's nodes."""
        chosen, _ = self._choices.choose(_items(pair))
        return {n: own.get(_EDGE, "") for n, own in zip(pair.target.nodes, chosen, strict=True)}


def labelled(tree: Tree, words: Sequence[Word], edges: Mapping[int, str]) -> Tree:
    """The tree with these `edges`, and with the lemmas and features of any `words`."""
    details = dict(zip((word.id for word in tree.pronounced), words, strict=False))

    def change(node: Node) -> list[Node]:
        if isinstance(node, Word) and (word := details.get(node.id)):
            node = replace(node, lemma=word.lemma, attributes=word.attributes)
        return [replace(node, edge=edges.get(node.id, node.edge))]

    return rewritten(tree, change, word_ids(tree))


def with_crossings(pair: Pair) -> Pair:
    """What `continuous` raised in the source is lowered again in the target."""
    source, target = pair.source, pair.target
    raised = continuous(source).parents
    partners = {link.source: link.target for link in reversed(pair.links)}
    for child, parent in source.parents.items():
        if raised[child].id != parent.id and child in partners and parent.id in partners:
            target = _moved(target, partners[child], partners[parent.id])
    kept = (link for link in pair.links if link.target in target.nodes)
    return replace(pair, target=target, links=tuple(kept))


def _moved(tree: Tree, child: int, parent: int) -> Tree:
    if child not in tree.parents or not isinstance(tree.nodes.get(parent), Phrase):
        return tree
    if child == parent or tree.dominates(child, parent):
        return tree

    def change(node: Node) -> list[Node]:
        if isinstance(node, Phrase) and node.id == parent:
            return [replace(node, children=(*node.children, tree.nodes[child]))]
        return [] if node.id == child else [node]

    return rewritten(tree, change, word_ids(tree))


def _values(node: Node) -> dict[str, str]:
    return {_EDGE: node.edge} if node.edge else {}


def _items(pair: Pair) -> list[Item]:
    source, target = pair.source, pair.target
    partners = {link.target: source.nodes[link.source] for link in reversed(pair.links)}
    items = []
    for node in target.nodes.values():
        parent, old = target.parents.get(node.id), partners.get(node.id, NO_WORD)
        sisters = parent.children if parent else (node,)
        place = [sister.id for sister in sisters].index(node.id)
        before, _, after = [s.label for s in (NO_WORD, *sisters, NO_WORD)][place : place + 3]
        own = f"{node.label} {parent.label if parent else ''}"
        first = leaves(node)[0]
        features = (
            own,
            f"{own} {before}",
            f"{parent and parent.label} {source.parents.get(old.id, NO_WORD).label}",
            node.label,
            f"{own} {after}",
            f"{own} {before} {after}",
            f"{own} {first.label}",
            f"{own} {first.form.lower()}",
            f"{own} {sum(sister.label == node.label for sister in sisters[:place])}",
        )
        items.append(Item.of(features, _values(old)))
    return items
