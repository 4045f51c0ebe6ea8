"""An attribute of nodes: a field such as the relation, or a key in a field such as FEATS."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Node, Tree, Word
from dotgui.corpus.label_edits import field_value
from dotgui.corpus.rebuilding import reprojected, rewritten, word_ids
from dotgui.query.attributes import features

_BUNDLES = ("feats", "morph", "misc")
_FIELDS = {"tag": "label", "upos": "label"} | dict.fromkeys(("relation", "deprel", "rel"), "edge")
_SHOWN = {"label": "tag", "edge": "relation"}
_NO_LABELS = (*_BUNDLES, "head", "deps", "phead", "id", "SpaceAfter")
"""Lists, and what only records the structure or the spacing."""


class Attribute(NamedTuple):
    field: str
    key: str = ""

    @property
    def name(self) -> str:
        return self.key or _SHOWN.get(self.field, self.field)

    def of(self, node: Node) -> str:
        """The node's value, or "" if it has none."""
        text = field_value(node, self.field)
        value = features(text).get(self.key, "") if self.key else text
        return "" if value in ("_", "--") else value

    def on(self, node: Node, value: str) -> Node:
        """The node with this value. An empty one takes the attribute away."""
        if self.field == "label":
            return replace(node, label=value)
        if self.field == "edge":
            return replace(node, edge=value)
        if self.key:
            items = field_value(node, self.field).split("|")
            items = [item for item in items if item and item.partition("=")[0] != self.key]
            items += [f"{self.key}={value}"] * bool(value)
            value = "|".join(sorted(items, key=str.lower) if self.field == "feats" else items)
        given = dict(node.attributes) | {self.field: value}
        return replace(node, attributes=tuple(a for a in given.items() if a != (self.field, "")))

    def filled(self, tree: Tree, values: Mapping[int, str]) -> Tree:
        """The tree with these values, which are by node id."""

        def new(node: Node) -> list[Node]:
            return [self.on(node, values[node.id]) if node.id in values else node]

        if not values:
            return tree
        if tree.dependency:
            words = (node for word in tree.words for node in new(word))
            return reprojected(tree, [word for word in words if isinstance(word, Word)])
        return rewritten(tree, new, word_ids(tree))


def bearers(tree: Tree) -> list[Node]:
    """The nodes that can have attributes. The phrases of a dependency tree cannot."""
    return list(tree.words if tree.dependency else tree.nodes.values())


def attributes_in(trees: Iterable[Tree]) -> list[Attribute]:
    """The commonest first."""
    counts = Counter(found for tree in trees for node in bearers(tree) for found in _own(node))
    return [found for found, _ in counts.most_common() if found.name not in _NO_LABELS]


def find_attribute(name: str, known: Sequence[Attribute]) -> Attribute:
    """Takes ``Functor``, ``misc.Functor`` or ``DEPREL``. Raises ValueError if it is not known."""
    lower = name.lower()
    wanted = Attribute(_FIELDS.get(lower, lower))
    exact = [found for found in known if name in (found.name, f"{found.field}.{found.key}")]
    alike = [f for f in known if f == wanted or lower in (f.name.lower(), ".".join(f).lower())]
    if not exact and not alike:
        names = ", ".join(dict.fromkeys(found.name for found in known))
        raise ValueError(f"no node to learn from has a value for “{name}”. They have: {names}")
    return (exact or alike)[0]


def _own(node: Node) -> Iterator[Attribute]:
    fields = ("label", "edge", *(name for name, _ in node.attributes))
    for field in fields:
        keys = features(field_value(node, field)) if field in _BUNDLES else [""]
        yield from (found for key in keys if (found := Attribute(field, key)).of(node))
