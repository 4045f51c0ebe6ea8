"""Sorts the sentences and links of a TreeAligner file by the pair that they go into."""

from dataclasses import dataclass, field
from itertools import product

from dotgui.corpus import Tree
from dotgui.formats.errors import FormatError
from dotgui.formats.tiger.writer import valid_id
from dotgui.formats.treealigner.pair_metadata import is_statement, stated_sentences
from dotgui.formats.treealigner.sentence_groups import Sentence, sentence_groups
from dotgui.formats.treealigner.treebanks import Treebanks
from dotgui.formats.xml.elements import Element


@dataclass
class Group:
    """What goes into one pair."""

    sentences: list[Sentence] = field(default_factory=list)
    aligns: list[Element] = field(default_factory=list)
    faults: list[FormatError] = field(default_factory=list)
    statement: Element | None = None


def take_groups(root: Element, treebanks: Treebanks) -> tuple[list[Group], list[Element]]:
    """Every sentence's group, in the order of the files, and the links that fit in none.

    Takes the links and the statements about pairs out of `root`.
    """
    taken = _take_links(root)
    aligns = [element for element in taken if not is_statement(element)]
    ends = list(map(treebanks.ends, aligns))
    trees = [(s, t) for s, t in treebanks.trees.items() if isinstance(t, Tree)]
    # A sentence has its old id again, where the file had to give it a valid one.
    by_id = {(s[0], valid_id(t.id)): s for s, t in trees}
    by_id |= {(s[0], t.id): s for s, t in trees}
    stated = []
    for statement in filter(is_statement, taken):
        sources, targets = (
            [by_id[side, name] for name in names if (side, name) in by_id]
            for side, names in enumerate(stated_sentences(statement))
        )
        if sources and targets:
            stated.append((statement, sources + targets))
    together = sentence_groups(
        (sentences for _, sentences in stated),
        (two for found, _ in ends for two in product(found, found) if two[0][0] < two[1][0]),
    )
    groups: dict[Sentence, Group] = {}
    for sentence in treebanks.trees:
        members = together.get(sentence, [sentence])
        groups[sentence] = groups.get(members[0]) or Group(members)
    for statement, sentences in stated:
        groups[sentences[0]].statement = statement
    ordered = [group for sentence, group in groups.items() if group.sentences[0] == sentence]
    others = []
    for align, (found, faults) in zip(aligns, ends, strict=True):
        if not found:
            ordered.append(Group([], [align], faults))
        elif faults or (
            len({side for side, _ in found}) == 2
            and all(groups[sentence] is groups[found[0]] for sentence in found)
        ):
            groups[found[0]].aligns.append(align)
            groups[found[0]].faults += faults
        else:
            others.append(align)
    return ordered, others


def _take_links(holder: Element) -> list[Element]:
    taken, rest = [], []
    for child in holder.children:
        if child.tag == "align" or is_statement(child):
            taken.append(child)
        else:
            taken += _take_links(child)
            rest.append(child)
    holder.children = rest
    return taken
