"""The corpora that the benchmarks measure on: outside ones, and altered copies of them."""

import os
import random
import sys
from dataclasses import replace
from functools import cache
from itertools import count, islice
from pathlib import Path

from dotgui import Corpus, Link, Origin, Pair, Tree, Word, load, load_treebank

_SWAPPED, _MARKED, _DROPPED = 0.12, 0.08, 0.04


def data(name):
    default = Path(__file__).resolve().parents[3] / "shared" / "data"
    folder = Path(os.environ.get("DOTGUI_DATA", default)) / name
    if not folder.is_dir():
        sys.exit(f"there is no {folder}; set DOTGUI_DATA to the folder of the outside corpora")
    return folder


def question_files():
    return [data("wsj-questions") / name for name in ("declarative.mrg", "interrogative.mrg")]


def questions():
    return load(*question_files())


def altered_corpus(size, from_end=False):
    """The first or the last trees of the Penn sample, each linked to its altered copy."""
    from dotgui.corpus.traces import visible  # The first release, which `release` runs, lacks it.

    files = sorted(data("wsj-sample").glob("*.mrg"), reverse=from_end)
    trees = (tree for file in files for tree in load_treebank(file)[:: -1 if from_end else 1])
    shown = map(visible, islice(trees, size))
    return Corpus(tuple(altered_pair(tree, str(n)) for n, tree in enumerate(shown, 1)))


@cache
def _applies(chance, *context):
    return random.Random(" ".join(context)).random() < chance


def altered_pair(tree, pair_id):
    """Sisters swap, phrases gain a word and words are dropped, as their labels decide.

    The labels seed each decision, so the same context always changes alike and can be learned.
    """
    fresh = count(max(tree.nodes) + 1)

    def alter(node):
        if isinstance(node, Word):
            return node
        first, *others = map(alter, node.children)
        children = [first] + [
            child
            for child in others
            if not (isinstance(child, Word) and _applies(_DROPPED, "drop", node.label, child.label))
        ]
        for i in range(len(children) - 1):
            if _applies(_SWAPPED, "swap", node.label, children[i].label, children[i + 1].label):
                children[i : i + 2] = children[i + 1], children[i]
                break
        if _applies(_MARKED, "mark", node.label, first.label):
            children.append(Word(next(fresh), "MARK", f"of{node.label.lower()}"))
        return replace(node, children=tuple(children))

    target = Tree(alter(tree.root))
    links = (
        Link(node, node, origin=Origin.IMPORTED) for node in tree.nodes if node in target.nodes
    )
    return Pair(pair_id, tree, target, tuple(links))


def disguised(corpus, mirror=True, rename=True):
    """The corpus with every tree mirrored, and every phrase label given a meaningless name."""
    trees = [tree for pair in corpus for tree in (pair.source, pair.target)]
    phrases = (node for tree in trees for node in tree.nodes.values() if not isinstance(node, Word))
    labels = sorted({phrase.label for phrase in phrases})
    random.Random(0).shuffle(labels)
    names = {label: f"L{number}" if rename else label for number, label in enumerate(labels)}

    def disguise(node):
        if isinstance(node, Word):
            return node
        children = tuple(map(disguise, node.children))
        return replace(node, label=names[node.label], children=children[:: -1 if mirror else 1])

    pairs = (
        replace(p, source=Tree(disguise(p.source.root)), target=Tree(disguise(p.target.root)))
        for p in corpus
    )
    return replace(corpus, pairs=tuple(pairs))
