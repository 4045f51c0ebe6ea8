"""Makes a tree of one layer of a Treex zone: surface (a), deep (t), phrases (p) or names (n)."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from dotgui.corpus import POSSIBLE, SURE, Attributes, Node, Phrase, SecondaryEdge, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.errors import FormatError
from dotgui.formats.limits import MAX_DEPTH, TOO_DEEP
from dotgui.formats.validation import fault_of_tree
from dotgui.formats.xml.elements import Element

_FORMS = ("form", "t_lemma", "normalized_name")
_LABELS = ("tag", "conll/cpos", "conll/pos", "gram/sempos", "nodetype", "ne_type", "phrase")
_EDGES = ("deprel", "afun", "conll/deprel", "functor", "edgelabel")
_AUXILIARY = "a/aux.rf"
_OWN_WORDS = ("a/lex.rf", "a.rf", "p_terminal.rf", "ptree.rf", "src_tnode.rf", _AUXILIARY)
"""References to the same words on another layer."""


@dataclass(frozen=True, slots=True)
class Reference:
    node: int
    to: str
    """The Treex id of a node of another tree."""
    type: str
    attributes: Attributes = ()


@dataclass(frozen=True, slots=True)
class Layer:
    tree: Tree
    ids: Mapping[str, int]
    """Each node's id in the tree, by its Treex id."""
    references: tuple[Reference, ...]


def members(holder: Element | None) -> list[Element]:
    """The items of a PML list, which leaves out the ``<LM>`` around a single one."""
    if holder is None:
        return []
    listed = [child for child in holder.children if child.tag == "LM"]
    return listed or [holder] * bool(holder.children or holder.attributes)


def read_layer(root: Element, path: Path) -> Layer:
    """Raises FormatError if the tree has no words, or is beyond the limits."""
    nodes = list(_descendants(root, path))
    if not nodes:
        raise FormatError(path, root.line, f"the <{root.tag}> has no words")
    facts = [_facts(element) for element, _ in nodes]
    order = list(range(len(nodes)))
    if all(re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", fact.get("ord", "")) for fact in facts):
        order.sort(key=lambda index: float(facts[index]["ord"]))
    numbers = {index: number for number, index in enumerate(order, 1)}
    ids = {
        element.get("id"): numbers[n] for n, (element, _) in enumerate(nodes) if element.get("id")
    }
    references = [r for n, (e, _) in enumerate(nodes) for r in _references(e, facts[n], numbers[n])]
    edges = tuple(
        SecondaryEdge(ids[other], numbers[index], name.removesuffix(".rf"))
        for index, fact in enumerate(facts)
        for name, value in fact.items()
        if name.endswith(".rf")
        for other in value.split()
        if other in ids
    )
    words = [_word(numbers[index], facts[index], numbers.get(nodes[index][1])) for index in order]
    if root.tag == "p_tree":
        tree = _phrases(words, _facts(root).get("phrase", "ROOT"))
    else:
        tree = dependency_tree(words)
    tree = replace(tree, secondary_edges=edges)
    if fault := fault_of_tree(tree):
        raise FormatError(path, root.line, fault)
    return Layer(tree, ids, tuple(references))


def _descendants(root: Element, path: Path) -> Iterator[tuple[Element, int]]:
    """The nodes, parents first, each with the index of its parent, or -1."""
    stack = [(child, -1, 3) for child in reversed(members(root.child("children")))]
    index = 0
    while stack:
        element, parent, depth = stack.pop()
        if depth > MAX_DEPTH:
            raise FormatError(path, root.line, TOO_DEEP)
        yield element, parent
        stack += [(e, index, depth + 1) for e in reversed(members(element.child("children")))]
        index += 1


def _facts(element: Element, prefix: str = "") -> dict[str, str]:
    """The values within a node, by paths such as ``gram/tense``. Spaces part a list's items."""
    found = {}
    for child in element.children:
        if child.tag in ("children", "alignment") or child.tag.startswith("#"):
            continue
        if value := " ".join(filter(None, (item.content for item in members(child)))):
            found[prefix + child.tag] = value
        elif prefix.count("/") < 3:
            found |= _facts(child, f"{prefix}{child.tag}/")
    return found


def _references(element: Element, facts: Mapping[str, str], node: int) -> Iterator[Reference]:
    for name in _OWN_WORDS:
        for other in facts.get(name, "").split():
            yield Reference(node, other, POSSIBLE if name == _AUXILIARY else SURE)
    for link in members(element.child("alignment")):
        given = _facts(link)
        kind = given.get("type", "")
        # GIZA++'s links are marked with each way of symmetrising that has them.
        one_way = kind in ("left", "right")
        attributes = (("treex type", kind),) if kind else ()
        yield Reference(
            node, given.get("counterpart.rf", ""), POSSIBLE if one_way else SURE, attributes
        )


def _word(number: int, facts: Mapping[str, str], head: int | None) -> Word:
    values = {name: value for name, value in facts.items() if name != "ord" and name[-3:] != ".rf"}

    def take(names: tuple[str, ...]) -> str:
        return next((values.pop(name) for name in names if name in values), "")

    lemma = values.pop("lemma", "") or values.get("t_lemma", "")
    form, label, edge = take(_FORMS), take(_LABELS), take(_EDGES)
    if values.pop("no_space_after", "") == "1":
        values["misc"] = "SpaceAfter=No"
    return Word(
        number, label, form or lemma or "_", lemma, edge, head, False, tuple(values.items())
    )


def _phrases(nodes: list[Word], top: str) -> Tree:
    """The phrase tree of nodes that come parents first, with their parents as their heads."""
    children: dict[int | None, list[Node]] = {}
    for node in reversed(nodes):
        made: Node = replace(node, head=None, empty=node.label == "-NONE-")
        if below := children.get(node.id):
            made = Phrase(node.id, node.label, tuple(reversed(below)), node.edge, node.attributes)
        children.setdefault(node.head, []).append(made)
    return Tree(Phrase(0, top, tuple(reversed(children[None]))))
