"""Alignment-Based Learning from end to end: plain sentences in, trees out.

>>> trees = induce_trees(["Show me the fares".split(), "Show me all flights".split()])
>>> [word.form for word in trees[0].root.children[2].children]
['the', 'fares']
"""

from collections.abc import Iterable, Sequence
from random import Random
from warnings import warn

from dotgui.corpus import Tree
from dotgui.induction.alignment import ALIGNMENTS, check_alignment
from dotgui.induction.hypotheses import ROOT, Hypothesis, folded, learn_hypotheses
from dotgui.induction.nesting import nested_tree
from dotgui.induction.reparsing import reparse
from dotgui.induction.selection import SELECTIONS, check_selection, select
from dotgui.progress import Notify, Progress, silent

__all__ = [
    "ALIGNMENTS",
    "ROOT",
    "SELECTIONS",
    "Hypothesis",
    "bracketed_tree",
    "induce_trees",
    "learn_hypotheses",
]


def induce_trees(
    sentences: Sequence[Sequence[str]],
    *,
    alignment: str = "default",
    selection: str = "branch",
    depth: int = 0,
    seed: int = 0,
    progress: Progress = silent,
    merging: str = "evidence",
    repeat: bool = True,
    notify: Notify = warn,
) -> list[Tree]:
    """A tree for each sentence; the same tree for the same words. `seed` decides ties.

    A `depth` above 0 parses the sentences again, with the trees' fragments up to that depth.
    If that leaves some out, `notify` is told.
    `merging="context"` and `repeat=False` follow the paper: see `learn_hypotheses` and `select`.
    """
    check_choices(alignment, selection, depth)
    for number, sentence in enumerate(sentences, 1):
        if not sentence:
            raise ValueError(f"sentence {number} has no words")
    distinct = list(dict.fromkeys(map(folded, sentences)))
    random = Random(seed)
    chosen = []
    for done, rivals in enumerate(learn_hypotheses(distinct, alignment, progress, merging=merging)):
        progress("Selecting hypotheses", done, len(distinct))
        chosen.append(select(rivals, selection, random, repeat=repeat))
    if depth:
        selected = list(map(bracketed_tree, distinct, chosen))
        chosen = [_brackets(tree) for tree in reparse(selected, depth, progress, notify=notify)]
    brackets = dict(zip(distinct, chosen, strict=True))
    trees = []
    for done, sentence in enumerate(sentences):
        progress("Building trees", done, len(sentences))
        trees.append(bracketed_tree(sentence, brackets[folded(sentence)]))
    return trees


def check_choices(alignment: str, selection: str, depth: int) -> None:
    check_alignment(alignment)
    check_selection(selection)
    if depth < 0:
        raise ValueError("depth must be at least 0")


def bracketed_tree(words: Sequence[str], brackets: Iterable[Hypothesis]) -> Tree:
    """The tree of brackets that do not overlap, under `ROOT`. A bracket on one word is its tag."""
    labels = {(bracket.start, bracket.end): bracket.label for bracket in brackets}
    tags = [labels.get((place, place + 1), "") for place in range(len(words))]
    phrases = {(start, end): label for (start, end), label in labels.items() if end - start > 1}
    return nested_tree(words, tags, phrases)


def _brackets(tree: Tree) -> list[Hypothesis]:
    """What `bracketed_tree` would make this tree from."""
    return [
        Hypothesis((cover & -cover).bit_length() - 1, cover.bit_length(), tree.nodes[node].label)
        for node, cover in tree.covers.items()
        if tree.nodes[node].label and node != tree.root.id
    ]
