"""The learned aligner for phrases, after Tiedemann and Kotzé (§2.4.3 of Haulrich's thesis).

A first pass scores each candidate link by itself. A second also sees what the first made of the
links around it. A maximum-weight matching then chooses among the likely ones.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from scipy.optimize import linear_sum_assignment

from dotgui.corpus import Link, Pair
from dotgui.kernel import Floats
from dotgui.linking.learned.phrases.candidates import Candidates, candidates, compatible
from dotgui.linking.learned.phrases.model import Weights, fit
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Progress, silent

_ACTIVITY = "Learning phrase links"
_THRESHOLD = 0.45
_STEPS, _UPDATE_STEPS = 50, 10
_FEW = 10
"""An update that brings or drops more pairs than this trains afresh."""
_REHEARSED = 300
"""An update looks at no more pairs than this, so that its time does not grow with the corpus."""


@dataclass(frozen=True, eq=False)
class PhraseAligner:
    """Links the phrases of pairs whose words are linked. It is immutable."""

    translation: TranslationModel
    _lessons: tuple[tuple[Pair, Candidates | None], ...] = ()
    _passes: tuple[Weights, ...] = ()

    @classmethod
    def train(
        cls, gold: Sequence[Pair], translation: TranslationModel, progress: Progress = silent
    ) -> PhraseAligner:
        """Learn from the pairs that have phrase links. Without any, the prior weights hold."""
        return cls(translation).updated(gold, progress)

    def updated(self, gold: Sequence[Pair], progress: Progress = silent) -> PhraseAligner:
        """The aligner for `gold`, which is all the gold pairs. Known ones are told by identity."""
        present, known = {id(pair) for pair in gold}, {id(pair) for pair, _ in self._lessons}
        lessons = [lesson for lesson in self._lessons if id(lesson[0]) in present]
        fresh = [pair for pair in gold if id(pair) not in known]
        changes = len(fresh) + len(self._lessons) - len(lessons)
        if not changes:
            return self
        for done, pair in enumerate(fresh):
            progress("Reading phrase links", done, len(fresh))
            found = candidates(pair, self.translation, constrain=False)
            # A pair with word links alone does not say that its phrases have no partners.
            lessons.append((pair, found if found and found.linked.any() else None))
        examples = [found for _, found in lessons if found]
        passes = _learn(examples, self._passes if changes <= _FEW else (), progress)
        return replace(self, _lessons=tuple(lessons), _passes=passes)

    def links(self, pair: Pair) -> list[Link]:
        """New one-to-one phrase links that cross neither each other nor the given phrase links."""
        found = candidates(pair, self.translation, constrain=True)
        if found is None:
            return []
        first = self._passes[0] if self._passes else _prior(found, found.values)
        posteriors = first.posteriors(found, found.values)
        for later in self._passes[1:]:
            posteriors = later.posteriors(found, found.in_context(posteriors + found.linked))
        return _decode(found, posteriors)


def _prior(found: Candidates, values: Floats) -> Weights:
    return Weights.untrained(found.prior, values.shape[1])


def _learn(
    examples: Sequence[Candidates], earlier: Sequence[Weights], progress: Progress
) -> tuple[Weights, ...]:
    """The weights of both passes, in a few steps from `earlier` ones if there are any."""
    if not examples:
        return ()
    partial = bool(earlier) and len(examples) > _REHEARSED
    if partial:
        examples = examples[-_REHEARSED:]
    steps, done = _UPDATE_STEPS if earlier else _STEPS, count(1)

    def learn(number: int, values: Sequence[Floats]) -> Weights:
        prior = _prior(examples[0], values[0])
        start = earlier[number] if earlier else prior
        # What the pairs left out have taught is kept by staying near the earlier weights.
        mean = start if partial else prior
        return fit(
            examples, values, start, mean, steps, lambda: progress(_ACTIVITY, next(done), 2 * steps)
        )

    first = learn(0, [e.values for e in examples])
    return first, learn(1, [e.in_context(first.posteriors(e, e.values)) for e in examples])


def _decode(found: Candidates, posteriors: Floats) -> list[Link]:
    """The matching with the greatest Σ (chance - threshold). Of two that cross, the surer stays."""
    source, target = found.source, found.target
    gains = np.maximum(posteriors - _THRESHOLD, 0)
    matched = zip(*linear_sum_assignment(gains, maximize=True), strict=True)
    allowed, links = gains > 0, []
    for row, column in sorted(matched, key=lambda ends: -gains[ends]):
        if allowed[row, column]:
            allowed &= compatible(source, target, row, column)
            confidence = round(float(posteriors[row, column]), 2)
            links.append(Link(source.nodes[row].id, target.nodes[column].id, confidence=confidence))
    return links
