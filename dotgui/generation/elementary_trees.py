"""Cuts a surface tree into elementary trees, one for each deep node, and puts such trees together.

An elementary tree (§3.1) is a deep node's own word, its *anchor*, with the function words that hang
from that word, as in UD, or govern it, as in Prague's analytical trees.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from dotgui.corpus import Pair, Word, is_word
from dotgui.formats.alignments.positions import is_possible
from dotgui.generation.lexemes import NOBODY, Lexeme, by_place, ordered, unordered

GOVERNING = "governing"
"""The slot of the function words above an anchor. Any other is named after its relation."""


class FunctionWord(NamedTuple):
    lemma: str
    tag: str
    relation: str
    """For a governing word, the relation of the word below it."""
    nested: bool = False
    """Whether it hangs from the function word before it, as in *because of*."""


Insertion = tuple[FunctionWord, ...]
Insertions = dict[str, Insertion]
"""By slot. Governing words are listed from the anchor upward."""


class Target(NamedTuple):
    """What a deep node's elementary tree is to its head's. This is the decoder's state."""

    tag: str
    """Of the anchor. Empty where the tag stays as it is."""
    relation: str
    high: bool = False
    """Whether it hangs from the top of its head's elementary tree, rather than from the anchor."""
    silent: bool = False
    """Whether the deep node has no word."""


SILENT = Target("", "", silent=True)


class Example(NamedTuple):
    """A training pair, taken apart."""

    deep: Lexeme
    surface: Lexeme
    """Without the `marks`."""
    anchors: Mapping[Lexeme, Lexeme]
    insertions: Mapping[Lexeme, Insertions]
    targets: Mapping[Lexeme, Target]
    marks: list[Lexeme]
    """The punctuation that no deep node stands for."""


def example_of(pair: Pair) -> Example:
    deep, surface = unordered(pair.source), ordered(pair.target)
    anchors, servants = _links(pair, deep, surface)
    for node, word in anchors.items():
        word.deep = node
    marks = [w for w in surface.walk() if not (w.deep or w.dependents or is_word(w.lemma))]
    marks = [mark for mark in marks if mark.head]
    for mark in marks:
        (mark.head or NOBODY).dependents.remove(mark)
    insertions: dict[Lexeme, Insertions] = {node: {} for node in deep.walk()}
    tops = {}
    for node, word in anchors.items():
        tops[node] = _claim_governors(node, word, servants, insertions[node])
    for word in list(surface.walk()):
        word.fine_tag = ""
        if word.deep:
            _claim_dependents(word, insertions[word.deep])
    targets = dict.fromkeys(deep.walk(), SILENT)
    for node, word in anchors.items():
        above = tops[node].head or NOBODY
        tag = "" if word.tag == node.tag else word.tag
        targets[node] = Target(tag, tops[node].relation, above.inserted)
    return Example(deep, surface, anchors, insertions, targets, by_place(marks))


def assemble(
    deep: Lexeme, insertions: Mapping[Lexeme, Insertions], targets: Mapping[Lexeme, Target]
) -> Lexeme:
    """The unordered surface tree. Its words have no features yet."""
    sites: dict[Lexeme | None, tuple[Lexeme, Lexeme]] = {}
    for node in deep.walk():
        target = targets[node]
        if target.silent and node.head:
            sites[node] = sites[node.head]
            continue
        top = anchor = Lexeme(node.lemma, target.tag or node.tag, "", deep=node)
        for slot, insertion in insertions[node].items():
            if slot != GOVERNING:
                attach(anchor, insertion, node)
        for word in insertions[node].get(GOVERNING, ()):
            below, top = top, Lexeme(word.lemma, word.tag, "", deep=node, inserted=True)
            below.relation = word.relation
            top.adopt(below)
        top.relation, top.hint = target.relation or node.relation, node.hint
        sites[node] = anchor, top
        if node.head:
            sites[node.head][target.high].adopt(top)
    return sites[deep][1]


def attach(anchor: Lexeme, insertion: Insertion, deep: Lexeme) -> None:
    host = anchor
    for word in insertion:
        new = Lexeme(word.lemma, word.tag, word.relation, deep=deep, inserted=True)
        (host if word.nested else anchor).adopt(new)
        host = host if word.nested else new


def _links(
    pair: Pair, deep: Lexeme, surface: Lexeme
) -> tuple[dict[Lexeme, Lexeme], dict[Lexeme, Lexeme]]:
    """Each deep node's anchor, and the deep node of each other word that has a link."""
    nodes, words = ({node.word_id: node for node in root.walk()} for root in (deep, surface))
    ranked = []
    for link in pair.links:
        ends = pair.source.nodes.get(link.source), pair.target.nodes.get(link.target)
        if all(isinstance(end, Word) and not end.empty for end in ends):
            node, word = nodes[link.source], words[link.target]
            ranked.append((is_possible(link), node.key != word.key, node, word))
    anchors: dict[Lexeme, Lexeme] = {}
    servants = {}
    for possible, _, node, word in sorted(ranked, key=lambda entry: entry[:2]):
        if possible or node in anchors:
            servants[word] = node
        elif word not in anchors.values():
            anchors[node] = word
    _match_lemmas(deep, surface, anchors)
    return anchors, servants


def _match_lemmas(deep: Lexeme, surface: Lexeme, anchors: dict[Lexeme, Lexeme]) -> None:
    """Give a node without a link a free word of its lemma: that with the likest neighbours."""
    taken = set(anchors.values())
    free: defaultdict[str, list[Lexeme]] = defaultdict(list)
    for word in surface.walk():
        if word not in taken:
            free[word.key].append(word)

    def likeness(node: Lexeme, word: Lexeme) -> tuple[bool, int, bool]:
        head, above = anchors.get(node.head or NOBODY), word.head or NOBODY
        shared = {below.key for below in node.walk()} & {below.key for below in word.walk()}
        return head in (word.head, above.head), len(shared), node.tag == word.tag

    for node in deep.walk():
        if node not in anchors and (words := free[node.key]):
            anchors[node] = max((likeness(node, w), -n, w) for n, w in enumerate(words))[2]
            words.remove(anchors[node])


def _claim_governors(
    node: Lexeme, top: Lexeme, servants: Mapping[Lexeme, Lexeme], insertions: Insertions
) -> Lexeme:
    """Note the function words above an anchor, and give the highest word of its tree."""
    while (above := top.head) and not above.deep:
        # Without a link, a governing word serves its last dependent, a phrase rather than a word.
        main = max(above.dependents, key=lambda d: (bool(d.dependents), d.place))
        if not (servants[above] is node if above in servants else main is top):
            break
        word = FunctionWord(above.key, above.tag, top.relation)
        insertions[GOVERNING] = (*insertions.get(GOVERNING, ()), word)
        above.deep, above.inserted, top = node, True, above
    return top


def _claim_dependents(word: Lexeme, insertions: Insertions) -> None:
    """Note the function words that hang from a word, and those that hang from them."""
    for first in by_place(word.dependents):
        if not first.deep and is_word(first.lemma):
            slot = first.relation.partition(":")[0]
            for each in (first, *(d for d in by_place(first.dependents) if not d.deep)):
                each.deep, each.inserted = word.deep, True
                new = FunctionWord(each.key, each.tag, each.relation, each is not first)
                insertions[slot] = (*insertions.get(slot, ()), new)
