"""Makes an output a tree of the target side's kind, and says how likely that tree is right."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from scipy.special import expit

from dotgui.corpus import Link, Pair, Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import HeadTable
from dotgui.loglinear import Decisions
from dotgui.parsing.given import has_heads, head_positions
from dotgui.progress import Progress
from dotgui.sampling import evenly
from dotgui.threads import Threads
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

_Example = tuple[Alignment, Tree]
_Fold = tuple[Sequence[_Example], Sequence[_Example]]
"""What is learned, and what is held out."""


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
        usable = [pair for pair in pairs if has_heads(pair.target) and pair.source.pronounced]
        pairs = _sample(usable)
        self._table = _head_table(pairs, table)
        examples = [(Alignment.of(pair, self._table), pair.target) for pair in pairs]
        learned = set(map(id, pairs))
        spare = [pair for pair in usable if id(pair) not in learned]
        tests = [(Alignment.of(p, self._table), p.target) for p in evenly(spare, 2 * _HELD_OUT)]
        # Pairs that the sample leaves out spare the training of further models.
        folds = (
            [(examples, tests)] if len(tests) >= _HELD_OUT else [(examples, []), *_folds(examples)]
        )

        def tried(fold: _Fold, progress: Progress) -> tuple[ArcModel, list[tuple[float, bool]]]:
            known, held_out = fold
            model = ArcModel([a for a, _ in known], [t for _, t in known], one_language, progress)
            return model, _outcomes(model, held_out, progress)

        with Threads(progress) as threads:
            results = threads.map(tried, folds)
            words = [tree.pronounced for _, tree in examples]
            alignments = [alignment for alignment, _ in examples]
            labeller = threads.start(partial(WordLabeller, alignments, words, one_language))
            self._arcs, outcomes = next(results)
            self._calibration = _calibration([*outcomes, *(o for _, own in results for o in own)])
            self._words = labeller()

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
    return evenly(pairs, len(pairs) * _MOST_WORDS // max(words, 1))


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


def _folds(examples: Sequence[_Example]) -> Iterator[_Fold]:
    tested = 0
    for fold in range(min(_FOLDS, len(examples)) if len(examples) > 1 else 0):
        if tested < _HELD_OUT:
            tested += len(held_out := examples[fold::_FOLDS])
            yield [own for n, own in enumerate(examples) if n % _FOLDS != fold], held_out


def _outcomes(
    model: ArcModel, held_out: Sequence[_Example], progress: Progress
) -> list[tuple[float, bool]]:
    """For each example, the model's log odds for its best tree, and whether that is right."""
    outcomes: list[tuple[float, bool]] = []
    for alignment, target in held_out:
        progress("Testing on held-out pairs", len(outcomes), len(held_out))
        (found,) = model.attach(alignment, target.pronounced)
        expected = zip(head_positions(target)[1:], target.pronounced, strict=True)
        right = [(w.head or 0, w.edge) for w in found.words] == [(h, w.edge) for h, w in expected]
        outcomes.append((_log_odds(found), right))
    return outcomes


def _calibration(outcomes: Sequence[tuple[float, bool]]) -> Sequence[float]:
    """Platt scaling."""
    decisions = Decisions()
    for odds, right in outcomes:
        decisions.add([((), (1.0, odds)), ((), (0.0, 0.0))], [right, not right], 0)
    intercept, slope = decisions.fit([1.0], 1.0, _PRIOR).dense
    return intercept, max(slope, 0.1)


def _log_odds(tree: Attached) -> float:
    log_probability = min(tree.log_probability, -1e-3)
    return log_probability - math.log(-math.expm1(log_probability))
