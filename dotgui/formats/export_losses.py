"""Lists what an export leaves out, so that a format need only say what it keeps."""

import re
from collections.abc import Callable, Mapping, Sequence
from enum import Flag, auto

from dotgui.corpus import POSSIBLE, SURE, Corpus, Link, Origin, Pair, Status, Tree, Word
from dotgui.corpus.headers import annotations

_HEADER = re.compile(r"^#BOT\s|<meta>", re.IGNORECASE | re.MULTILINE)
"""NEGRA's tables, or the description of a TIGER-XML treebank."""


class Detail(Flag):
    NOTHING = 0
    WORD_LINKS = auto()
    PHRASE_LINKS = auto()
    LINKS = WORD_LINKS | PHRASE_LINKS
    POSSIBLE_LINKS = auto()
    LINK_TYPES = auto()
    CONFIDENCES = auto()
    LINK_ATTRIBUTES = auto()
    ORIGINS = auto()
    REMOVED_LINKS = auto()
    WEIGHTS = auto()
    NOTES = auto()
    STATUSES = auto()
    PAIR_ATTRIBUTES = auto()
    PAIR_IDS = auto()
    UNPAIRED = auto()
    CORPUS_ATTRIBUTES = auto()

    CROSSING = auto()
    HEADS = auto()
    SECONDARY_EDGES = auto()
    MULTIWORDS = auto()
    TREE_IDS = auto()
    COMMENTS = auto()
    TREE_ATTRIBUTES = auto()
    EDGES = auto()
    NODE_ATTRIBUTES = auto()
    LEMMAS = auto()


_OF_PAIRS: dict[Detail, tuple[str, Callable[[Pair], object]]] = {
    Detail.REMOVED_LINKS: ("the record of links that you removed", lambda pair: pair.removed),
    Detail.WEIGHTS: ("weights", lambda pair: pair.weight != 1),
    Detail.NOTES: ("notes", lambda pair: pair.note),
    Detail.STATUSES: ("review status", lambda pair: pair.status is not Status.UNREVIEWED),
    Detail.PAIR_ATTRIBUTES: ("pair attributes", lambda pair: annotations(pair.attributes)),
}
_OF_TREES: dict[Detail, tuple[str, Callable[[Tree], object]]] = {
    Detail.CROSSING: ("crossing branches, which are untangled", lambda tree: tree.order),
    Detail.HEADS: ("dependency heads", lambda tree: tree.dependency),
    Detail.SECONDARY_EDGES: ("secondary edges", lambda tree: tree.secondary_edges),
    Detail.MULTIWORDS: ("multiword tokens", lambda tree: tree.multiwords),
    Detail.TREE_IDS: ("sentence ids", lambda tree: tree.id),
    Detail.COMMENTS: ("comments", lambda tree: tree.comments),
    Detail.TREE_ATTRIBUTES: ("sentence attributes", lambda tree: annotations(tree.attributes)),
    Detail.EDGES: ("edge labels", lambda tree: any(n.edge for n in tree.nodes.values())),
    Detail.NODE_ATTRIBUTES: (
        "node attributes",
        lambda tree: any(annotations(node.attributes) for node in tree.nodes.values()),
    ),
    Detail.LEMMAS: ("lemmas", lambda tree: any(word.lemma for word in tree.words)),
}


def general_losses(corpus: Corpus, keeps: Detail = Detail.NOTHING) -> list[str]:
    """What the corpus has, apart from its trees' details, that is not among `keeps`."""
    counts = {name: sum(map(has, corpus)) for name, has in _link_details(keeps).items()}
    for detail, (name, holds) in _OF_PAIRS.items():
        if detail not in keeps:
            counts[name] = sum(bool(holds(pair)) for pair in corpus)
    if Detail.PAIR_IDS not in keeps:
        counts["pair ids"] = sum(pair.id != str(number) for number, pair in enumerate(corpus, 1))
    losses = counted(counts, "pair")
    if corpus.unpaired and Detail.UNPAIRED not in keeps:
        losses.append(f"sentences without a partner ({len(corpus.unpaired)})")
    if corpus.damaged:
        losses.append(f"the text of damaged pairs ({len(corpus.damaged)})")
    if corpus.pins:
        losses.append(f"pinned test sentences ({len(corpus.pins)})")
    if corpus.settings:
        losses.append("the model's settings")
    if annotations(corpus.attributes) and Detail.CORPUS_ATTRIBUTES not in keeps:
        losses.append("the corpus's attributes")
    return losses


def header_losses(corpus: Corpus) -> list[str]:
    """A file's header goes with its first tree, and so is set aside if that pair is damaged."""
    leading = (pair for place, pair in enumerate(corpus.damaged) if pair.position == place)
    if any(_HEADER.search(text) for pair in leading for text in pair.texts):
        return ["a treebank's header and its tables, which are in the text of a damaged pair"]
    return []


def detail_losses(trees: Sequence[Tree], keeps: Detail = Detail.NOTHING) -> list[str]:
    """The details that the trees have, and that are not among `keeps`."""
    lost = dict(entry for detail, entry in _OF_TREES.items() if detail not in keeps)
    return tree_tally(trees, lost)


def tree_tally(trees: Sequence[Tree], tests: Mapping[str, Callable[[Tree], object]]) -> list[str]:
    """The name of each test that finds something, with the number of trees in which it does."""
    return counted({name: sum(bool(has(t)) for t in trees) for name, has in tests.items()}, "tree")


def paired_trees(corpus: Corpus) -> list[Tree]:
    return [tree for pair in corpus for tree in (pair.source, pair.target)]


def counted(counts: Mapping[str, int], noun: str) -> list[str]:
    return [f"{name} ({n} {noun}{'s' * (n > 1)})" for name, n in counts.items() if n]


def _link_details(keeps: Detail) -> dict[str, Callable[[Pair], bool]]:
    if not keeps & Detail.LINKS:
        return {"links": lambda pair: bool(pair.links)}

    def in_a_link(has: Callable[[Link], object]) -> Callable[[Pair], bool]:
        return lambda pair: any(map(has, pair.links))

    types = (SURE, POSSIBLE) if Detail.POSSIBLE_LINKS in keeps else (SURE,)
    details = {
        Detail.PHRASE_LINKS: ("links of phrases", _links_a_phrase),
        Detail.ORIGINS: ("which links are your own", in_a_link(lambda k: k.origin is Origin.USER)),
        Detail.LINK_TYPES: ("link types", in_a_link(lambda link: link.type not in types)),
        Detail.CONFIDENCES: ("link confidences", in_a_link(lambda link: link.confidence != 1)),
        Detail.LINK_ATTRIBUTES: ("link attributes", in_a_link(lambda link: link.attributes)),
    }
    return dict(entry for detail, entry in details.items() if detail not in keeps)


def _links_a_phrase(pair: Pair) -> bool:
    ends = ((pair.source.nodes[k.source], pair.target.nodes[k.target]) for k in pair.links)
    return not all(isinstance(node, Word) for both in ends for node in both)
