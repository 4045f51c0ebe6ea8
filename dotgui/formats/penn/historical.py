"""The conventions of the Penn historical corpora (``.psd``): ID, CODE, empty words and lemmas."""

import re
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Phrase, Tree, Word, leaves
from dotgui.corpus.surface import with_words
from dotgui.formats.penn.brackets import TRACE_LABEL
from dotgui.formats.text.files import TextFile
from dotgui.formats.text.packing import extension

LEMMA_LEAVES = ("leaves", "form-lemma")
"""The attribute of a tree whose file joins each word to its lemma with a hyphen."""

_ID = re.compile(r"\((?:ID|id|Id)\s+[^\s()]+\s*\)\s*\)")
_LEAF = re.compile(r"\((?!ID\s|CODE\s)[^\s()]++\s++(?![*0])([^\s()]++)\s*\)", re.IGNORECASE)


def is_historical(file: TextFile) -> bool:
    """By its extension, or by ID nodes at the ends of trees that have an unlabelled root."""
    start = file.text[: 2**16]
    by_content = _ID.search(start) and re.search(r"(?m)^\s?\(\s*\(", start)
    return is_named_so(file.path) or bool(by_content)


def is_named_so(path: Path) -> bool:
    return extension(path) == ".psd"


def has_lemmas(text: str) -> bool:
    forms = _LEAF.findall(text[: 2**16])
    return 10 * sum("-" in form[1:-1] for form in forms) > 8 * len(forms)


def has_id(tree: Tree) -> bool:
    root = tree.root
    return isinstance(root, Phrase) and root.children[-1].label.upper() == "ID"


def is_silent(word: Word) -> bool:
    """Whether these corpora would mean the word as an annotation or an empty element."""
    label = word.label.upper()
    if label in ("ID", "CODE", TRACE_LABEL):
        return True
    return word.form.startswith("*") or (word.form == "0" and not label.startswith("NUM"))


def interpreted(tree: Tree, lemmas: bool) -> Tree:
    """The tree with its silent words marked, and with `lemmas` split from the others."""

    def interpret(word: Word) -> Word:
        if is_silent(word):
            return replace(word, empty=True)
        hyphens = [at for at, sign in enumerate(word.form[1:-1], 1) if sign == "-"]
        if not lemmas or not hyphens:
            return word
        # A hyphenated form has a hyphenated lemma.
        cut = hyphens[len(hyphens) // 2]
        return replace(word, form=word.form[:cut], lemma=word.form[cut + 1 :])

    root = with_words(tree.root, interpret)
    split = any(word.lemma for word in leaves(root))
    return replace(tree, root=root, attributes=(LEMMA_LEAVES,) * split)


def as_written(tree: Tree) -> Tree:
    """The tree with its lemmas joined to its words again, if it was read that way."""
    if LEMMA_LEAVES not in tree.attributes:
        return tree

    def join(word: Word) -> Word:
        return replace(word, form=f"{word.form}-{word.lemma}", lemma="") if word.lemma else word

    return replace(tree, root=with_words(tree.root, join))
