"""The learned word aligner: two passes of minimum-cost flow, each with weights trained by MIRA.

The second pass learns from first-pass links that were jack-knifed, that is, predicted by weights
which never saw the pair, so that it meets the errors that it will have to mend.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from scipy.special import expit

from dotgui.corpus import Link, Pair
from dotgui.formats.alignments.positions import is_possible, placed_links
from dotgui.kernel import Flags, Floats
from dotgui.linking.learned.words.candidates import Candidates
from dotgui.linking.learned.words.features import first_problem, measured
from dotgui.linking.learned.words.link_counts import LinkCounts, Tally
from dotgui.linking.learned.words.mira import Example, mira, untrained
from dotgui.linking.learned.words.second_pass import second_problem
from dotgui.linking.learned.words.templates import Columns
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Progress, silent

_EPOCHS = 4
_FOLDS = 4
_FEW = 30
"""Up to this many pairs, an update trains afresh."""
_REPLAYED = 40
"""How many earlier pairs are mixed into each epoch of an update, so that it does not forget."""
_DECIDED = 4.0
"""The first-pass score that stands for a given link; its negative, for a removed one."""
_SLOPE = 2.0
"""A logistic curve turns a link's margin into its confidence. MIRA fixes the margin's scale."""
_STAGE = "Learning word links"


@dataclass(frozen=True, slots=True)
class _LinkedPair:
    """What is kept of a training pair."""

    pair: Pair
    tally: Tally
    first: Example
    second: Example


@dataclass(frozen=True, eq=False)
class WordAligner:
    """Links the words of a pair as the training pairs do. Without any, it follows the HMM."""

    translation: TranslationModel
    _linked: tuple[_LinkedPair, ...]
    _counts: LinkCounts
    _first: Floats
    _second: Floats

    @classmethod
    def train(
        cls, gold: Sequence[Pair], translation: TranslationModel, progress: Progress = silent
    ) -> WordAligner:
        """Learn from those pairs of `gold` that have a link between two words."""
        pairs = _teaching(gold)
        tick = _ticker(progress, len(pairs) * (3 + _EPOCHS * (_FOLDS + 1)))
        counts, studied = _study(pairs, translation, LinkCounts.empty(), tick)
        firsts = [study.first for study in studied]
        linked_pairs = {}
        for fold in range(min(_FOLDS, len(pairs))):
            others = [example for k, example in enumerate(firsts) if k % _FOLDS != fold]
            weights = mira(_epochs(others), untrained(), tick)
            for k in range(fold, len(pairs), _FOLDS):
                tick()
                linked_pairs[k] = studied[k].linked_pair(weights)
        kept = tuple(linked_pairs[k] for k in range(len(pairs)))
        first = mira(_epochs(firsts), untrained(), tick)
        second = mira(_epochs([linked_pair.second for linked_pair in kept]), untrained(), tick)
        return cls(translation, kept, counts, first, second)

    def updated(self, gold: Sequence[Pair], progress: Progress = silent) -> WordAligner:
        """The aligner for `gold`, which is all the training pairs, compared by identity.

        A few new pairs are learned online. A pair that is gone leaves the link counts at once,
        and the weights only as they move on.
        """
        wanted = {id(pair) for pair in gold}
        known = {id(linked_pair.pair) for linked_pair in self._linked}
        new = _teaching([pair for pair in gold if id(pair) not in known])
        kept = [linked_pair for linked_pair in self._linked if id(linked_pair.pair) in wanted]
        gone = [
            linked_pair.tally for linked_pair in self._linked if id(linked_pair.pair) not in wanted
        ]
        if not new and not gone:
            return self
        if len(kept) < _FEW or len(new) + len(gone) > len(kept) // 2:
            return self.train(gold, self.translation, progress)

        replayed = min(len(kept), _REPLAYED + len(new))
        tick = _ticker(progress, 2 * len(new) + 2 * _EPOCHS * (len(new) + replayed))
        counts, studied = _study(new, self.translation, self._counts.changed((), gone), tick)
        added = [study.linked_pair(self._first) for study in studied]
        chance = random.Random(len(kept))
        run = [
            linked_pair
            for _ in range(_EPOCHS)
            for linked_pair in added + chance.sample(kept, replayed)
        ]
        first = mira([linked_pair.first for linked_pair in run], self._first, tick)
        second = mira([linked_pair.second for linked_pair in run], self._second, tick)
        return WordAligner(self.translation, (*kept, *added), counts, first, second)

    def links(self, pair: Pair) -> list[Link]:
        """The word links to add to `pair`.

        Its own links count towards each word's fertility and guide their neighbours. Neither they
        nor its removed links are returned.
        """
        if not (pair.source.pronounced and pair.target.pronounced):
            return []
        links, prior, columns = measured(pair, self.translation)
        columns = {**columns, **self._counts.columns(links)}
        given = links.marked(link.ends for link in pair.links)
        decided = links.at(given | links.marked(pair.removed))
        fertility = np.concatenate((given.sum(axis=1), given.sum(axis=0)))

        first = first_problem(links, prior, columns)
        scores = first.scores(self._first)
        scores[decided] = np.where(links.at(given), _DECIDED, -_DECIDED)[decided]
        chosen = first.solve(self._first, np.where(decided, 0, scores), fertility)
        second = second_problem(links, first, columns, scores, given | _matrix(links, chosen))
        scores = second.scores(self._second)
        chosen = second.solve(self._second, np.where(decided, 0, scores), fertility)
        confidences = expit(_SLOPE * second.margins(self._second, scores, chosen)).round(2)
        found = zip(links.rows[chosen], links.columns[chosen], confidences.tolist(), strict=True)
        sources, targets = links.source.words, links.target.words
        return [Link(sources[i].id, targets[j].id, confidence=c) for i, j, c in found]


@dataclass(frozen=True, slots=True)
class _TrainingInstance:
    """A training pair made ready for the first pass."""

    pair: Pair
    links: Candidates
    columns: Columns
    tally: Tally
    first: Example

    def linked_pair(self, weights: Floats) -> _LinkedPair:
        """Run the first pass with `weights`, which must not have been trained on the pair."""
        first = self.first.problem
        scores = first.scores(weights)
        linked = _matrix(self.links, first.solve(weights, scores))
        second = second_problem(self.links, first, self.columns, scores, linked)
        return _LinkedPair(self.pair, self.tally, self.first, replace(self.first, problem=second))


def _study(
    pairs: Sequence[Pair],
    translation: TranslationModel,
    counts: LinkCounts,
    tick: Callable[[], None],
) -> tuple[LinkCounts, list[_TrainingInstance]]:
    """The counts with `pairs` added, and each pair as the others' counts describe it."""
    found = []
    for pair in pairs:
        tick()
        links, prior, columns = measured(pair, translation)
        sure = links.at(links.marked(k.ends for k in pair.links if not is_possible(k)))
        found.append((pair, links, prior, columns, Tally.of(links, sure)))
    counts = counts.changed(tally for *_, tally in found)
    studied = []
    for pair, links, prior, columns, tally in found:
        tick()
        columns = {**columns, **counts.columns(links, tally)}
        allowed = links.at(links.marked(link.ends for link in pair.links))
        first = Example(first_problem(links, prior, columns), tally.linked, allowed)
        studied.append(_TrainingInstance(pair, links, columns, tally, first))
    return counts, studied


def _teaching(pairs: Sequence[Pair]) -> list[Pair]:
    """A pair with phrase links alone does not say that its words are unrelated."""
    return [pair for pair in pairs if any(placed_links(pair))]


def _epochs(examples: Sequence[Example]) -> list[Example]:
    chance = random.Random(0)
    return [example for _ in range(_EPOCHS) for example in chance.sample(examples, len(examples))]


def _matrix(links: Candidates, chosen: Flags) -> Flags:
    matrix = np.zeros((len(links.source), len(links.target)), np.bool_)
    matrix[links.rows[chosen], links.columns[chosen]] = True
    return matrix


def _ticker(progress: Progress, total: int) -> Callable[[], None]:
    steps = count()
    return lambda: progress(_STAGE, next(steps), total)
