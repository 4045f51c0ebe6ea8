"""Dependency trees, seen as phrases: a word with dependents projects one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus.surface import ordered_tree
from dotgui.corpus.tree import Node, Phrase, Tree, Word, leaves

ROOT_LABEL = "ROOT"


def dependency_tree(words: Sequence[Word]) -> Tree:
    """The tree of `words`, which come in surface order and have positive ids.

    The phrase that word *n* projects has the id -*n*, so links to it survive a change of heads.
    Phrase 0 stands above the sentence's roots, of which there may be several.
    Raises ValueError if a head is missing or the heads form a cycle.
    """
    dependents: defaultdict[int | None, list[Word]] = defaultdict(list)
    for word in words:
        dependents[word.head].append(word)

    def project(word: Word) -> Node:
        if word.id not in dependents:
            return word
        children = (word, *map(project, dependents[word.id]))
        return Phrase(-word.id, f"{word.label}P", children, word.edge)

    root = Phrase(0, ROOT_LABEL, tuple(map(project, dependents[None])))
    reached = {word.id for word in leaves(root)}
    for word in words:
        if word.id not in reached:
            raise ValueError(f"the heads of “{word.form}” do not lead to a root")
    return replace(ordered_tree(root, [word.id for word in words]), dependency=True)
