"""Puts several sentences under one virtual root, so that they fit in a pair, and parts them."""

import json
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Node, Phrase, SecondaryEdge, Tree, leaves, walk
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.tiger.reader import GRAPH, virtual_root
from dotgui.formats.tiger.writer import is_virtual, made_real
from dotgui.formats.xml.unknown_content import without

_SENTENCES = "xml#sentences"
"""As JSON, each sentence's range of node ids, its id, its comments and its attributes."""


def joined(sentences: Sequence[Tree]) -> Tree:
    """One tree for all the sentences, whose node ids must not be negative."""
    if len(sentences) == 1:
        return sentences[0]
    roots, order, edges, records, shift = [], [], [], [], 1
    for tree in sentences:
        roots.append(_shifted(tree.root, shift))
        order += [word.id + shift for word in tree.words]
        edges += [
            SecondaryEdge(e.parent + shift, e.child + shift, e.label) for e in tree.secondary_edges
        ]
        end = shift + max(tree.nodes) + 1
        records.append((shift, end, tree.id, tree.comments, tree.attributes))
        shift = end
    return replace(
        ordered_tree(virtual_root(roots), order),
        id="+".join(tree.id for tree in sentences),
        secondary_edges=tuple(edges),
        attributes=((_SENTENCES, json.dumps(records, ensure_ascii=False)),),
    )


def sentences_of(tree: Tree, split: bool = True) -> list[Tree]:
    """The sentences that were `joined`, with the node ids that they have in `tree`.

    If an edit has tied them together, or without `split`, they are one sentence.
    """
    records = _records(tree)
    if not records:
        return [tree]
    if split and (parts := _parts(tree, records)):
        return parts
    first = records[0][1]
    whole = replace(
        tree,
        id=first.id,
        comments=(*tree.comments, *(c for _, part in records for c in part.comments)),
        attributes=without(tree.attributes + first.attributes, _SENTENCES, GRAPH),
    )
    return [made_real(whole)]


def _records(tree: Tree) -> list[tuple[range, Tree]]:
    try:
        return [
            (
                range(start, end),
                Tree(
                    tree.root,
                    id=str(name),
                    comments=tuple(map(str, comments)),
                    attributes=tuple((str(key), str(value)) for key, value in attributes),
                ),
            )
            for start, end, name, comments, attributes in json.loads(
                dict(tree.attributes).get(_SENTENCES, "[]")
            )
        ]
    except (ValueError, TypeError):
        return []


def _parts(tree: Tree, records: Sequence[tuple[range, Tree]]) -> list[Tree]:
    if not isinstance(tree.root, Phrase) or not is_virtual(tree.root):
        return []
    tops: dict[int, list[Node]] = {}
    owner = 0
    for child in tree.root.children:
        owners = {n for w in leaves(child) for n, (ids, _) in enumerate(records) if w.id in ids}
        if len(owners) > 1:
            return []
        owner = min(owners, default=owner)  # New words go with the sentence before them.
        tops.setdefault(owner, []).append(child)
    parts = []
    for owner, nodes in tops.items():
        root = nodes[0] if len(nodes) == 1 else replace(tree.root, children=tuple(nodes))
        ids = {node.id for top in nodes for node in walk(top)}
        shape = ordered_tree(root, [word.id for word in tree.words if word.id in ids])
        edges = tuple(e for e in tree.secondary_edges if e.parent in ids and e.child in ids)
        part = records[owner][1]
        parts.append(replace(part, root=shape.root, order=shape.order, secondary_edges=edges))
    same_words = [w.id for part in parts for w in part.words] == [w.id for w in tree.words]
    same_edges = sum(len(part.secondary_edges) for part in parts) == len(tree.secondary_edges)
    if not (same_words and same_edges):
        return []
    first = parts[0]
    attributes = first.attributes + without(tree.attributes, _SENTENCES)
    parts[0] = replace(first, comments=tree.comments + first.comments, attributes=attributes)
    return parts


def _shifted(node: Node, shift: int) -> Node:
    if isinstance(node, Phrase):
        node = replace(node, children=tuple(_shifted(child, shift) for child in node.children))
    return replace(node, id=node.id + shift)
