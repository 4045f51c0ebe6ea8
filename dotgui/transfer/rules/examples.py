"""A corpus pair as the transfer model sees it."""

from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Pair, Tree
from dotgui.corpus.surface import continuous, respelled
from dotgui.corpus.traces import visible_pair
from dotgui.grammar.options import Options
from dotgui.morphology.english.contractions import CLITICS, mend_contractions
from dotgui.morphology.english.morphology import ENGLISH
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
        _with_clitics_kept(lower) if languages.morphology is ENGLISH else lower,
        languages.morphology if inflects else None,
        sequence_slots="sequence-slots" not in options.without,
    )
    words = tuple(word.form for word in lower.source.words)
    return Example(cased, lower, PairCounts(pair.id, pair.weight, steps), words)


def _with_clitics_kept(pair: Pair) -> Pair:
    """The spelling of outputs turns a moved *'s* into *is* or *has*, so no rule need learn that."""
    clitics = {word.id: word.form for word in pair.source.words if word.form in CLITICS}
    kept = {link.target: clitics[link.source] for link in pair.links if link.source in clitics}
    if not kept:
        return pair
    words = pair.target.words
    contracted = [replace(word, form=kept.get(word.id, word.form)) for word in words]
    mended = mend_contractions(contracted, pair.source.words)
    forms = [
        short.form if short.form != spelled else word.form
        for word, short, spelled in zip(words, contracted, mended, strict=True)
    ]
    return replace(pair, target=respelled(pair.target, forms))


def in_lower_case(tree: Tree) -> Tree:
    return respelled(tree, [word.form.lower() for word in tree.words])
