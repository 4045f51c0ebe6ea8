"""Alpino XML treebanks, in and out: one ``<alpino_ds>`` a file, or many within one element."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.headers import LAYOUT
from dotgui.formats.alpino.reader import ID_IN_SENTENCE, NAMES, NO_WORD, read_sentence
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import Detail, detail_losses
from dotgui.formats.limits import MAX_DEPTH
from dotgui.formats.text.files import TextFile
from dotgui.formats.xml.elements import (
    DECLARATION,
    TEXT,
    Element,
    parse_around_faults,
    root_tag,
    written,
)
from dotgui.formats.xml.unknown_content import CHILDREN, add_attributes, restored
from dotgui.progress import Progress

NESTING = MAX_DEPTH + 20
_LOST = Detail.HEADS | Detail.SECONDARY_EDGES | Detail.MULTIWORDS | Detail.COMMENTS

Graph = tuple[Tree, Mapping[str, int]]
"""A tree, and the ids of its nodes by those that they have in the file."""


def recognises(text: str) -> bool:
    tag = root_tag(text)
    return tag not in ("", "parallel_graph_corpus") and "<alpino_ds" in text[: 2**12]


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    graphs = read_graphs(parse_treebank(file), file.path, progress)
    return [graph if isinstance(graph, Damage) else graph[0] for graph in graphs]


def parse_treebank(file: TextFile) -> Element:
    if not recognises(file.text):
        raise FormatError(file.path, 1, "this is not Alpino XML, which has <alpino_ds> elements")
    return parse_around_faults(file.text, file.path, "alpino_ds", "treebank", NESTING)


def read_graphs(root: Element, path: Path, progress: Progress) -> list[Graph | Damage]:
    if root.get("dotgui-broken"):
        raise FormatError(path, root.line, "this is not well-formed XML")
    sentences = [root] if root.tag == "alpino_ds" else list(root.below("alpino_ds"))
    graphs: list[Graph | Damage] = []
    for sentence in sentences:
        if len(graphs) % 200 == 0:
            progress(f"Reading {path.name}", len(graphs), len(sentences))
        try:
            graphs.append(read_sentence(sentence, path))
        except FormatError as error:
            graphs.append(Damage(path, error.line, error.cause, written(sentence)))
    return graphs


def write_trees(trees: Sequence[Tree]) -> str:
    sentences = [sentence_element(tree) for tree in trees]
    alone = len(trees) == 1
    return (
        f"{DECLARATION}{written(sentences[0] if alone else Element('treebank', {}, sentences))}\n"
    )


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    return detail_losses(trees, ~_LOST)


def node_names(tree: Tree) -> dict[int, str]:
    """Each node's id in the file: its own, if the tree comes from this format."""
    own = NAMES in dict(tree.attributes) and min(tree.nodes) >= 0
    return {node_id: str(node_id if own else n) for n, node_id in enumerate(tree.nodes)}


def sentence_element(tree: Tree) -> Element:
    given, names, spans = dict(tree.attributes), node_names(tree), _spans(tree)
    tag, _, lemma = given.get(NAMES, "").partition(" ")
    tag = tag if tag in ("pt", "postag") else "pos"

    def element_of(node: Node) -> Element:
        begin, end = spans[node.id]
        relation = node.edge or ("top" if node is tree.root else "--")
        values = {"begin": str(begin), "end": str(end), "id": names[node.id], "rel": relation}
        element = Element("node", values)
        if isinstance(node, Phrase):
            values["cat"] = node.label
            ordered = sorted(node.children, key=lambda child: int(names[child.id]))
            element.children = list(map(element_of, ordered))
        else:
            own = {tag: node.label, "root" if lemma == "root" else "lemma": node.lemma}
            values |= {name: value for name, value in own.items() if value}
            if not (node.empty and node.form == NO_WORD):
                values["dotgui-empty" if node.empty else "word"] = node.form
        add_attributes(element, tuple(a for a in node.attributes if a[0] != "id"), (), ("word",))
        element.children += restored(node.attributes, CHILDREN) if NAMES in given else []
        return element

    text = Element("sentence", children=[Element(TEXT, text=tree.sentence)])
    version = given.get(f"{LAYOUT}version", "" if NAMES in given else "1.3")
    others = restored(tree.attributes, CHILDREN) if NAMES in given else []
    before = [other for other in others if other.tag in ("metadata", "parser")]
    after = [other for other in others if other.tag not in ("metadata", "parser")]
    sentence = Element("alpino_ds", children=[*before, element_of(tree.root), text, *after])
    if tree.id and ID_IN_SENTENCE in tree.attributes:
        text.attributes["sentid"] = tree.id
    elif tree.id:
        sentence.attributes["id"] = tree.id
    sentence.attributes |= {"version": version} if version else {}
    add_attributes(sentence, tree.attributes, ("xsi", "xmlns"), ("id",))
    return sentence


def _spans(tree: Tree) -> dict[int, tuple[int, int]]:
    """An empty word has the span of the node whose index it repeats, and phrases include that."""
    own = {word.id: (place, place + 1) for place, word in enumerate(tree.pronounced)}
    indexed = {
        index: node
        for node in tree.nodes.values()
        if (index := dict(node.attributes).get("index"))
        and not (isinstance(node, Word) and node.empty)
    }
    # An antecedent may itself hold an empty word, so the spans settle over a few rounds.
    for _ in range(3 if indexed else 1):
        for node in reversed(list(tree.nodes.values())):
            if isinstance(node, Phrase):
                parts = [own[child.id] for child in node.children if child.id in own]
            else:
                antecedent = indexed.get(dict(node.attributes).get("index", ""), node)
                parts = [own[antecedent.id]] if node.empty and antecedent.id in own else []
            if parts:
                own[node.id] = min(begin for begin, _ in parts), max(end for _, end in parts)
    return {node_id: own.get(node_id, (0, 0)) for node_id in tree.nodes}
