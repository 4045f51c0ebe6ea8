"""Changes what is written at nodes: one field of a node, or a label throughout a corpus.

A field is "label", "edge", "form", "lemma", or the name of an attribute such as "feats".
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dotgui.corpus.pair import Corpus, Pair, Side
from dotgui.corpus.rebuilding import node_of, reprojected, substituted, with_tree
from dotgui.corpus.token_edits import edit_word
from dotgui.corpus.tree import Node, Phrase, Tree, Word
from dotgui.corpus.tree_edits import relabel

_OWN_FIELDS = ("label", "edge", "form", "lemma")
_SPACELESS_FIELDS = ("xpos", "feats")


def field_value(node: Node, field: str) -> str:
    if field in _OWN_FIELDS:
        return str(getattr(node, field, ""))
    return next((value for name, value in node.attributes if name == field), "")


def set_field(pair: Pair, side: Side, node_id: int, field: str, value: str) -> Pair:
    """An empty value takes an attribute away. Raises ValueError if the node cannot have it."""
    tree = pair.tree(side)
    node = node_of(tree, node_id)
    if value == field_value(node, field):
        return pair
    if field == "label":
        return relabel(pair, side, node_id, value)
    if field == "edge":
        return relabel(pair, side, node_id, node.label, value)
    if field in _OWN_FIELDS:
        texts = {name: field_value(node, name) for name in ("form", "lemma")} | {field: value}
        form, lemma = texts.values()
        return edit_word(pair, side, node_id, form=form, lemma=lemma, tag=node.label)
    if "\t" in value or (field in _SPACELESS_FIELDS and len(value.split()) > 1):
        raise ValueError(f"{field.upper()} cannot hold white space.")
    attributes = (dict(node.attributes) | {field: value}).items()
    new = replace(node, attributes=tuple(a for a in attributes if a != (field, "")))
    if isinstance(new, Word) and tree.dependency:
        return with_tree(
            pair, side, reprojected(tree, [new if w is node else w for w in tree.words])
        )
    return with_tree(pair, side, substituted(tree, {node_id: [new]}))


def label_counts(corpus: Corpus) -> Counter[str]:
    """How many nodes have each label. The phrases of a dependency tree have none of their own."""
    return Counter(
        node.label for tree in _trees(corpus) for node in _labelled(tree) if node.label != ""
    )


def rename_label(corpus: Corpus, old: str, new: str) -> tuple[Corpus, int]:
    """The corpus with `new` for `old` on both sides, and the number of nodes that changed.

    If `new` is in use, the two labels become one. Node ids, and so all links, stay.
    """
    check_label(new)
    if old == new:
        return corpus, 0
    changed = 0

    def renamed(tree: Tree) -> Tree:
        nonlocal changed
        count = sum(node.label == old for node in _labelled(tree))
        changed += count
        return _renamed_tree(tree, old, new) if count else tree

    def in_pair(pair: Pair) -> Pair:
        source, target = renamed(pair.source), renamed(pair.target)
        same = source is pair.source and target is pair.target
        return pair if same else replace(pair, source=source, target=target)

    pairs = tuple(map(in_pair, corpus))
    unpaired = tuple(replace(lone, tree=renamed(lone.tree)) for lone in corpus.unpaired)
    return (replace(corpus, pairs=pairs, unpaired=unpaired) if changed else corpus), changed


def check_label(label: str) -> None:
    if label.split() != [label]:
        raise ValueError("A label is one or more characters, without spaces.")


def _trees(corpus: Corpus) -> Iterator[Tree]:
    for pair in corpus:
        yield from (pair.source, pair.target)
    yield from (lone.tree for lone in corpus.unpaired)


def _labelled(tree: Tree) -> Sequence[Node]:
    return tree.words if tree.dependency else list(tree.nodes.values())


def _renamed_tree(tree: Tree, old: str, new: str) -> Tree:
    if tree.dependency:
        return reprojected(
            tree, [replace(w, label=new) if w.label == old else w for w in tree.words]
        )

    def renamed(node: Node) -> Node:
        if isinstance(node, Phrase):
            node = replace(node, children=tuple(map(renamed, node.children)))
        return replace(node, label=new) if node.label == old else node

    return replace(tree, root=renamed(tree.root))
