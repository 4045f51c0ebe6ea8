"""What there is to say about a node, a link and a pair, as names and values. Needs no Qt."""

from collections.abc import Iterator

from dotgui.corpus import Link, Pair, Side, Tree, Word

Rows = Iterator[tuple[str, str]]


def node_rows(tree: Tree, node_id: int) -> Rows:
    node = tree.nodes[node_id]
    if isinstance(node, Word):
        yield from (("word", node.form), ("tag", node.label), ("lemma", node.lemma))
        if node.head is not None and node.head in tree.nodes:
            yield "head", node_name(tree, node.head)
        if node.empty:
            yield "pronounced", "no"
    else:
        yield from (("label", node.label), ("words", _words(tree, node_id)))
    yield "relation" if tree.dependency else "function", node.edge
    for edge in tree.secondary_edges:
        if edge.child == node_id:
            yield "secondary parent", f"{node_name(tree, edge.parent)} ({edge.label})"
    yield from (("part of", token.form) for token in tree.multiwords if node_id in token.words)
    yield from node.attributes


def link_rows(pair: Pair, link: Link, left_out: str) -> Rows:
    yield "source", node_name(pair.source, link.source)
    yield "target", node_name(pair.target, link.target)
    yield from (("type", link.type), ("origin", link.origin.value))
    yield "confidence", f"{link.confidence:.0%}"
    yield "left out of the grammar", left_out
    yield from link.attributes


def pair_rows(pair: Pair) -> Rows:
    yield from (("id", pair.id), ("status", pair.status.value), ("weight", f"{pair.weight:g}"))
    yield from (("note", pair.note), ("links", str(len(pair.links))))
    yield "links removed", str(len(pair.removed) or "")
    yield from pair.attributes
    for side in Side:
        tree = pair.tree(side)
        comments = (("comment", comment) for comment in tree.comments)
        for name, value in (("id", tree.id), *tree.attributes, *comments):
            yield f"{side} {name}", value


def _words(tree: Tree, node_id: int) -> str:
    forms = [word.form for word in tree.words_under(node_id)]
    if len(forms) > 6:
        forms[3:-2] = ["…"]
    return " ".join(forms)


def node_name(tree: Tree, node_id: int) -> str:
    return f"{tree.nodes[node_id].label} “{_words(tree, node_id)}”".lstrip()
