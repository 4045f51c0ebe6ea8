"""A corpus pair as the transfer model sees it."""

from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Pair, Tree
from dotgui.corpus.surface import continuous, respelled
from dotgui.corpus.traces import visible_pair
from dotgui.grammar.options import Options
from dotgui.transfer.languages import Languages
from dotgui.transfer.rules.counts import PairCounts
from dotgui.transfer.rules.extraction import analyse


class Example(NamedTuple):
    cased: Pair
    """Continuous, without traces and function tags."""
    lower: Pair
    counts: PairCounts
    words: tuple[str, ...]
    """The source sentence, in lower case."""

    @property
    def expected(self) -> tuple[str, ...]:
        """The target sentence, in lower case."""
        return tuple(word.form for word in self.lower.target.words)


def example_of(pair: Pair, options: Options, languages: Languages) -> Example:
    pair = visible_pair(pair)
    cased = replace(pair, source=continuous(pair.source), target=continuous(pair.target))
    lower = replace(cased, source=in_lower_case(cased.source), target=in_lower_case(cased.target))
    inflects = languages.are_one and "inflection" not in options.without
    steps = analyse(
        lower,
        languages.morphology if inflects else None,
        sequence_slots="sequence-slots" not in options.without,
    )
    words = tuple(word.form for word in lower.source.words)
    return Example(cased, lower, PairCounts(pair.id, pair.weight, steps), words)


def in_lower_case(tree: Tree) -> Tree:
    return respelled(tree, [word.form.lower() for word in tree.words])
