"""An output's words beside the source's dependency tree, by their places."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from dotgui.corpus import Node, Pair, Phrase, Tree, Word
from dotgui.corpus.heads import HeadTable, basic_category
from dotgui.corpus.pair import POSSIBLE
from dotgui.corpus.percolation import as_dependencies, function_of
from dotgui.linking.shared.words import forms_of
from dotgui.parsing.given import head_positions

NO_WORD = Word(0, "", "")


class Alignment(NamedTuple):
    """Places count from 1. Place 0 is the root, and stands for no word."""

    source: Sequence[Word]
    """By place, each with its relation."""
    heads: Sequence[int]
    """Of the source words."""
    forms: Sequence[str]
    """Of the output, from its first word."""
    origins: Sequence[int]
    """For each of `forms`, the place of the source word that it comes from."""

    @classmethod
    def of(cls, pair: Pair, table: HeadTable) -> Alignment:
        """A source of phrases gets its heads from `table`."""
        source = as_dependencies(pair.source, table, _configuration)
        forms = [word.form for word in pair.target.pronounced]
        return cls((NO_WORD, *source.pronounced), head_positions(source), forms, origins_of(pair))


def keeps_words(pair: Pair) -> bool:
    return forms_of(pair.source) == forms_of(pair.target)


def origins_of(pair: Pair) -> list[int]:
    """Of several linked words it is one of the same form, or else the first with a sure link."""
    if keeps_words(pair):
        return list(range(1, len(pair.target.pronounced) + 1))
    sources, targets = places_of(pair.source), places_of(pair.target)
    old, new = forms_of(pair.source), forms_of(pair.target)
    links = [
        (sources[link.source], targets[link.target], link.type == POSSIBLE)
        for link in pair.links
        if link.source in sources and link.target in targets
    ]
    links.sort(key=lambda link: (old[link[0] - 1] != new[link[1] - 1], link[2], link[0]))
    best = {target: source for source, target, _ in reversed(links)}
    return [best.get(place, 0) for place in targets.values()]


def places_of(tree: Tree) -> dict[int, int]:
    return {word.id: place for place, word in enumerate(tree.pronounced, 1)}


def _configuration(child: Node, parent: Phrase) -> str:
    """Such as ``SBJ:NP:S``, since most phrases have no function to go by."""
    labels = basic_category(child.label), basic_category(parent.label)
    return ":".join((function_of(child, parent), *labels))
