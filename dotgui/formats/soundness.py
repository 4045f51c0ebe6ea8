"""What a tree or a pair must meet to come from a file or go into one."""

from collections.abc import Container

from dotgui.corpus import Corpus, Node, Pair, Phrase, Tree
from dotgui.corpus.checks import pair_faults, tree_faults
from dotgui.formats.limits import MAX_DEPTH, TOO_DEEP


def fault_of_tree(tree: Tree) -> str | None:
    return TOO_DEEP if _too_deep(tree) else next(tree_faults(tree), None)


def fault_of_pair(pair: Pair, earlier_ids: Container[str]) -> str | None:
    if pair.id in earlier_ids:
        return f"two pairs have the id “{pair.id}”"
    if _too_deep(pair.source) or _too_deep(pair.target):
        return TOO_DEEP
    return next(pair_faults(pair), None)


def fault_of_corpus(corpus: Corpus) -> str | None:
    ids: set[str] = set()
    for pair in corpus:
        if fault := fault_of_pair(pair, ids):
            return f"pair {pair.id}: {fault}"
        ids.add(pair.id)
    return next(filter(None, (fault_of_tree(alone.tree) for alone in corpus.unpaired)), None)


def _too_deep(tree: Tree) -> bool:
    level: list[Node] = [tree.root]
    for _ in range(MAX_DEPTH):
        level = [child for node in level if isinstance(node, Phrase) for child in node.children]
        if not level:
            return False
    return True
