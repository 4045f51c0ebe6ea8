"""Trees, links, pairs and corpora as immutable values. Imports nothing else of dotgui."""

from dotgui.corpus.pair import (
    POSSIBLE,
    SURE,
    Corpus,
    Ends,
    Link,
    Origin,
    Pair,
    Setting,
    Side,
    Status,
    Unpaired,
)
from dotgui.corpus.tree import (
    Attributes,
    Multiword,
    Node,
    Phrase,
    SecondaryEdge,
    Tree,
    Word,
    leaves,
    walk,
)

__all__ = [
    "POSSIBLE",
    "SURE",
    "Attributes",
    "Corpus",
    "Ends",
    "Link",
    "Multiword",
    "Node",
    "Origin",
    "Pair",
    "Phrase",
    "SecondaryEdge",
    "Setting",
    "Side",
    "Status",
    "Tree",
    "Unpaired",
    "Word",
    "leaves",
    "walk",
]
