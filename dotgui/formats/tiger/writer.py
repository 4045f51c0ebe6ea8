"""Makes TIGER-XML sentences of trees, with ids that are unique in their file."""

import json
import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.headers import annotations
from dotgui.formats.tiger import reader as tiger
from dotgui.formats.xml.elements import COMMENT, INSTRUCTION, Element
from dotgui.formats.xml.unknown_content import CHILDREN, PREFIX, add_attributes, restored, without

_NOT_IN_ID = re.compile(r"[^A-Za-z0-9_.À-ÖØ-öø-ÿ-]")

Names = dict[int, str]
"""The id in the file of each node that is written, by the node's id in its tree."""


def is_virtual(node: Node) -> bool:
    """Whether dotgui added this node on reading, and nobody has given it a label since."""
    marked = (tiger.VIRTUAL, "") in node.attributes
    return marked and isinstance(node, Phrase) and node.label == tiger.VIRTUAL_LABEL


def made_real(tree: Tree) -> Tree:
    """The tree with a root that is written, even if it was virtual."""
    root = replace(tree.root, attributes=without(tree.root.attributes, tiger.VIRTUAL))
    return replace(tree, root=root)


def name_all(trees: Sequence[Tree]) -> list[tuple[str, Names]]:
    """The id of each sentence and of its nodes. An old id is kept unless it is used earlier."""
    reserved = {_old_id(node) for tree in trees for node in tree.nodes.values()}
    reserved |= {name for tree in trees for name in (tree.id, valid_id(tree.id))}
    sentences: set[str] = {""}
    nodes: set[str] = {""}

    def claim(old: str, used: set[str], stem: str, start: int) -> str:
        if old in used:
            old = next(name for n in count(start) if (name := f"{stem}{n}") not in reserved)
        used.add(old)
        reserved.add(old)
        return old

    named = []
    for number, tree in enumerate(trees, 1):
        name = claim(tree.id if _is_own(tree) else valid_id(tree.id), sentences, "s", number)
        stem = valid_id(name)
        phrases = [node for node in tree.nodes.values() if isinstance(node, Phrase)]
        if is_virtual(tree.root) and not any(
            tree.root.id in (edge.parent, edge.child) for edge in tree.secondary_edges
        ):
            del phrases[0]
        numbered: list[tuple[int, Node]] = list(enumerate(tree.words, 1))
        numbered += enumerate(phrases, max(500, len(tree.words) + 1))
        names = {node.id: claim(_old_id(node), nodes, f"{stem}_", n) for n, node in numbered}
        named.append((name, names))
    return named


def sentence_element(tree: Tree, name: str, names: Names, prefixes: Collection[str]) -> Element:
    tag = dict(tree.attributes).get(tiger.TAG_NAME, "pos")
    elements = {n: _node_element(tree, tree.nodes[n], names, tag, prefixes) for n in names}
    shared = {n: [v for k, v in tree.nodes[n].attributes if k == tiger.SHARED] for n in names}
    for edge in tree.secondary_edges:
        if edge.label in shared[edge.child] and elements[edge.parent].tag == "nt":
            shared[edge.child].remove(edge.label)
            holder, kind, end = edge.parent, "edge", edge.child
        else:
            holder, kind, end = edge.child, "secedge", edge.parent
        elements[holder].children.append(Element(kind, {"label": edge.label, "idref": names[end]}))
    graph = next(iter(restored(tree.attributes, tiger.GRAPH)), Element("graph"))
    graph.attributes.setdefault("root", _root_name(tree, names))
    graph.children[:0] = [
        Element(part, children=[element for element in elements.values() if element.tag == kind])
        for part, kind in (("terminals", "t"), ("nonterminals", "nt"))
    ]
    comments = [Element(COMMENT, text=comment) for comment in tree.comments]
    sentence = Element("s", {"id": name}, [*comments, graph, *restored(tree.attributes, CHILDREN)])
    if _is_own(tree):
        add_attributes(sentence, tree.attributes, prefixes)
        return sentence
    # The schema allows a sentence nothing but its id, and does not see processing instructions.
    others = [entry for entry in annotations(tree.attributes) if not entry[0].startswith(PREFIX)]
    old_id = tree.id if name == valid_id(tree.id) != tree.id else ""
    if others or old_id:
        record = json.dumps([old_id, others]).replace(">", "\\u003e").replace("_x", "\\u005fx")
        sentence.children.insert(0, Element(INSTRUCTION, text=f"{tiger.SET_ASIDE}{record}"))
    return sentence


def _is_own(tree: Tree) -> bool:
    """Whether the tree comes from a TIGER-XML file, which is then given back as it was."""
    return any(map(_old_id, tree.nodes.values())) and tiger.FOREIGN not in tree.attributes


def valid_id(name: str) -> str:
    name = _NOT_IN_ID.sub("_", name)
    return f"s{name}" if re.match(r"[0-9.-]", name) else name


def _root_name(tree: Tree, names: Names) -> str:
    if tree.root.id in names or isinstance(tree.root, Word):
        return names[tree.root.id]
    old = dict(tree.attributes).get(tiger.ROOT)
    top = max(tree.root.children, key=lambda n: (names[n.id] == old, tree.covers[n.id].bit_count()))
    return names[top.id]


def _node_element(
    tree: Tree, node: Node, names: Names, tag: str, prefixes: Collection[str]
) -> Element:
    element = Element("nt", {"id": names[node.id]})
    values, attributes = element.attributes, without(node.attributes, "id")
    if isinstance(node, Phrase):
        element.children = [_edge_element(child, names) for child in node.children]
        tag = "cat"
    elif node.empty and node.form == "*" and (tiger.HOLLOW, "") in attributes:
        tag = "cat"
    else:
        element.tag, values["word"] = "t", node.form
        if node.lemma:
            values["lemma"], attributes = node.lemma, without(attributes, "lemma")
        if node.head is not None and node.head in names:
            values["head"] = names[node.head]
        if node.empty != tiger.is_trace(node.label, node.form):
            values["dotgui-empty"] = str(node.empty).lower()
    if node.label:
        values[tag] = node.label
        attributes = tuple(entry for entry in attributes if entry != (tag, ""))
    parent = tree.parents.get(node.id)
    if node.edge and (parent is None or parent.id not in names):
        values["dotgui-edge"] = node.edge
    add_attributes(element, attributes, prefixes)
    element.children += restored(attributes, CHILDREN)
    return element


def _edge_element(child: Node, names: Names) -> Element:
    plain = Element("edge", {"label": tiger.UNSET})
    edge = next(iter(restored(child.attributes, tiger.EDGE)), plain)
    if child.edge or edge.get("label"):
        edge.attributes["label"] = child.edge or tiger.UNSET
    edge.attributes["idref"] = names[child.id]
    return edge


def _old_id(node: Node) -> str:
    return next((value for name, value in node.attributes if name == "id"), "")
