"""What rules and their features see of a node."""

from functools import lru_cache
from typing import NamedTuple

from dotgui.corpus import Node, Phrase, Word
from dotgui.kernel import record
from dotgui.morphology.base import Morphology


class NodeView(NamedTuple):
    label: str
    first: str
    """A phrase's first tag, or a word's lemma."""
    last: str
    form: str
    """Empty for a phrase."""
    agreement: str


EDGE = NodeView("", "", "", "", "")
"""Beyond the first or last sister."""
BLANK = " "
"""The form of a word that has none, which must not be taken for a phrase."""

VIEW = record(f"{' '.join(NodeView._fields)} word_class number passes takes takes_end")
"""A `NodeView` in codes. Its word class is the start of its tag. A phrase `passes` inflections
down, and a word `takes` those listed."""


def view_of(node: Node, morphology: Morphology) -> NodeView:
    if isinstance(node, Word):
        return _word_view(node.label, node.form, morphology)
    first, last = node.children[0], node.children[-1]
    while isinstance(first, Phrase):
        first = first.children[0]
    while isinstance(last, Phrase):
        last = last.children[-1]
    return NodeView(node.label, first.label, last.label, "", morphology.agreement(node))


@lru_cache(maxsize=1 << 16)
def _word_view(tag: str, form: str, morphology: Morphology) -> NodeView:
    base = morphology.lemma(form, tag)
    return NodeView(tag, base, base, form or BLANK, morphology.agreement(Word(0, tag, form)))
