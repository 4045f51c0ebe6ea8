"""The model that scores heads, and its training by averaged MIRA (Crammer and Singer 2003).

After each sentence the weights move just far enough for the right tree to beat its strongest
rival by as much as that rival has wrong heads.
"""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from dotgui.kernel import Floats, Ints, kernel
from dotgui.parsing.dependencies.decoding import Parts, best_projective, best_tree, climbed
from dotgui.parsing.dependencies.features import (
    CROSSING,
    Sentence,
    arc_scores,
    no_weights,
    own_features,
    second_order_scores,
)
from dotgui.parsing.given import impose
from dotgui.progress import Progress

EPOCHS = 6
_CANDIDATES = 12
"""Second-order parts are scored for so many heads of a word: those whose arcs score best."""
_BEAM = 0.7
"""Nor is a head a candidate if its arc scores so much less than the word's best."""
CERTAIN = 1e4
"""A score that outweighs all that is learned."""
_SAMPLES = 8
TEMPERATURE = 0.2
"""Turns scores into log odds. MIRA fixes their scale: a wrong head should lose 1."""


@dataclass(frozen=True, eq=False)
class HeadModel:
    """Heads are arrays with a place for the root, so ``heads[d]`` is the head of word d."""

    weights: Floats
    single_root: bool
    """True if no training tree has several roots."""

    @classmethod
    def train(
        cls,
        sentences: Sequence[Sentence],
        trees: Sequence[Ints],
        room: int,
        progress: Progress,
        epochs: int = EPOCHS,
    ) -> HeadModel:
        """Models with the same `room`, a number of words, keep a feature in the same place."""
        single_root = all(np.count_nonzero(heads[1:] == 0) == 1 for heads in trees)
        model = cls(no_weights(room), single_root)
        weights = model.weights
        history, change = np.zeros_like(weights), np.zeros(len(weights), np.int16)
        chance, size = random.Random(0), len(trees)
        order = [index for _ in range(epochs) for index in chance.sample(range(size), size)]
        for step, index in enumerate(order):
            progress("Learning heads", step, len(order))
            sentence, right = sentences[index], trees[index]
            scores = arc_scores(sentence, weights) + 1
            scores[np.arange(len(right)), right] -= 1
            parts = model._parts(sentence, scores, right)
            rival = parts.heads(best_tree(parts))
            if loss := int(np.count_nonzero(rival != right)):
                wanted = own_features(sentence, weights, right, rival)
                unwanted = own_features(sentence, weights, rival, right)
                _update(weights, history, change, wanted, unwanted, loss, step)
        weights -= history / max(len(order), 1)
        return model

    def parts(
        self, sentence: Sentence, bias: Floats | None = None, fixed: Mapping[int, int] = {}
    ) -> Parts:
        """`bias` is added to the arcs' scores, by [dependent, head]. `fixed` heads outweigh all."""
        scores = arc_scores(sentence, self.weights)
        if bias is not None:
            scores += bias
        required = np.zeros(len(scores), np.int64)
        for word, head in fixed.items():
            scores[word, head] += 3 * CERTAIN
            required[word] = head
        return self._parts(sentence, scores, required)

    def _parts(self, sentence: Sentence, scores: Floats, required: Ints) -> Parts:
        words = np.arange(len(scores))
        merit = scores.copy()
        merit[words, words] = -np.inf
        merit -= merit.max(axis=1, keepdims=True)
        merit[words, words - 1] = merit[words, required] = np.inf
        counts = (merit > -_BEAM).sum(axis=1).clip(max=_CANDIDATES)
        candidates = np.argsort(-merit, kind="stable")[:, : counts[1:].max()].copy()
        candidates[0], counts[0] = 0, 1
        siblings, grandparents = second_order_scores(sentence, self.weights, candidates, counts)
        if self.single_root:
            siblings[candidates == 0, 1:] -= CERTAIN
        arcs = scores[words[:, None], candidates]
        crossing = float(self.weights[CROSSING])
        return Parts(candidates, counts, arcs, siblings, grandparents, crossing)


def decode(parts: Parts, fixed: Mapping[int, int] = {}) -> Ints:
    """The choices of the best tree that has the `fixed` heads, which must form no cycle."""
    heads = impose(parts.heads(best_projective(parts)).tolist(), fixed)
    return climbed(parts, parts.choices(np.array(heads)))


def arc_probabilities(parts: Parts, best: Ints) -> Floats:
    """[head, dependent]: how often the arc is in the best tree when noise is added to the scores.

    This is Mejer and Crammer's (2012) estimate of confidence. The samples are projective, which is
    quicker, so the `best` tree counts too.
    """
    size = len(parts.arcs)
    found = np.zeros((size, size))
    trees = [best, best]
    for noise in np.random.default_rng(0).gumbel(0, TEMPERATURE, (_SAMPLES, *parts.arcs.shape)):
        trees.append(best_projective(parts._replace(arcs=parts.arcs + noise)))
    for choices in trees:
        found[parts.heads(choices)[1:], np.arange(1, size)] += 1 / len(trees)
    return found


@kernel
def _update(
    weights: Floats,
    history: Floats,
    change: Ints,
    wanted: Ints,
    unwanted: Ints,
    loss: int,
    step: int,
) -> None:
    """`history` sums each update times its step, which gives the average. `change` stays zero."""
    shortfall, norm = float(loss), 0
    for sign, places in ((1, wanted), (-1, unwanted)):
        for place in places:
            shortfall -= sign * weights[place]
            norm += 2 * sign * change[place] + 1
            change[place] += sign
    rate = max(shortfall, 0.0) / max(norm, 1)
    for places in (wanted, unwanted):
        for place in places:
            weights[place] += rate * change[place]
            history[place] += step * rate * change[place]
            change[place] = 0
