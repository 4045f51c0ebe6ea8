"""The one interface of all parsers: a sentence in, scored trees out."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from dotgui.corpus import Tree
from dotgui.progress import Progress


class ScoredTree(NamedTuple):
    log_share: float
    """log P(tree | sentence)."""
    tree: Tree


class Parser(Protocol):
    def parse(self, sentence: Tree, k: int, progress: Progress) -> Sequence[ScoredTree]:
        """Up to `k` trees, best first, for a sentence as in `parsing.given`. Raises `NoParse`."""
