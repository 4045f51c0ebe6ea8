"""Makes a tree of labelled spans, or of a parse."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.induction.hypotheses import ROOT


def nested_tree(
    forms: Sequence[str], tags: Sequence[str], phrases: Mapping[tuple[int, int], str]
) -> Tree:
    """The words under `ROOT`, with a phrase for each (start, end). Ids count up in preorder."""
    ids = count()
    opening: list[list[tuple[int, str]]] = [[] for _ in forms]
    for (start, end), label in sorted(phrases.items(), reverse=True):
        opening[start].append((end, label))
    root_id = next(ids)
    top: list[Node] = []
    unclosed = [(len(forms) + 1, root_id, ROOT, top)]
    for place, (form, tag) in enumerate(zip(forms, tags, strict=True)):
        unclosed += [(end, next(ids), label, []) for end, label in opening[place]]
        unclosed[-1][3].append(Word(next(ids), tag, form))
        while unclosed[-1][0] == place + 1:
            _, node_id, label, children = unclosed.pop()
            unclosed[-1][3].append(Phrase(node_id, label, tuple(children)))
    if len(unclosed) > 1:
        raise ValueError("the brackets overlap, or reach past the last word")
    return Tree(Phrase(root_id, ROOT, tuple(top)))


def as_typed(root: Node, forms: Sequence[str]) -> Tree:
    """The tree of a parse, with `forms` for its words and with ids that count up in preorder."""
    ids, typed = count(), iter(forms)

    def copy(node: Node) -> Node:
        if isinstance(node, Word):
            return replace(node, id=next(ids), form=next(typed), head=None, attributes=())
        return Phrase(next(ids), node.label, tuple(map(copy, node.children)), node.edge)

    return Tree(copy(root))
