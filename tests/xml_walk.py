"""What XML files and trees hold, found without the readers under test."""

from collections import Counter


def facts(root):
    """Every element with its attributes, its text and its ancestors, and the order of words."""
    return Counter(_facts(root, ""))


def _facts(element, above):
    values = {name: value for name, value in element.attrib.items() if name != "filename"}
    own = (element.tag, frozenset(values.items()), (element.text or "").strip())
    if element.tag == "align":
        own += (frozenset(frozenset(node.items()) for node in element),)
    if element.tag in ("terminals", "body"):
        own += (tuple(child.get("id") for child in element),)
    yield above, own
    for child in element:
        yield from _facts(child, f"{above}/{element.tag} {element.get('id')}")


def outline(tree):
    """A tree without its ids."""
    place = {node: n for n, node in enumerate(tree.nodes)}
    return (
        [(w.form, w.lemma, w.empty) for w in tree.words],
        [(node.label, node.edge, tree.covers[node.id]) for node in tree.nodes.values()],
        sorted((place[e.parent], place[e.child], e.label) for e in tree.secondary_edges),
    )
