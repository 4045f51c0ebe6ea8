"""Makes an output a tree of the target side's kind, and says how likely that tree is right."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from scipy.special import expit

from dotgui.corpus import Link, Pair, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import HeadTable
from dotgui.loglinear import Decisions
from dotgui.parsing.given import has_heads, head_positions
from dotgui.progress import Progress
from dotgui.transfer.annotation.alignment import Alignment, keeps_words
from dotgui.transfer.annotation.arcs import ArcModel, Attached
from dotgui.transfer.annotation.phrases import EdgeLabeller, labelled, with_crossings
from dotgui.transfer.annotation.words import WordLabeller, has_details

_MOST_WORDS = 30_000
"""Memory grows with the square of each length. Beyond this, an even sample of the pairs teaches."""
_FOLDS, _HELD_OUT = 4, 60
"""Folds are held out until so many pairs have been tested."""
_PRIOR = (0.0, 1.0)
"""The intercept and the slope of the calibration that trusts the margins as they are."""


class Annotated(NamedTuple):
    pair: Pair
    chance: float
    """That all its heads and relations are right, if its words are."""


def gives_dependencies(pairs: Sequence[Pair]) -> bool:
    """Whether most target trees are dependency trees."""
    return 2 * sum(has_heads(pair.target) for pair in pairs) > len(pairs)


class DependencyAnnotator:
    """Learns from the `pairs` whose targets have heads. `table` finds those of source phrases."""

    def __init__(
        self, pairs: Sequence[Pair], table: HeadTable, one_language: bool, progress: Progress
    ) -> None:
        pairs = _sample([p for p in pairs if has_heads(p.target) and p.source.pronounced])
        self._table = _head_table(pairs, table)
        alignments = [Alignment.of(pair, self._table) for pair in pairs]
        targets = [pair.target for pair in pairs]
        words = [tree.pronounced for tree in targets]
        self._words = WordLabeller(alignments, words, one_language, progress)
        self._arcs = ArcModel(alignments, targets, one_language, progress)
        self._calibration = _calibration(alignments, targets, one_language, progress)

    def annotate(self, pair: Pair, k: int = 1) -> list[Annotated]:
        """The `k` best trees over the target's words, of which only forms and links are read."""
        alignment = Alignment.of(pair, self._table)
        ids = [word.id for word in pair.source.pronounced]
        links = tuple(Link(ids[i - 1], n) for n, i in enumerate(alignment.origins, 1) if i)
        intercept, slope = self._calibration
        found = self._arcs.attach(alignment, self._words.words(alignment), k)
        best = float(expit(intercept + slope * _log_odds(found[0])))
        odds = [math.exp(min(tree.log_probability - found[0].log_probability, 0)) for tree in found]
        # The others share what the best leaves, and none may overtake it.
        scale = min(best, (1 - best) / max(sum(odds[1:]), 1e-9))
        chances = [best, *(scale * ratio for ratio in odds[1:])]
        return [
            Annotated(Pair(pair.id, pair.source, _tree(pair, alignment, tree.words), links), chance)
            for tree, chance in zip(found, chances, strict=True)
        ]


class PhraseAnnotator:
    """Gives a phrase tree the edge labels, lemmas, features and crossing branches that it lacks."""

    def __init__(
        self, pairs: Sequence[Pair], table: HeadTable, one_language: bool, progress: Progress
    ) -> None:
        pairs = _sample([p for p in pairs if p.source.pronounced and p.target.pronounced])
        self._table, self._words, self._edges = table, None, None
        self._crosses = any(pair.target.order for pair in pairs) or not any(
            pair.source.order for pair in pairs
        )
        words = [pair.target.pronounced for pair in pairs]
        if any(has_details(word) for own in words for word in own):
            alignments = [Alignment.of(pair, table) for pair in pairs]
            self._words = WordLabeller(alignments, words, one_language, progress)
        if any(node.edge for pair in pairs for node in pair.target.nodes.values()):
            self._edges = EdgeLabeller(pairs, one_language, progress)

    def is_idle(self, source: Tree | None) -> bool:
        """Whether it has nothing to add to the outputs for this tree, or for None to any."""
        return not (self._words or self._edges or (source and source.order))

    def annotate(self, pair: Pair, k: int = 1) -> list[Annotated]:
        """Its nodes keep their ids and labels."""
        if self._crosses:
            pair = with_crossings(pair)
        words = self._words.words(Alignment.of(pair, self._table)) if self._words else []
        edges = self._edges.edges(pair) if self._edges else {}
        return [Annotated(replace(pair, target=labelled(pair.target, words, edges)), 1.0)]


def _sample(pairs: Sequence[Pair]) -> Sequence[Pair]:
    words = sum(len(pair.target.words) for pair in pairs)
    kept = min(len(pairs), len(pairs) * _MOST_WORDS // max(words, 1))
    return [pairs[n * len(pairs) // kept] for n in range(kept)]


def _head_table(pairs: Sequence[Pair], default: HeadTable) -> HeadTable:
    """Phrases and dependencies over the same words show their own table."""
    try:
        return learn_heads(head_examples(filter(keeps_words, pairs)))
    except ValueError:
        return default


def _tree(pair: Pair, alignment: Alignment, words: Sequence[Word]) -> Tree:
    """The source's multiword tokens stay where their words do, and its comments if all do."""
    source, ids = pair.source, [word.id for word in pair.source.pronounced]
    kept = {
        ids[origin - 1]: word.id
        for word, origin in zip(words, alignment.origins, strict=True)
        if origin and word.form == alignment.source[origin].form
    }
    tokens = []
    for token in source.multiwords:
        start = kept.get(token.words[0], 0)
        run = tuple(range(start, start + len(token.words)))
        if tuple(map(kept.get, token.words)) == run:
            tokens.append(replace(token, words=run))
    comments = source.comments if keeps_words(pair) else ()
    return replace(
        dependency_tree(words), id=source.id, comments=comments, multiwords=tuple(tokens)
    )


def _calibration(
    alignments: Sequence[Alignment], targets: Sequence[Tree], one_language: bool, progress: Progress
) -> Sequence[float]:
    """Platt scaling, on pairs that the arc model has not seen."""
    decisions, size = Decisions(), len(targets)
    for fold in range(min(_FOLDS, size) if size > 1 else 0):
        if len(decisions.owners) >= _HELD_OUT:
            break
        known = [index for index in range(size) if index % _FOLDS != fold]
        model = ArcModel(
            [alignments[i] for i in known], [targets[i] for i in known], one_language, progress
        )
        for index in range(fold, size, _FOLDS):
            progress("Testing on held-out pairs", index, size)
            words = targets[index].pronounced
            (found,) = model.attach(alignments[index], words)
            expected = zip(head_positions(targets[index])[1:], words, strict=True)
            right = [(w.head or 0, w.edge) for w in found.words] == [
                (h, w.edge) for h, w in expected
            ]
            decisions.add([((), (1.0, _log_odds(found))), ((), (0.0, 0.0))], [right, not right], 0)
    intercept, slope = decisions.fit([1.0], 1.0, _PRIOR).dense
    return intercept, max(slope, 0.1)


def _log_odds(tree: Attached) -> float:
    log_probability = min(tree.log_probability, -1e-3)
    return log_probability - math.log(-math.expm1(log_probability))
