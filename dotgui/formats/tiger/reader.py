"""Makes a tree of one TIGER-XML sentence."""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Attributes, Node, Phrase, SecondaryEdge, Tree, Word
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.errors import FormatError, as_one
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.formats.xml.elements import COMMENT, INSTRUCTION, Element, broken_part
from dotgui.formats.xml.unknown_content import CHILDREN, attributes_of, kept

VIRTUAL_LABEL = "VROOT"
VIRTUAL = "xml#virtual"
"""Marks a root that the file does not have."""
TAG_NAME = "xml#tag"
"""The attribute that holds a word's tag, if it is not ``pos``."""
HOLLOW = "xml#hollow"
"""Marks the empty word that stands for a nonterminal without children."""
EDGE = "xml#edge"
"""The edge to a node, if it has more or less than a label."""
SHARED = "xml#shared"
"""The label of a secondary edge to this node that the file gave as a second primary edge."""
GRAPH = "xml#graph"
ROOT = "xml#root"
"""Which of the nodes under a virtual root the file called the root."""
UNSET = "--"
SET_ASIDE = "dotgui-sentence "
"""Starts a processing instruction with the id and the attributes that the schema forbids."""
FOREIGN = ("xml#foreign", "")
"""Marks a sentence that had one."""

_LISTS = ("terminals", "nonterminals")


def virtual_root(children: Iterable[Node]) -> Phrase:
    return Phrase(0, VIRTUAL_LABEL, tuple(children), "", ((VIRTUAL, ""),))


def is_trace(label: str, form: str) -> bool:
    return label == TRACE_LABEL and (form.startswith("*") or form == "0")


def read_sentence(sentence: Element, path: Path) -> Tree:
    """Raises FormatError with all the faults of the sentence."""
    if broken := broken_part(sentence):
        raise FormatError(path, broken.line, broken.get("cause"))
    return _Sentence(sentence, path).tree()


class _Sentence:
    def __init__(self, sentence: Element, path: Path) -> None:
        self.sentence, self.path = sentence, path
        self.terminals = list(sentence.below("t"))
        self.elements = [*self.terminals, *sentence.below("nt")]
        self.ids = {element.get("id"): n for n, element in enumerate(self.elements, 1)}
        self.edges: dict[int, tuple[int, Element]] = {}
        """The primary parent of each node, and the edge from it."""
        self.shared: dict[int, list[SecondaryEdge]] = {}
        self.secondary: list[SecondaryEdge] = []
        self.places = {n: float(n) for n in range(1, len(self.terminals) + 1)}
        names = {name for terminal in self.terminals for name in terminal.attributes}
        self.tag = next((n for n in ("pos", "tag", "postag", "cat", "pt") if n in names), "pos")

    def tree(self) -> Tree:
        if faults := self.faults():
            raise as_one(faults)
        graph = next(self.sentence.below("graph"))
        tops = [self.node(top) for top in self.attach()]
        root = tops[0] if len(tops) == 1 else virtual_root(tops)
        values, named = dict(graph.attributes), self.ids.get(graph.get("root"))
        attributes: Attributes = ((TAG_NAME, self.tag),) if self.tag != "pos" else ()
        if named in {top.id for top in tops}:
            name = values.pop("root")
            attributes += ((ROOT, name),) if len(tops) > 1 else ()
        inside = [child for child in graph.children if child.tag not in _LISTS]
        for part in graph.children:
            if part.tag in _LISTS:
                inside += [child for child in part.children if child.tag not in ("t", "nt")]
        if values or inside:
            attributes += kept(GRAPH, [Element("graph", values, inside)])
        others = [child for child in self.sentence.children if child is not graph]
        own = {name: value for name, value in self.sentence.attributes.items() if name != "id"}
        name = self.sentence.get("id")
        if others and (aside := _set_aside(others[0])):
            name, attributes = aside[0] or name, (*aside[1], FOREIGN, *attributes)
            del others[0]
        return replace(
            ordered_tree(root, sorted(self.places, key=self.places.__getitem__)),
            id=name,
            secondary_edges=tuple(self.secondary),
            comments=tuple(child.text for child in others if child.tag == COMMENT),
            attributes=attributes_of(own)
            + attributes
            + kept(CHILDREN, (child for child in others if child.tag != COMMENT)),
        )

    def faults(self) -> list[FormatError]:
        found = []
        graphs = [child for child in self.sentence.children if child.tag == "graph"]
        if len(graphs) != 1:
            found.append((self.sentence, f"the sentence has {len(graphs)} graphs, not one"))
        elif not self.terminals:
            found.append((self.sentence, "the sentence has no words"))
        elif len(self.elements) > MAX_NODES:
            found.append((self.sentence, TOO_LARGE))
        elif len(self.elements) != sum(
            child.tag in ("t", "nt")
            for part in graphs[0].children
            if part.tag in _LISTS
            for child in part.children
        ):
            found.append((self.sentence, "a node stands outside <terminals> and <nonterminals>"))
        for number, element in enumerate(self.elements, 1):
            if not (name := element.get("id")):
                found.append((element, f"the <{element.tag}> has no id"))
            elif self.ids[name] != number:
                found.append((element, f"two nodes have the id “{name}”"))
            if element.tag == "t" and not {"word", "form"} & element.attributes.keys():
                found.append((element, f"the terminal “{name}” has no word"))
            for edge in _edges(element):
                if edge.get("idref") not in self.ids:
                    found.append((edge, f"the sentence has no node “{edge.get('idref')}”"))
        return [FormatError(self.path, element.line, cause) for element, cause in found]

    def attach(self) -> list[int]:
        """Give each node the highest of its parents, and return the nodes without any."""
        governed = {edge.get("idref") for element in self.elements for edge in _edges(element)}
        level = tops = [number for name, number in self.ids.items() if name not in governed]
        for _ in range(MAX_DEPTH - 2):  # Leaves room for two virtual roots.
            lower = []
            for parent in sorted(level, key=lambda number: self.elements[number - 1].get("id")):
                for edge in _edges(self.elements[parent - 1]):
                    child = self.ids[edge.get("idref")]
                    if child in self.edges:
                        shared = SecondaryEdge(parent, child, edge.get("label"))
                        self.shared.setdefault(child, []).append(shared)
                    else:
                        self.edges[child] = (parent, edge)
                        lower.append(child)
            level = lower
            if not level:
                break
        else:
            raise FormatError(self.path, self.sentence.line, TOO_DEEP)
        for name, number in reversed(self.ids.items()):
            if name in governed and number not in self.edges:
                line = self.elements[number - 1].line
                raise FormatError(self.path, line, f"the edges above “{name}” form a cycle")
        return tops

    def node(self, number: int) -> Node:
        element = self.elements[number - 1]
        values = dict(element.attributes)
        edge, remnants = values.pop("dotgui-edge", ""), self.remnants(number)
        if number in self.edges:
            given = self.edges[number][1]
            edge = "" if given.get("label") == UNSET else given.get("label")
            if len(given.attributes) != 2 or not given.get("label") or given.children:
                remnants += kept(EDGE, [given])
        if element.tag == "t":
            label = values.pop(self.tag) if values.get(self.tag) else ""
            if "word" not in values:
                values["word"] = values["form"]
            form = values.pop("word")
            lemma = values.pop("lemma") if values.get("lemma", "") not in ("", UNSET) else ""
            empty = values.pop("dotgui-empty", str(is_trace(label, form))).lower() == "true"
            attributes = attributes_of(values) + remnants
            return Word(number, label, form, lemma, edge, None, empty, attributes)
        label = values.pop("cat") if values.get("cat") else ""
        attributes = attributes_of(values) + remnants
        own = [(self.ids[below.get("idref")], below) for below in _edges(element)]
        children = [child for child, below in own if self.edges[child][1] is below]
        if not children:
            self.places[number] = self.place_beside_sisters(number)
            return Word(number, label, "*", "", edge, None, True, (*attributes, (HOLLOW, "")))
        return Phrase(number, label, tuple(map(self.node, children)), edge, attributes)

    def place_beside_sisters(self, number: int) -> float:
        """Just after a word near a childless nonterminal, so that it makes no branches cross."""
        while number in self.edges:
            number = self.edges[number][0]
            below = [number]
            for parent in below:
                if parent <= len(self.terminals):
                    return parent + 0.5
                for edge in _edges(self.elements[parent - 1]):
                    if self.edges[child := self.ids[edge.get("idref")]][1] is edge:
                        below.append(child)
        return len(self.terminals) + 0.5

    def remnants(self, number: int) -> Attributes:
        """Note a node's secondary edges, and return what else it holds."""
        element, others = self.elements[number - 1], []
        for child in element.children:
            plain = child.attributes.keys() == {"idref", "label"} and not child.children
            if child.tag == "secedge" and plain and child.get("idref") in self.ids:
                parent = self.ids[child.get("idref")]
                self.secondary.append(SecondaryEdge(parent, number, child.get("label")))
            elif child.tag != "edge" or element.tag == "t":
                others.append(child)
        shared = self.shared.get(number, [])
        self.secondary += shared
        return tuple((SHARED, edge.label) for edge in shared) + kept(CHILDREN, others)


def _set_aside(element: Element) -> tuple[str, Attributes] | None:
    if element.tag != INSTRUCTION or not element.text.startswith(SET_ASIDE):
        return None
    try:
        name, attributes = json.loads(element.text.removeprefix(SET_ASIDE))
        return str(name), tuple((str(key), str(value)) for key, value in attributes)
    except (ValueError, TypeError, RecursionError):
        return None


def _edges(element: Element) -> list[Element]:
    return [c for c in element.children if c.tag == "edge"] if element.tag == "nt" else []
