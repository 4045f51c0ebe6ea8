"""How other tools spell brackets: what they leave unprotected, and what they cannot read."""

import re
from dataclasses import replace

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.headers import LAYOUT
from dotgui.corpus.sentences import is_flat
from dotgui.formats.penn.brackets import TRACE_LABEL

SPELLING = f"{LAYOUT}brackets"
"""Marks a tree whose file was not plain Penn, so that it is written back as it was."""
BARE, OWN = (SPELLING, "bare"), (SPELLING, "own")

_BARE = re.compile(r"\((\$\(|[^\s()\\]++) ([()])\)")
_BRACKET_TAG = re.compile(r"(?i)-?[LR][RSC]B-?|\$\(|\$\[|\$\*LRB\*|PUNCT?|PU|let|SYM")
_NOT_PLAIN = re.compile(
    r"\\[()\s]|[^\s()]\s++[^\s()]++\s++[^\s)]|\)\s*+[^\s()]|\(\s++[^\s(]", re.ASCII
)
_NAMES = {ord("("): "-LRB-", ord(")"): "-RRB-"}


def with_brackets_protected(text: str) -> str:
    """The text with a backslash before each bracket that is a word, as in ``(-LRB- ()``."""
    if " ()" not in text and " ))" not in text and "($( " not in text:
        return text

    def protect(leaf: re.Match[str]) -> str:
        return f"({leaf[1]} \\{leaf[2]})" if _BRACKET_TAG.fullmatch(leaf[1]) else leaf[0]

    # With any other tag it may be a slip, unless both kinds occur and then all is in balance.
    leaves = [leaf[2] for leaf in _BARE.finditer(text)]
    opening, closing = leaves.count("("), leaves.count(")")
    balanced = text.count("(") - text.count("($( ") - opening == text.count(")") - closing
    text = _BARE.sub(r"(\1 \\\2)" if opening and closing and balanced else protect, text)
    return text.replace("($( ", "($\\( ") if balanced else text


def without_protection(text: str) -> str:
    return text.replace(" \\()", " ()").replace(" \\))", " ))").replace("($\\( ", "($( ")


def with_childless_leaves(text: str) -> str:
    """Tregex writes a bare word as ``(word)``."""
    return re.sub(r"(?<!\\)\(([^\s()\\]+)\)", r"( \1)", text)


def is_plain(text: str) -> bool:
    """Whether each word has a tag, and nothing needs a backslash."""
    return not _NOT_PLAIN.search(text)


def is_foreign(tree: Tree) -> bool:
    """Whether the tree shows that it comes from a format other than brackets."""
    return bool(tree.id or tree.dependency or is_flat(tree))


def plain(tree: Tree) -> Tree:
    """The tree as any reader of Penn brackets takes it, unless its own file had it otherwise."""
    if SPELLING in dict(tree.attributes):
        return tree

    def respell(node: Node) -> Node:
        if isinstance(node, Word):
            label = TRACE_LABEL if node.empty and is_foreign(tree) else _token(node.label) or "X"
            return replace(node, label=label, form=_token(node.form))
        label = _token(node.label) or ("" if node is tree.root else "X")
        return replace(node, label=label, children=tuple(map(respell, node.children)))

    if not is_foreign(tree) and all(map(_is_token, tree.nodes.values())):
        return tree
    return replace(
        tree, root=respell(tree.root), comments=() if is_foreign(tree) else tree.comments
    )


def _is_token(node: Node) -> bool:
    if isinstance(node, Phrase):
        return _token(node.label) == node.label
    return bool(node.label) and _token(node.label + node.form) == node.label + node.form


def _token(text: str) -> str:
    return "_".join(text.translate(_NAMES).split())
