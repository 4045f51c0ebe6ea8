"""Adds the pairs that a model has made to the user's corpus. Needs no Qt."""

from collections.abc import Iterable
from dataclasses import replace

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.pair_edits import append_pairs
from dotgui.corpus.sentences import flat_tree, lacks_trees


def with_new_pairs(corpus: Corpus, pairs: Iterable[Pair]) -> Corpus:
    """A corpus without trees stays so, or else its flat sentences would count as trees."""
    return append_pairs(corpus, map(_without_trees, pairs) if lacks_trees(corpus) else pairs)


def _without_trees(pair: Pair) -> Pair:
    trees = pair.source, pair.target
    sources, targets = ({w.id: n for n, w in enumerate(tree.words, 1)} for tree in trees)
    links = tuple(
        replace(link, source=sources[link.source], target=targets[link.target])
        for link in pair.links
        if link.source in sources and link.target in targets
    )
    source, target = (flat_tree([word.form for word in tree.words]) for tree in trees)
    return Pair(pair.id, source, target, links)
