"""Which child heads a phrase: the one that the annotation marks, or else a head table's choice.

The default table is that of Collins (1999, appendix A) for Penn labels.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dotgui.corpus.pair import Corpus
from dotgui.corpus.tree import Node, Phrase, Word

SETTING = "heads"
"""The key of `Corpus.settings` that holds the text of a corpus's own table."""
ANY_LABEL = "*"
CONJUNCTIONS = "&"
DIRECTIONS = ("left", "right", "leftmost", "rightmost")

_CATEGORY = re.compile(r"([-=|#^~_\[])[^-=|#^~_\[]*\1?[^-=|#^~_\[]*|[^-=|#^~_\[]*")
_HEAD_EDGES = frozenset(("HD", "hd", "head", "HEAD"))
_PUNCTUATION = frozenset(("''", "``", "-LRB-", "-RRB-", ".", ":", ",", "$.", "$,", "$(", "PUNCT"))


def basic_category(label: str) -> str:
    """The label without function tags and indices.

    >>> basic_category("NP-SBJ=2"), basic_category("-NONE-")
    ('NP', '-NONE-')
    """
    found = _CATEGORY.match(label)
    return found[0] if found else label


class HeadRule(NamedTuple):
    """`left` and `right` try the labels in turn, each from that end of the phrase.

    `leftmost` and `rightmost` take the child nearest to that end that has any of the labels.
    """

    direction: str
    labels: tuple[str, ...]

    def places(self, count: int) -> range:
        return range(count) if self.direction.startswith("left") else range(count - 1, -1, -1)

    def find(self, categories: Sequence[str]) -> int | None:
        places = self.places(len(categories))
        if self.direction.endswith("most"):
            return next((i for i in places if categories[i] in self.labels), None)
        return next((i for label in self.labels for i in places if categories[i] == label), None)


@dataclass(frozen=True)
class HeadTable:
    """For each label, the rules to try in turn. ``str()`` of it is the text that `read` takes.

    >>> table = HeadTable.read("VP left VBZ VB; right VP")
    >>> table.head_index("VP", ["ADVP", "VB", "NP"])
    1
    """

    rules: Mapping[str, tuple[HeadRule, ...]]
    conjunctions: tuple[str, ...] = ()
    """A head just after one of these gives way to the conjunct before it."""

    @classmethod
    def read(cls, text: str) -> HeadTable:
        """A line has a label, or ``*`` for all others, then rules parted by semicolons.

        A line that starts with ``&`` lists the `conjunctions`, and one with ``%`` is a comment.
        Raises ValueError, which names the line.
        """
        rules: dict[str, tuple[HeadRule, ...]] = {}
        conjunctions: list[str] = []
        for number, line in enumerate(text.splitlines(), 1):
            if not line.strip() or line.lstrip().startswith("%"):
                continue
            label, *rest = line.split(maxsplit=1)
            if label == CONJUNCTIONS:
                conjunctions += line.split()[1:]
                continue
            for part in "".join(rest).removesuffix(";").split(";"):
                direction, *labels = part.split() or [""]
                if direction not in DIRECTIONS:
                    wanted = ", ".join(DIRECTIONS)
                    raise ValueError(
                        f"line {number}: a rule for “{label}” must start with {wanted}"
                    )
                rules[label] = (*rules.get(label, ()), HeadRule(direction, tuple(labels)))
        return cls(rules, tuple(conjunctions))

    @classmethod
    def of(cls, corpus: Corpus) -> HeadTable:
        """The table that is saved with the corpus, or else `COLLINS`."""
        text = corpus.settings.get(SETTING)
        return cls.read(text) if isinstance(text, str) else COLLINS

    def __str__(self) -> str:
        lines = {
            label: "; ".join(" ".join((way, *labels)) for way, labels in rules)
            for label, rules in self.rules.items()
        }
        lines[CONJUNCTIONS] = " ".join(self.conjunctions)
        return "".join(f"{label:<7} {text}\n" for label, text in lines.items() if text)

    def head_index(self, label: str, labels: Sequence[str], edges: Sequence[str] = ()) -> int:
        """The place of the head among children with these labels and edge labels.

        If no rule finds one, it is the first child from the last rule's end that is no punctuation.
        """
        for place, edge in enumerate(edges):
            if edge in _HEAD_EDGES:
                return place
        categories = [basic_category(child) for child in labels]
        names = (label, basic_category(label), ANY_LABEL)
        rules = next((self.rules[n] for n in names if n in self.rules), (HeadRule("left", ()),))
        for rule in rules:
            if (found := rule.find(categories)) is not None:
                return self._first_conjunct(categories, found)
        places = rules[-1].places(len(labels))
        found = next((i for i in places if categories[i] not in _PUNCTUATION), places[0])
        return self._first_conjunct(categories, found)

    def head_child(self, phrase: Phrase) -> Node:
        """In a dependency tree, this is the word that projects the phrase."""
        children = phrase.children
        if phrase.id < 0 and (own := [child for child in children if child.id == -phrase.id]):
            return own[0]
        labels, edges = [c.label for c in children], [c.edge for c in children]
        return children[self.head_index(phrase.label, labels, edges)]

    def head_word(self, node: Node) -> Word:
        while isinstance(node, Phrase):
            node = self.head_child(node)
        return node

    def _first_conjunct(self, categories: Sequence[str], head: int) -> int:
        if head < 2 or categories[head - 1] not in self.conjunctions:
            return head
        return next((i for i in range(head - 2, -1, -1) if categories[i] not in _PUNCTUATION), head)


COLLINS = HeadTable.read("""
ADJP    left NNS QP NN $ ADVP JJ VBN VBG ADJP JJR NP JJS DT FW RBR RBS SBAR RB
ADVP    right RB RBR RBS FW ADVP TO CD JJR JJ IN NP JJS NN
CONJP   right CC RB IN
FRAG    right
INTJ    left
LST     right LS :
NAC     left NN NNS NNP NNPS NP NAC EX $ CD QP PRP VBG JJ JJS JJR ADJP FW
NP      rightmost NN NNP NNPS NNS NX POS JJR; left NP; rightmost $ ADJP PRN; right CD
NP      rightmost JJ JJS RB QP
NX      left
PP      right IN TO VBG VBN RP FW
PRN     left
PRT     right RP
QP      left $ IN NNS NN JJ RB DT CD NCD QP JJR JJS
RRC     right VP NP ADVP ADJP PP
S       left TO IN VP S SBAR ADJP UCP NP
SBAR    left WHNP WHPP WHADVP WHADJP IN DT S SQ SINV SBAR FRAG
SBARQ   left SQ S SINV SBARQ FRAG
SINV    left VBZ VBD VBP VB MD VP S SINV ADJP NP
SQ      left VBZ VBD VBP VB MD VP SQ
UCP     right
VP      left TO VBD VBN MD VBZ VB VBG VBP AUX AUXG VP ADJP NN NNS NP
WHADJP  left CC WRB JJ ADJP
WHADVP  right CC WRB
WHNP    left WDT WP WP$ WHADJP WHPP WHNP
WHPP    right IN TO FW
X       right
*       left
&       CC CONJP
""")
