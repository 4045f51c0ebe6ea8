"""What a tree or a pair must meet to come from a file or go into one."""

from collections.abc import Container

from dotgui.corpus import Corpus, Node, Pair, Phrase, Tree
from dotgui.corpus.checks import pair_faults, tree_faults
from dotgui.formats.limits import MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_LARGE


def fault_of_tree(tree: Tree) -> str | None:
    return _past_limits(tree) or next(tree_faults(tree), None)


def fault_of_pair(pair: Pair, earlier_ids: Container[str]) -> str | None:
    if pair.id in earlier_ids:
        return f"two pairs have the id “{pair.id}”"
    if fault := _past_limits(pair.source) or _past_limits(pair.target):
        return fault
    return next(pair_faults(pair), None)


def fault_of_corpus(corpus: Corpus) -> str | None:
    ids: set[str] = set()
    for pair in corpus:
        if fault := fault_of_pair(pair, ids):
            return f"pair {pair.id}: {fault}"
        ids.add(pair.id)
    return next(filter(None, (fault_of_tree(alone.tree) for alone in corpus.unpaired)), None)


def _past_limits(tree: Tree) -> str | None:
    size = 1
    level: list[Node] = [tree.root]
    for _ in range(MAX_DEPTH):
        level = [child for node in level if isinstance(node, Phrase) for child in node.children]
        if not level:
            return None
        size += len(level)
        if size > MAX_NODES:
            return TOO_LARGE
    return TOO_DEEP
