"""TIGER-XML treebanks, in and out."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Attributes, Tree
from dotgui.corpus.headers import TIGER_HEADER
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import tree_tally
from dotgui.formats.text.files import TextFile
from dotgui.formats.tiger import header as tiger_header
from dotgui.formats.tiger.reader import read_sentence
from dotgui.formats.tiger.virtual_root import sentences_of
from dotgui.formats.tiger.writer import Names, name_all, sentence_element
from dotgui.formats.xml.elements import (
    COMMENT,
    DECLARATION,
    Element,
    has_root,
    parse_around_faults,
    written,
)
from dotgui.formats.xml.unknown_content import declared_prefixes, kept, restored
from dotgui.progress import Progress, silent

_SUBCORPORA = "xml#subcorpora"


def recognises(text: str) -> bool:
    """Plain sentences and CoNLL rows may stand within the same tags, but they have no graph."""
    if has_root(text, "corpus"):
        return "<graph" in text or not re.search(r"<s(?:\s[^<>]*)?>\s*[^<\s]|<alpino_ds", text)
    return has_root(text, "s") and bool(re.search(r"<(?:graph|terminals)\b|\A[^>]*/>", text))


def read_trees(file: TextFile, progress: Progress = silent) -> list[Tree | Damage]:
    header, trees = read_treebank(parse_treebank(file), file.path, progress)
    for place, tree in enumerate(trees):
        if isinstance(tree, Tree):
            trees[place] = replace(tree, attributes=tree.attributes + kept(TIGER_HEADER, header))
            break
    return trees


def parse_treebank(file: TextFile) -> Element:
    if not recognises(file.text):
        raise FormatError(file.path, 1, "this is not TIGER-XML, which starts with <corpus>")
    return parse_around_faults(file.text, file.path, "s", "(?:body|subcorpus)")


def read_treebank(
    root: Element, path: Path, progress: Progress
) -> tuple[list[Element], list[Tree | Damage]]:
    """The header, if there is one, and the sentences. Takes the sentences out of `root`."""
    alone = root.tag == "s"
    found = [(root, ())] if alone else list(_take_sentences(root, path, ()))
    trees: list[Tree | Damage] = []
    for sentence, subcorpora in found:
        if len(trees) % 200 == 0:
            progress(f"Reading {path.name}", len(trees), len(found))
        try:
            tree = read_sentence(sentence, path)
        except FormatError as error:
            cause = error.cause + "".join(f"; line {e.line}: {e.cause}" for e in error.further)
            trees.append(Damage(path, error.line, cause, written(sentence)))
        else:
            trees.append(replace(tree, attributes=tree.attributes + subcorpora))
    return [] if alone else [root], trees


def _take_sentences(
    holder: Element, path: Path, subcorpora: Attributes
) -> Iterator[tuple[Element, Attributes]]:
    rest: list[Element] = []
    for child in holder.children:
        if child.tag == "s":
            while rest and rest[-1].tag == COMMENT:
                child.children.insert(0 if child.get("id") else len(child.children), rest.pop())
            yield child, subcorpora
            continue
        if child.tag == "subcorpus" and child.get("external"):
            cause = f"the subcorpus “{child.get('external')}” is another file, which is not opened"
            raise FormatError(path, child.line, f"{cause}: copy its sentences into this one")
        if child.tag == "body":
            yield from _take_sentences(child, path, subcorpora)
        elif child.tag == "subcorpus" and any(child.below("s")):
            inner = subcorpora + kept(_SUBCORPORA, [Element(child.tag, child.attributes)])
            yield from _take_sentences(child, path, inner)
            rest += child.children
            continue
        elif stray := next(child.below("s"), None):
            raise FormatError(path, stray.line, f"a sentence stands in <{child.tag}>, not <body>")
        rest.append(child)
    holder.children = rest


def write_trees(trees: Sequence[Tree]) -> str:
    """One sentence a tree, so that tree *n* of each side still belongs to pair *n*."""
    whole = [sentences_of(tree, split=False)[0] for tree in trees]
    headers = (header for tree in whole for header in restored(tree.attributes, TIGER_HEADER))
    return write_treebank(whole, next(headers, None))[0]


def write_treebank(
    sentences: Sequence[Tree], header: Element | None
) -> tuple[str, list[tuple[str, Names]]]:
    """The file's text, and the ids that it gives to each sentence and its nodes."""
    root = header or tiger_header.new_header()
    prefixes, named = declared_prefixes(root), name_all(sentences)
    body = next(root.below("body"), None)
    if body is None:
        root.children.append(body := Element("body"))
    elements = []
    for tree, (name, names) in zip(sentences, named, strict=True):
        holder = body
        for subcorpus in restored(tree.attributes, _SUBCORPORA):
            last = holder.children[-1] if holder.children else None
            if not last or (last.tag, last.attributes) != (subcorpus.tag, subcorpus.attributes):
                holder.children.append(subcorpus)
            holder = holder.children[-1]
        elements.append(sentence_element(tree, name, names, prefixes))
        holder.children.append(elements[-1])
    tiger_header.declare(root, elements)
    return f"{DECLARATION}{written(root)}\n", named


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    tests: dict[str, Callable[[Tree], object]] = {
        "dependency structure as such: phrases and a “head” attribute stand for it": lambda tree: (
            tree.dependency
        ),
        "multiword tokens, whose words are kept": lambda tree: tree.multiwords,
        "the borders between sentences that share a pair": lambda tree: len(sentences_of(tree)) > 1,
    }
    return tree_tally(trees, tests)
