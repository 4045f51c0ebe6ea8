"""Makes a tree of one ``<alpino_ds>``. A node that only repeats an index becomes an empty word."""

import re
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Attributes, Node, Phrase, Tree, Word, leaves
from dotgui.corpus.headers import LAYOUT
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.errors import FormatError
from dotgui.formats.validation import fault_of_tree
from dotgui.formats.xml.elements import Element, broken_part
from dotgui.formats.xml.unknown_content import CHILDREN, attributes_of, kept

NAMES = f"{LAYOUT}alpino"
"""Marks a tree of this format, and holds its file's names for a word's tag and its lemma."""
ID_IN_SENTENCE = (f"{LAYOUT}alpino id", "sentid")
NO_WORD = "*"

_NUMBER = re.compile(r"[0-9]{1,9}")


def nodes_of(element: Element) -> list[Element]:
    """The nodes below `element`, parents first."""
    found, stack = [], [element]
    while stack:
        below = [child for child in stack.pop().children if child.tag == "node"]
        found += below
        stack += below
    return found


def read_sentence(sentence: Element, path: Path) -> tuple[Tree, dict[str, int]]:
    """The tree, and each node's id in it by its id in the file. Raises FormatError."""
    if broken := broken_part(sentence):
        raise FormatError(path, broken.line, broken.get("cause"))
    tops = [child for child in sentence.children if child.tag == "node"]
    elements = nodes_of(sentence)
    words = [element for element in elements if "word" in element.attributes]
    if len(tops) != 1 or not words:
        cause = (
            f"the sentence has {len(tops)} top nodes, not one" if words else "there are no words"
        )
        raise FormatError(path, sentence.line, cause)
    names = [element.get("id") for element in elements]
    numeric = all(map(_NUMBER.fullmatch, names)) and len({*map(int, names)}) == len(names)
    ids = {id(e): int(e.get("id")) if numeric else n for n, e in enumerate(elements)}
    given = {name for word in words for name in word.attributes}
    tag = next((name for name in ("pos", "pt", "postag") if name in given), "pos")
    lemma = "lemma" if "lemma" in given or "root" not in given else "root"
    places: dict[int, float] = {}

    def node_of(element: Element) -> Node:
        values, own = dict(element.attributes), ids[id(element)]
        begin, edge = values.pop("begin", ""), values.pop("rel", "")
        for name in ("id", "end"):
            values.pop(name, None)
        below = [child for child in element.children if child.tag == "node"]
        others = kept(CHILDREN, (child for child in element.children if child.tag != "node"))
        edge = "" if edge == "--" else edge
        if below and "word" in values:
            raise FormatError(path, element.line, "a node has both a word and children")
        if below:
            label = values.pop("cat", "")
            return Phrase(
                own, label, tuple(map(node_of, below)), edge, attributes_of(values) + others
            )
        label, base, empty = values.pop(tag, ""), values.pop(lemma, ""), "word" not in values
        if not empty and not _NUMBER.fullmatch(begin):
            raise FormatError(path, element.line, "the word has no position in “begin”")
        if not empty:
            places[own] = int(begin)
        form = values.pop("dotgui-empty", NO_WORD) if empty else values.pop("word")
        return Word(own, label, form, base, edge, None, empty, attributes_of(values) + others)

    root = node_of(tops[0])
    if len(set(places.values())) < len(places) and len(set(ids.values())) == len(ids):
        raise FormatError(path, sentence.line, "two words have the same position in “begin”")
    if fault := fault_of_tree(Tree(root)):
        raise FormatError(path, sentence.line, fault)
    _place_empty_words(root, places, 0)
    tree = ordered_tree(root, sorted(places, key=places.__getitem__))
    name, attributes = _facts(sentence)
    tree = replace(tree, id=name, attributes=((NAMES, f"{tag} {lemma}"), *attributes))
    return tree, {element.get("id"): ids[id(element)] for element in elements}


def _facts(sentence: Element) -> tuple[str, Attributes]:
    values, text = dict(sentence.attributes), sentence.child("sentence")
    name = values.pop("id", "")
    version = ((f"{LAYOUT}version", values.pop("version")),) if "version" in values else ()
    attributes = attributes_of(values) + version
    if not name and text and (name := text.get("sentid")):
        attributes += (ID_IN_SENTENCE,)
    others = (child for child in sentence.children if child.tag not in ("node", "sentence"))
    return name, attributes + kept(CHILDREN, others)


def _place_empty_words(node: Node, places: dict[int, float], near: float) -> None:
    """Just before the first word of its phrase, so that an empty word makes no branches cross."""
    if isinstance(node, Word):
        places.setdefault(node.id, near - 0.5)
        return
    first = min((places[w.id] for w in leaves(node) if not w.empty), default=near)
    for child in node.children:
        _place_empty_words(child, places, first)
