"""Says what a change does, for its preview."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from dotgui.corpus import Node, Phrase, Side, Tree, Word
from dotgui.formats.penn.brackets import format_tree
from dotgui.query.rewriting.changes import Change

_CONTEXT = 4
"""How many labels and words are shown around those that differ."""


def changed_nodes(tree: Tree, other: Tree) -> set[int]:
    """The nodes of `tree` that `other` lacks, or has with other values or in another place."""
    theirs, own = _outline(other), _outline(tree)
    changed = {node for node, facts in own.items() if theirs.get(node) != facts}
    if not changed and not own.keys() ^ theirs.keys():
        return {a.id for a, b in zip(tree.words, other.words, strict=True) if a.id != b.id}
    return changed


def differences(change: Change) -> Iterator[str]:
    """A line for each thing that differs."""
    before, after = change.before, change.after
    if after is None:
        yield "deleted, with its root"
        return
    for side, old in before.trees.items():
        yield from _tree_differences(side, old, after.trees[side])
    if before.pair and after.pair:
        had, has = ({link.ends for link in pair.links} for pair in (before.pair, after.pair))
        if had != has:
            yield f"links: {len(has - had)} made, {len(had - has)} gone"


def _tree_differences(side: Side, old: Tree, new: Tree) -> Iterator[str]:
    """Excerpts of the brackets show the shape. Each value that they do not show gets a line."""
    if old is new:
        return
    was, now = ((t.sentence if t.dependency else format_tree(t)).split(" ") for t in (old, new))
    for edits in SequenceMatcher(None, was, now, autojunk=False).get_grouped_opcodes(_CONTEXT):
        (_, start, _, new_start, _), (_, _, end, _, new_end) = edits[0], edits[-1]
        yield f"{side} was: {_excerpt(was, start, end)}"
        yield f"{side} now: {_excerpt(now, new_start, new_end)}"
    for node in new.nodes.values():
        if node.id in old.nodes and not (new.dependency and isinstance(node, Phrase)):
            had, has = _values(old.nodes[node.id], old), _values(node, new)
            name = node.form if isinstance(node, Word) else node.label
            for key in {**had, **has}:
                if had.get(key, "") != has.get(key, ""):
                    yield f"{side} “{name}”, {key}: {had.get(key) or '—'} → {has.get(key) or '—'}"


def _excerpt(tokens: list[str], start: int, end: int) -> str:
    return " ".join(["…"] * (start > 0) + tokens[start:end] + ["…"] * (end < len(tokens)))


def _values(node: Node, tree: Tree) -> dict[str, str]:
    values = {"relation": node.edge, **dict(node.attributes)}
    if isinstance(node, Word):
        values["lemma"] = node.lemma
        if tree.dependency:
            head = tree.nodes[node.head] if node.head else None
            values |= {"tag": node.label, "head": head.form if isinstance(head, Word) else ""}
    return values


def _outline(tree: Tree) -> dict[int, object]:
    if tree.dependency:
        return {word.id: word for word in tree.words}
    return {
        node.id: (
            node if isinstance(node, Word) else (node.label, node.edge, node.attributes),
            parent.id if (parent := tree.parents.get(node.id)) else None,
        )
        for node in tree.nodes.values()
    }
