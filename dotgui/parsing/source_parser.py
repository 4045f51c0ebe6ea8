"""What the transfer model asks of a parser of its input: words in, scored trees out."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from dotgui.corpus import Node, Tree
from dotgui.progress import Progress


class Parse(NamedTuple):
    log_share: float
    """log P(tree | sentence)."""
    root: Node
    """Continuous, and in lower case. The parses of a sentence may share subtrees."""


class SourceParser(Protocol):
    def parse(self, forms: Sequence[str], k: int, progress: Progress) -> tuple[list[Parse], float]:
        """Up to `k` parses, best first, and the sentence's log probability. Raises `NoParse`."""

    def log_probability(self, tree: Tree) -> float:
        """Of a continuous tree in lower case, with its words."""
